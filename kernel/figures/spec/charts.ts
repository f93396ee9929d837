import { label, rangeOf, type Chart, type Mark } from "./chart.js";
import type {
  ActionData,
  ActionPanel,
  CurveData,
  CurvePanel,
  FigureSpec,
  KnotPanel,
  Panel,
  View,
} from "./types.js";

const VIEW_NAMES: Record<View, string> = { xy: "top", xz: "side", yz: "front" };
/** Past this many, the captions under the knots would run into each other. */
const MAX_CAPTIONED_KNOTS = 40;

function component(points: number[], axis: string): number[] {
  const offset = "xyz".indexOf(axis);
  return points.filter((_, i) => i % 3 === offset);
}

function pointLabel(points: number[], index: number): string {
  return `(${points
    .slice(3 * index, 3 * index + 3)
    .map(label)
    .join(", ")})`;
}

/** One object names its chart and explains its parts in the legend; several are told apart there. */
function heading(
  objects: { name: string; summary: string }[],
  noun: string,
): Pick<Chart, "title" | "subtitle"> {
  if (objects.length === 1) return { title: objects[0].name, subtitle: objects[0].summary };
  return { title: `${objects.length} ${noun}`, subtitle: "" };
}

function curveMarks(curve: CurveData, series: number, view: View, alone: boolean): Mark[] {
  const at = (points: number[]): Pick<Mark, "x" | "y"> => ({
    x: component(points, view[0]),
    y: component(points, view[1]),
  });
  const { name, cvs, weights, editPoints, editParams } = curve;
  const weighted = weights.some((weight) => weight !== 1);
  return [
    { role: "hull", series, ...at(curve.periodic ? cvs.concat(cvs.slice(0, 3)) : cvs) },
    { role: "curve", series, ...at(curve.line), legend: alone ? "curve" : name, hover: name },
    {
      role: "editPoint",
      series,
      ...at(editPoints),
      legend: alone ? "edit points" : undefined,
      hover: editParams.map((t, i) => `${name} at t = ${label(t)}: ${pointLabel(editPoints, i)}`),
    },
    {
      role: "cv",
      series,
      ...at(cvs),
      legend: alone ? "CVs" : undefined,
      hover: weights.map(
        (weight, i) => `${name} CV ${i}: ${pointLabel(cvs, i)}${weighted ? `, weight ${label(weight)}` : ""}`,
      ),
    },
  ];
}

function curveChart({ curves, view }: CurvePanel): Chart {
  const marks = curves.flatMap((curve, series) => curveMarks(curve, series, view, curves.length === 1));
  const { title, subtitle } = heading(curves, "curves");
  const depthAxis = "xyz".replace(view[0], "").replace(view[1], "");
  const depths = curves.flatMap((curve) => component(curve.line, depthAxis));
  const projected = depths.some((depth) => depth !== depths[0])
    ? `${VIEW_NAMES[view]} view, ${depthAxis} not shown`
    : "";
  return {
    title,
    subtitle: [subtitle, projected].filter(Boolean).join("; "),
    height: 360,
    x: { label: view[0], range: rangeOf(marks, "x", 0.06) },
    y: { label: view[1], range: rangeOf(marks, "y", 0.1) },
    equalScale: true,
    marks,
  };
}

function actionMarks(
  { name, line, before, after, keys }: ActionData,
  series: number,
  alone: boolean,
): Mark[] {
  // A handle ends on its segment's Bezier control point, a third of the way to the neighbour.
  const handles =
    keys.length < 2
      ? []
      : keys.map(({ time, value, inSlope, outSlope }, i) => {
          const left = Math.abs(time - keys[i === 0 ? 1 : i - 1].time) / 3;
          const right = Math.abs(keys[i === keys.length - 1 ? i - 1 : i + 1].time - time) / 3;
          return {
            x: [time - left, time, time + right],
            y: [value - left * inSlope, value, value + right * outSlope],
          };
        });
  const outside = before.t.length + after.t.length > 0;
  return [
    { role: "curve", series, x: line.t, y: line.value, legend: alone ? "action" : name, hover: name },
    {
      role: "extrapolation",
      series,
      x: outside ? [...before.t, null, ...after.t] : [],
      y: outside ? [...before.value, null, ...after.value] : [],
      legend: alone ? "extrapolation" : undefined,
      hover: `${name}, extrapolated`,
    },
    {
      role: "tangent",
      series,
      x: handles.flatMap(({ x }) => [...x, null]),
      y: handles.flatMap(({ y }) => [...y, null]),
    },
    {
      role: "handle",
      series,
      x: handles.flatMap(({ x }) => [x[0], x[2]]),
      y: handles.flatMap(({ y }) => [y[0], y[2]]),
      legend: alone ? "tangents" : undefined,
      hover: keys.flatMap(({ inSlope, outSlope }) => [
        `in slope ${label(inSlope)} a frame`,
        `out slope ${label(outSlope)} a frame`,
      ]),
    },
    {
      role: "key",
      series,
      x: keys.map((key) => key.time),
      y: keys.map((key) => key.value),
      legend: alone ? "keys" : undefined,
      hover: keys.map(
        ({ time, value }, i) => `${name} key ${i}: frame ${label(time)}, value ${label(value)}`,
      ),
    },
  ];
}

function actionChart({ actions }: ActionPanel): Chart {
  const marks = actions.flatMap((action, series) => actionMarks(action, series, actions.length === 1));
  const lines = marks.filter(({ role }) => role === "curve" || role === "extrapolation");
  return {
    ...heading(actions, "actions"),
    height: 320,
    x: { label: "frame", range: rangeOf(lines, "x", 0.015) },
    y: { label: "value", range: rangeOf(marks, "y", 0.1) },
    equalScale: false,
    marks,
  };
}

function knotChart({ name, summary, degree, domain, knots, basis }: KnotPanel): Chart {
  const marks: Mark[] = basis.map(({ t, value }, i) => ({
    role: "basis",
    series: i,
    x: t,
    y: value,
    hover: `N${i},${degree}`,
  }));
  const crowded = knots.length > MAX_CAPTIONED_KNOTS;
  marks.push({
    role: "knot",
    x: knots.map((knot) => knot.value),
    y: knots.map(() => -0.045),
    legend: "knots × multiplicity",
    hover: knots.map(({ value, multiplicity }) => `knot ${label(value)}, multiplicity ${multiplicity}`),
    captions: knots.map(({ multiplicity }) => (crowded && multiplicity === 1 ? "" : `×${multiplicity}`)),
  });
  return {
    title: `Knots of ${name}`,
    subtitle: summary,
    height: 320,
    x: { label: "t", range: rangeOf(marks, "x", 0.03) },
    y: { label: "basis function", range: [-0.2, 1.16], ticks: [0, 0.25, 0.5, 0.75, 1] },
    equalScale: false,
    band: {
      from: domain[0],
      to: domain[1],
      label: `valid domain, ${label(domain[0])} to ${label(domain[1])}`,
    },
    marks,
  };
}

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
    marks: chart.marks.filter((mark) => mark.x.length > 0),
  }));
}
