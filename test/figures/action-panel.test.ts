import { expect, test } from "vitest";

import {
  AlActionExtrapType,
  AlParamAction,
  kEXTRAP_CYCLE,
  kTangentLinear,
  kTangentSmooth,
  kTangentStep,
} from "../../kernel/alias/index.js";
import { chartsOf } from "../../kernel/figures/spec/charts.js";
import { farthest } from "./distance.js";
import { figureOf, KEYS, listOf, pairs, panelOf, stored } from "./panels.js";

test("two flat keys give the smoothstep", () => {
  const action = AlParamAction.fromKeys(listOf(2, (i) => [10 * i, 10 * i]));
  const { line } = panelOf("actions", figureOf(action)).actions[0];
  const exact = listOf(201, (i) => i / 200).map((s) => [10 * s, 10 * s * s * (3 - 2 * s)]);
  expect(farthest(exact, pairs(line))).toBeLessThan(0.003);
});

test("steps are upright", () => {
  const action = AlParamAction.fromKeys(KEYS, { tangent: kTangentStep });
  const line = pairs(panelOf("actions", figureOf(action)).actions[0].line);
  const rises = line.flatMap(([t, value], i) =>
    i > 0 && value !== line[i - 1][1] ? [`${line[i - 1].join(" ")} to ${t} ${value}`] : [],
  );
  expect(rises).toEqual(["8 0 to 8 5", "14 5 to 14 2", "24 2 to 24 3"]);
});

test.each(["CONSTANT", "LINEAR", "IDENTITY", "CYCLE", "CYCLE_OFFSET", "OSCILLATE"] as const)(
  "%s extrapolation starts at the end keys and follows the action",
  (name) => {
    const type = AlActionExtrapType[`kEXTRAP_${name}`];
    for (const tangent of [kTangentSmooth, kTangentStep]) {
      const action = AlParamAction.fromKeys(KEYS, { tangent, pre: type, post: type });
      const { before, after } = panelOf("actions", figureOf(action, { frames: [-70, 100] })).actions[0];
      const exact = (from: number, to: number): number[][] =>
        listOf(500, (i) => from + ((to - from) * (i + 0.5)) / 500).map((t) => [t, action.eval(t)]);
      expect(farthest(exact(-70, 1), pairs(before))).toBeLessThan(0.02);
      expect(farthest(exact(24, 100), pairs(after))).toBeLessThan(0.02);
      expect([pairs(before).at(-1), pairs(after)[0]]).toEqual([KEYS[0], KEYS[3]]);
    }
  },
);

test("a cycle is shown once more, without the jump that would follow", () => {
  const { after } = panelOf("actions", figureOf(AlParamAction.fromKeys(KEYS, { post: kEXTRAP_CYCLE })))
    .actions[0];
  expect(pairs(after).at(-1)).toEqual([47, 3]);
});

test("handles lie along the tangents", () => {
  const action = AlParamAction.fromKeys(KEYS, { tangent: kTangentLinear });
  const { x, y } = chartsOf(stored(figureOf(action)))[0].marks.find((mark) => mark.role === "handle")!;
  const slope = (handle: number): number => (y[handle]! - 5) / (x[handle]! - 8);
  expect(x[2]).toBeLessThan(8);
  expect(x[3]).toBeGreaterThan(8);
  expect(slope(2)).toBeCloseTo(5 / 7, 12);
  expect(slope(3)).toBeCloseTo(-3 / 6, 12);
});

test("one key has a level line on each side", () => {
  const { keys, before, after } = panelOf("actions", figureOf(AlParamAction.fromKeys([[5, 2]]))).actions[0];
  expect(keys).toMatchObject([{ time: 5, value: 2 }]);
  expect(new Set([...before.value, ...after.value])).toEqual(new Set([2]));
  expect([before.t[0], after.t.at(-1)]).toEqual([1, 9]);
});

test("frames picks what is drawn", () => {
  const [data] = panelOf("actions", figureOf(AlParamAction.fromKeys(KEYS), { frames: [6, 15] })).actions;
  expect([data.line.t[0], data.line.t.at(-1)]).toEqual([6, 15]);
  expect(data.keys.map((key) => key.time)).toEqual([8, 14]);
  expect([...data.before.t, ...data.after.t]).toEqual([]);
});

test("10 keys take under 30 kB", () => {
  const keys = listOf(10, (i) => [12 * i, 5 * Math.sin(2 * i)]);
  expect(JSON.stringify(figureOf(AlParamAction.fromKeys(keys))).length).toBeLessThan(30_000);
});

test("100,000 keys take under 1 MB, and keep their peaks in a cycle too", () => {
  const keys = listOf(100_000, (i) => [i, i === 777 ? 50 : i === 54_321 ? -70 : Math.sin(i)]);
  const figure = figureOf(AlParamAction.fromKeys(keys, { post: kEXTRAP_CYCLE }));
  const { actions, note } = panelOf("actions", figure);
  expect(JSON.stringify(figure).length).toBeLessThan(1_000_000);
  expect(note).toBe("too many keys to draw");
  for (const { value } of [actions[0].line, actions[0].after]) {
    expect([Math.min(...value), Math.max(...value)]).toEqual([-70, 50]);
  }
});
