import type { Axis, Chart } from "../spec/chart.js";
import { pixels } from "../spec/shapes.js";
import { LIGHT } from "../spec/style.js";
import { caption, element, textWidth } from "./elements.js";

/** The room for the name of the y axis. */
const NAME_WIDTH = 40;
const Y_TICK_SPACING = 36;

/** Where the data of a chart goes on the page. */
export interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
  x: Axis;
  y: Axis;
  toX: (value: number) => number;
  toY: (value: number) => number;
}

/** Round numbers, 1, 2 or 5 times a power of ten apart. */
function ticksOf({ range: [low, high], ticks }: Axis, most: number): number[] {
  if (ticks) return ticks;
  const rough = (high - low) / Math.max(most, 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(15)),
  );
}

/** One notation for the whole axis: plain, unless that is long and exponents are shorter. */
function labelled(ticks: number[]): [tick: number, label: string][] {
  const plain = ticks.map(String);
  const scientific = ticks.map((tick) => (tick === 0 ? "0" : tick.toExponential()));
  const longest = (labels: string[]): number => Math.max(...labels.map((text) => text.length));
  const labels = longest(plain) > Math.max(8, longest(scientific)) ? scientific : plain;
  return ticks.map((tick, i) => [tick, labels[i]]);
}

function widestLabel(ticks: number[]): number {
  return Math.max(0, ...labelled(ticks).map(([, text]) => textWidth(text)));
}

function widened(axis: Axis, width: number): Axis {
  const middle = (axis.range[0] + axis.range[1]) / 2;
  return { ...axis, range: [middle - width / 2, middle + width / 2] };
}

function fitAxes({ x, y, equalScale }: Chart, width: number, height: number): [Axis, Axis] {
  if (!equalScale) return [x, y];
  const unitsPerPixel = Math.max((x.range[1] - x.range[0]) / width, (y.range[1] - y.range[0]) / height);
  return [widened(x, unitsPerPixel * width), widened(y, unitsPerPixel * height)];
}

/** The frame that ends at `right` and leaves room on the left for the labels of the y axis. */
export function frameOf(chart: Chart, top: number, right: number, height: number): Frame {
  const roughY = fitAxes(chart, right - NAME_WIDTH, height)[1];
  const left = Math.ceil(NAME_WIDTH + widestLabel(ticksOf(roughY, height / Y_TICK_SPACING)));
  const width = right - left;
  const [x, y] = fitAxes(chart, width, height);
  const share = ({ range: [low, high] }: Axis, value: number): number => (value - low) / (high - low);
  return {
    left,
    top,
    width,
    height,
    x,
    y,
    toX: (value) => left + share(x, value) * width,
    toY: (value) => top + (1 - share(y, value)) * height,
  };
}

/** The grid, the tick labels and the names of the axes, on a page that ends at `edge`. */
export function drawAxes({ left, top, width, height, x, y, toX, toY }: Frame, edge: number): string[] {
  const bottom = top + height;
  const gridLine = (tick: number, d: string): string =>
    element("path", { d, stroke: tick === 0 ? LIGHT.zero : LIGHT.grid });
  const labelWidth = widestLabel(ticksOf(x, 12));
  const across = labelled(ticksOf(x, width / (labelWidth + 36))).flatMap(([tick, text]) => {
    const line = gridLine(tick, `M${pixels(toX(tick))} ${top}V${bottom}`);
    if (toX(tick) + textWidth(text) / 2 > edge) return [line];
    return [line, caption(text, toX(tick), bottom + 16, "middle", { class: "xtick" })];
  });
  const up = labelled(ticksOf(y, height / Y_TICK_SPACING)).flatMap(([tick, text]) => [
    gridLine(tick, `M${left} ${pixels(toY(tick))}h${width}`),
    caption(text, left - 7, toY(tick) + 4, "end", { class: "ytick" }),
  ]);
  return [
    ...across,
    ...up,
    caption(x.label, left + width / 2, bottom + 33, "middle"),
    caption(y.label, -(top + height / 2), 22, "middle", { transform: "rotate(-90)" }),
  ];
}
