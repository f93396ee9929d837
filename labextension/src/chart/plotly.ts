import type * as PlotlyModule from "plotly.js";

export type Plotly = typeof PlotlyModule;

/** The core holds the scatter trace and no other. It is fetched when the first figure is drawn. */
export async function loadPlotly(): Promise<Plotly> {
  try {
    return (await import("plotly.js/lib/core")).default;
  } catch (cause) {
    throw new Error("the drawing library did not load; reload the page", { cause });
  }
}

export const CONFIG: Partial<PlotlyModule.Config> = {
  // Otherwise a name between dollar signs would go to JupyterLab's MathJax.
  typesetMath: false,
  scrollZoom: true,
  // The view resets itself: plotly would go back to ranges that suited an earlier width.
  doubleClick: false,
  displayModeBar: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
};
