import { boundsOf, padded, type Chart, type Mark } from "./chart.js";
import { heading, label, shortName } from "./labels.js";
import { seriesOf, type Parts } from "./series.js";
import type { ActionData, ActionPanel, KeyData } from "./types.js";

const PARTS: Parts = {
  keys: ["key"],
  tangents: ["handle", "tangent"],
  extrapolation: ["extrapolation"],
};
/** Past this many keys in a chart, their handles would run into each other. */
const MAX_KEYS_WITH_HANDLES = 60;
/** The longest handle, as a share of the frames shown. */
const MAX_REACH = 1 / 16;

/** A handle reaches a third of the way to the next key, where the segment's Bezier control point is. */
function tangentMarks(keys: KeyData[], span: number): Mark[] {
  const handles = keys.map(({ time, value, inSlope, outSlope }, i) => {
    const reach = (side: number): number => {
      const neighbour = keys[i + side] ?? keys[i - side];
      return Math.min(MAX_REACH * span, neighbour ? Math.abs(neighbour.time - time) / 3 : Infinity);
    };
    const [left, right] = [reach(-1), reach(1)];
    return {
      x: [time - left, time, time + right],
      y: [value - left * inSlope, value, value + right * outSlope],
    };
  });
  return [
    {
      role: "tangent",
      x: handles.flatMap(({ x }) => [...x, null]),
      y: handles.flatMap(({ y }) => [...y, null]),
    },
    {
      role: "handle",
      x: handles.flatMap(({ x }) => [x[0], x[2]]),
      y: handles.flatMap(({ y }) => [y[0], y[2]]),
      hover: keys.flatMap(({ inSlope, outSlope }) => [
        `in slope ${label(inSlope)} a frame`,
        `out slope ${label(outSlope)} a frame`,
      ]),
    },
  ];
}

function actionMarks(action: ActionData, span: number, withHandles: boolean): Mark[] {
  const { line, before, after, keys } = action;
  const name = shortName(action.name);
  const gap = before.t.length > 0 && after.t.length > 0 ? [null] : [];
  return [
    { role: "curve", x: line.t, y: line.value, hover: name },
    {
      role: "extrapolation",
      x: [...before.t, ...gap, ...after.t],
      y: [...before.value, ...gap, ...after.value],
      hover: `${name}, extrapolated`,
    },
    ...(withHandles ? tangentMarks(keys, span) : []),
    {
      role: "key",
      x: keys.map((key) => key.time),
      y: keys.map((key) => key.value),
      hover: keys.map(({ time, value }) => `${name} key: frame ${label(time, span)}, value ${label(value)}`),
    },
  ];
}

export function actionChart({
  actions,
  frames,
  note,
  plural = "actions",
  timeLabel = "frame",
}: ActionPanel): Chart {
  const withHandles = actions.reduce((sum, { keys }) => sum + keys.length, 0) <= MAX_KEYS_WITH_HANDLES;
  const parts: Parts = { [plural === "actions" ? "action" : "value"]: ["curve"], ...PARTS };
  const { marks, legend } = seriesOf(actions, parts, (action) =>
    actionMarks(action, frames[1] - frames[0], withHandles),
  );
  return {
    ...heading(actions, plural, [note]),
    height: 300,
    x: { label: timeLabel, range: padded(frames, 0.015) },
    y: { label: "value", range: padded(boundsOf(marks, "y"), 0.1) },
    equalScale: false,
    marks,
    legend,
  };
}
