import { seriesColor, STYLES, type Axis, type Chart, type Mark } from "./spec/chart.js";
import { chartsOf } from "./spec/charts.js";
import { escapeMarkup } from "./spec/markup.js";
import type { FigureSpec } from "./spec/types.js";

const WIDTH = 760;
const HEADING = 34;
const MARGIN = { top: 6, right: 16, bottom: 42 };
const LEGEND_ROW = 20;
/** The width of a character of 11 px text, near enough to lay out labels with no font at hand. */
const CHARACTER = 6.2;
const INK = "#24292f";
const MUTED = "#667085";

type Attributes = Record<string, string | number | undefined>;
type Scale = (value: number) => number;
type Pixel = [x: number, y: number];

function pixels(value: number): number {
  return Math.round(value * 10) / 10;
}

function element(tag: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? pixels(value) : escapeMarkup(value!)}"`)
    .join("");
  return content === undefined ? `<${tag}${written}/>` : `<${tag}${written}>${content}</${tag}>`;
}

function caption(text: string, x: number, y: number, anchor: string, more: Attributes = {}): string {
  return element("text", { x, y, "text-anchor": anchor, ...more }, escapeMarkup(text));
}

/** Round numbers, 1, 2 or 5 times a power of ten apart. */
function ticksOf({ range: [low, high], ticks }: Axis, wanted: number): number[] {
  if (ticks) return ticks;
  const rough = (high - low) / Math.max(wanted, 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(15)),
  );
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

function markerPath(shape: string, size: number, [x, y]: Pixel): string {
  const r = size / 2;
  const from = (dx: number, dy: number): string => `M${pixels(x + dx)} ${pixels(y + dy)}`;
  if (shape === "square") return `${from(-r, -r)}h${size}v${size}h${-size}z`;
  if (shape === "triangle") return `${from(0, -r)}l${r} ${size * 0.8}h${-size}z`;
  if (shape === "circle") return `${from(-r, 0)}a${r} ${r} 0 1 0 ${size} 0a${r} ${r} 0 1 0 ${-size} 0`;
  const d = pixels(r * 1.3);
  return `${from(0, -d)}l${d} ${d}l${-d} ${d}l${-d} ${-d}z`;
}

/** A null among the points breaks the line. A filled line closes down to `baseline`. */
function drawMark({ role, series }: Mark, points: (Pixel | null)[], baseline?: number): string {
  const { line, marker, opacity } = STYLES[role];
  const color = series === undefined ? MUTED : seriesColor(series);
  const shared = { class: role, opacity: opacity?.toString() };
  const present = points.filter((point) => point !== null);
  if (marker) {
    const d = present.map((point) => markerPath(marker.shape, marker.size, point)).join("");
    const paint = marker.hollow
      ? { fill: "#fff", stroke: color, "stroke-width": 1.4 }
      : { fill: color, stroke: "#fff" };
    return element("path", { ...shared, ...paint, d });
  }
  const d = points
    .map((point, i) => (point ? `${points[i - 1] ? "L" : "M"}${pixels(point[0])} ${pixels(point[1])}` : ""))
    .join("");
  const stroke = {
    stroke: color,
    "stroke-width": line?.width,
    "stroke-dasharray": line?.dashed ? "6 5" : undefined,
  };
  const drawn = element("path", { ...shared, fill: "none", ...stroke, d });
  if (!line?.fill || baseline === undefined || present.length === 0) return drawn;
  const area = `${d}V${pixels(baseline)}H${pixels(present[0][0])}z`;
  return element("path", { fill: color, "fill-opacity": String(line.fill), d: area }) + drawn;
}

function drawMarks(marks: Mark[], toX: Scale, toY: Scale): string[] {
  return marks.flatMap((mark) => {
    const points = mark.x.map((x, i): Pixel | null => (x === null ? null : [toX(x), toY(mark.y[i] ?? 0)]));
    const captions = points.flatMap((point, i) =>
      point && mark.captions?.[i] ? [caption(mark.captions[i], point[0], point[1] + 18, "middle")] : [],
    );
    return [drawMark(mark, points, toY(0)), ...captions];
  });
}

/** Entries in rows under the heading. Returns the height that they take. */
function drawLegend(marks: Mark[], top: number, parts: string[]): number {
  let [x, y] = [16, top + 8];
  for (const mark of marks) {
    if (mark.legend === undefined) continue;
    const width = 42 + CHARACTER * mark.legend.length;
    if (x > 16 && x + width > WIDTH) [x, y] = [16, y + LEGEND_ROW];
    const sample: Pixel[] = STYLES[mark.role].marker
      ? [[x + 12, y]]
      : [
          [x, y],
          [x + 18, y],
        ];
    parts.push(
      element(
        "g",
        { class: "legend" },
        drawMark(mark, sample) + caption(mark.legend, x + 24, y + 4, "start"),
      ),
    );
    x += width;
  }
  return y - top + 12;
}

/** Adds one chart below `top`, and returns where it ends. */
function drawChart(chart: Chart, top: number, parts: string[]): number {
  const title = element(
    "tspan",
    { "font-size": 14, "font-weight": 600, fill: INK },
    escapeMarkup(chart.title),
  );
  const subtitle = element("tspan", { dx: 10, "font-size": 12 }, escapeMarkup(chart.subtitle));
  parts.push(element("text", { x: 16, y: top + 23 }, title + subtitle));
  const upper = top + HEADING + drawLegend(chart.marks, top + HEADING, parts) + MARGIN.top;
  const height = chart.height - MARGIN.bottom - MARGIN.top;
  const lower = upper + height;

  const labelWidth = (axis: Axis): number =>
    CHARACTER * Math.max(1, ...ticksOf(axis, height / 45).map((tick) => String(tick).length));
  const left = 42 + labelWidth(fitAxes(chart, WIDTH, height)[1]);
  const width = WIDTH - MARGIN.right - left;
  const [x, y] = fitAxes(chart, width, height);
  const toX: Scale = (value) => left + ((value - x.range[0]) / (x.range[1] - x.range[0])) * width;
  const toY: Scale = (value) => lower - ((value - y.range[0]) / (y.range[1] - y.range[0])) * height;

  if (chart.band) {
    const [from, to] = [toX(chart.band.from), toX(chart.band.to)];
    parts.push(
      element("rect", { class: "band", x: from, y: upper, width: to - from, height, fill: "#f1f4f9" }),
    );
    parts.push(caption(chart.band.label, (from + to) / 2, upper + 16, "middle"));
  }
  const gridLine = (tick: number, d: string): string =>
    element("path", { d, stroke: tick === 0 ? "#c4cad4" : "#e6e9ef" });
  for (const tick of ticksOf(x, width / (50 + labelWidth(x)))) {
    parts.push(
      gridLine(tick, `M${pixels(toX(tick))} ${upper}V${lower}`),
      caption(String(tick), toX(tick), lower + 16, "middle"),
    );
  }
  for (const tick of ticksOf(y, height / 45)) {
    parts.push(
      gridLine(tick, `M${pixels(left)} ${pixels(toY(tick))}h${pixels(width)}`),
      caption(String(tick), left - 7, toY(tick) + 4, "end"),
    );
  }
  parts.push(caption(x.label, left + width / 2, lower + 33, "middle"));
  parts.push(caption(y.label, -(upper + height / 2), 22, "middle", { transform: "rotate(-90)" }));

  // A nested viewport clips with no id, which could clash between figures on one page.
  const viewBox = [left, upper, width, height].map(pixels).join(" ");
  parts.push(
    element(
      "svg",
      { x: left, y: upper, width, height, viewBox },
      drawMarks(chart.marks, toX, toY).join("\n"),
    ),
  );
  return lower + MARGIN.bottom;
}

/** The figure for viewers without the extension. It has its own white ground, for dark pages. */
export function figureSvg(spec: FigureSpec): string {
  const charts = chartsOf(spec);
  const parts: string[] = [];
  const height = charts.reduce((top, chart) => drawChart(chart, top, parts), 0);
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width: WIDTH,
    height,
    viewBox: `0 0 ${WIDTH} ${height}`,
    role: "img",
    "aria-label": charts.map((chart) => chart.title).join("; "),
    "font-family": "system-ui, Helvetica, Arial, sans-serif",
    "font-size": 11,
    fill: MUTED,
    "stroke-linejoin": "round",
  };
  const ground = element("rect", { width: WIDTH, height, rx: 6, fill: "#fff" });
  return element("svg", root, ["", ground, ...parts, ""].join("\n"));
}
