import { actionChart } from "./action-chart.js";
import type { Chart } from "./chart.js";
import { curveChart } from "./curve-chart.js";
import { knotChart } from "./knot-chart.js";
import type { FigureSpec, Panel } from "./types.js";

function chartOf(panel: Panel): Chart {
  if (panel.kind === "curves") return curveChart(panel);
  return panel.kind === "actions" ? actionChart(panel) : knotChart(panel);
}

/** A chart for each panel. The figure's title heads the first. */
export function chartsOf({ panels, title, height }: FigureSpec): Chart[] {
  return panels.map(chartOf).map((chart, i) => ({
    ...chart,
    title: (i === 0 ? title : undefined) ?? chart.title,
    height: height ?? chart.height,
  }));
}
