import type { Side } from "../alias/animation/action-record.js";
import { kEXTRAP_OSCILLATE } from "../alias/animation/extrapolation-type.js";
import type { ParamActionRecord } from "../alias/animation/param-action-record.js";
import { kTangentStep } from "../alias/animation/tangent-type.js";
import { graphOf, outline } from "./polyline.js";
import type { ActionData, ActionPanel, Graph } from "./spec/types.js";

export type FrameRange = [from: number, to: number];

/** Past this many in a panel, the markers would hide the curve. */
const MAX_DRAWN_KEYS = 500;
/** Cycles are traced key by key up to this many breaks, and sampled at scattered times beyond. */
const MAX_CYCLE_BREAKS = 2_000_000;
const SCATTERED_BREAKS = 50_000;

/** The keys with a margin on each side: a whole cycle where they repeat. */
function naturalRange(action: ParamActionRecord): FrameRange {
  const [first, last] = action.frameRange();
  const length = last - first || Math.max(20, Math.abs(first) * 1e-6);
  const margin = (side: Side): number => length * (action.repeats(side) ? 1 : 0.2);
  return [first - margin("pre"), last + margin("post")];
}

/** The key times, and a time just before each key that a step jumps to. */
function keyBreaks({ keys }: ParamActionRecord): number[] {
  return keys.all().flatMap(({ time, previous }) => {
    return previous?.data.outType === kTangentStep ? [time - (time - previous.time) * 1e-9, time] : [time];
  });
}

/** The key times again in each repeat that meets the range, so that no peak falls between samples. */
function cycleBreaks(action: ParamActionRecord, side: Side, [from, to]: FrameRange): number[] {
  if (from >= to || !action.repeats(side)) return [];
  const [first, last] = action.frameRange();
  const period = last - first;
  const firstCycle = Math.floor((from - first) / period);
  const cycles = Math.ceil((to - first) / period) - firstCycle;
  const phases = keyBreaks(action).map((time) => time - first);
  if (cycles * phases.length > MAX_CYCLE_BREAKS) {
    // Golden-ratio steps fall all over the cycle, where even ones could keep meeting the same phase.
    const share = (i: number): number => (i + ((i * 0.618033988749895) % 1)) / SCATTERED_BREAKS;
    return Array.from({ length: SCATTERED_BREAKS }, (_, i) => from + (to - from) * share(i));
  }
  // A cycle jumps back at its end, so its last break comes just before that.
  phases[phases.length - 1] = period * (1 - 1e-10);
  return Array.from({ length: cycles }, (_, i) => firstCycle + i).flatMap((cycle) => {
    const backwards = action.extrapolation[side] === kEXTRAP_OSCILLATE && cycle % 2 !== 0;
    const inCycle = backwards ? phases.map((phase) => period - phase).reverse() : phases;
    return inCycle.map((phase) => first + cycle * period + phase);
  });
}

function graphBetween(action: ParamActionRecord, [from, to]: FrameRange, breaks: number[]): Graph {
  if (from >= to) return { t: [], value: [] };
  const sample = (times: Float64Array): Float64Array => {
    const values = new Float64Array(times.length);
    action.compiled().sample(times, values);
    return values;
  };
  const inner = breaks.filter((time) => time > from && time < to).sort((a, b) => a - b);
  return graphOf(outline([from, ...inner, to], 3, sample, 1));
}

function actionData(action: ParamActionRecord, [from, to]: FrameRange): ActionData {
  const [first, last] = action.frameRange();
  // Extrapolation can jump at an end key, which is drawn, and at the edge of the range, which is not.
  const hair = Math.max((to - from) * 1e-9, 1e-15 * Math.max(Math.abs(from), Math.abs(to)));
  const [start, end] = [from + hair, to - hair];
  const before: FrameRange = [start, Math.min(first, end)];
  const after: FrameRange = [Math.max(last, start), end];
  const visible = action.keys.between(from, to);
  return {
    name: action.name,
    summary: action.summary(),
    line: graphBetween(action, [Math.max(first, from), Math.min(last, to)], keyBreaks(action)),
    before: graphBetween(action, before, [...cycleBreaks(action, "pre", before), first - hair]),
    after: graphBetween(action, after, [last + hair, ...cycleBreaks(action, "post", after)]),
    keys: visible.slice(0, MAX_DRAWN_KEYS + 1).map((key) => {
      const [inSlope, outSlope] = action.slopesOf(key);
      return { time: key.time, value: key.data.value, inSlope, outSlope };
    }),
  };
}

export function actionPanel(actions: ParamActionRecord[], frames: FrameRange | undefined): ActionPanel {
  const range =
    frames ?? actions.map(naturalRange).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
  const data = actions.map((action) => actionData(action, range));
  const panel: ActionPanel = { kind: "actions", frames: range, actions: data };
  if (data.reduce((sum, { keys }) => sum + keys.length, 0) <= MAX_DRAWN_KEYS) return panel;
  return {
    ...panel,
    actions: data.map((action) => ({ ...action, keys: [] })),
    note: "too many keys to draw",
  };
}
