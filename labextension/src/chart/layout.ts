import type { Layout, LayoutAxis } from "plotly.js";

import type { Axis, Chart } from "../../../kernel/figures/spec/chart.js";
import { escapeMarkup } from "../../../kernel/figures/spec/markup.js";
import type { PageTheme } from "../theme.js";

/** plotly's type declarations lag behind it. */
type AxisLayout = Partial<LayoutAxis> & { ticklabelstandoff: number };

function axisLayout({ label, range, ticks }: Axis, theme: PageTheme): AxisLayout {
  return {
    type: "linear",
    title: { text: escapeMarkup(label), standoff: 8, font: { size: 11 } },
    // plotly writes zooms into the array that it is given.
    range: [...range],
    tickvals: ticks,
    exponentformat: "e",
    minexponent: 6,
    ticklabelstandoff: 4,
    automargin: true,
    gridcolor: theme.grid,
    zerolinecolor: theme.zero,
  };
}

function bandLayout({ band }: Chart, theme: PageTheme): Partial<Layout> {
  if (!band) return {};
  return {
    shapes: [
      {
        type: "rect",
        layer: "below",
        x0: band.from,
        x1: band.to,
        yref: "paper",
        y0: 0,
        y1: 1,
        fillcolor: theme.band,
        line: { width: 0 },
      },
    ],
    annotations: [
      {
        text: escapeMarkup(band.label),
        x: (band.from + band.to) / 2,
        yref: "paper",
        y: 1,
        yanchor: "top",
        yshift: -3,
        showarrow: false,
      },
    ],
  };
}

export function layoutOf(chart: Chart, width: number, theme: PageTheme): Partial<Layout> {
  return {
    width,
    height: chart.height,
    margin: { l: 52, r: 12, t: 6, b: 40 },
    // While this stays the same, a redraw keeps the user's zoom.
    uirevision: "kept",
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    font: { family: theme.font, size: 11, color: theme.muted },
    showlegend: false,
    hovermode: "closest",
    hoverlabel: { bgcolor: theme.ground, font: { family: theme.font, size: 12, color: theme.ink } },
    modebar: { bgcolor: theme.ground, color: theme.muted, activecolor: theme.ink },
    xaxis: axisLayout(chart.x, theme),
    yaxis: { ...axisLayout(chart.y, theme), ...(chart.equalScale ? { scaleanchor: "x" } : {}) },
    ...bandLayout(chart, theme),
  };
}
