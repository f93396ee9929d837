import { expect, test } from "vitest";

import { native } from "../../native/binding/addon.js";

/** One keyed track on field 2 of the only node, which is placed. */
const DESCRIPTION = [1, 0, 2, 0, 0, 0, 0, 1, 0];
const parents = Int32Array.of(-1);
const constant = () => new native.CompiledAction(Float64Array.of(0, 7, 0, 0, 0, 0), 1, 1);

function sceneOf(description: number[], action: object = constant()) {
  return new native.CompiledScene([new Float64Array(24)], parents, Float64Array.from(description), [
    action as never,
  ]);
}

test("a scene keeps its actions after they are disposed", () => {
  const [action, worlds] = [constant(), new Float64Array(16)];
  const scene = sceneOf(DESCRIPTION, action);
  action.dispose();
  expect([scene.play([new Float64Array(24)], parents, 5, 24, worlds), worlds[14]]).toEqual([null, 7]);
});

test("a scene refuses a description that is cut short or leads outside its arrays", () => {
  for (let i = 0; i < DESCRIPTION.length; i++) {
    for (const wrong of [
      DESCRIPTION.slice(0, i),
      ...[-1, 24, NaN].map((value) => DESCRIPTION.with(i, value)),
    ]) {
      expect(() => sceneOf(wrong)).toThrow(/description is not valid/);
    }
  }
  expect(() => sceneOf(DESCRIPTION, sceneOf(DESCRIPTION))).toThrow(/expected a CompiledAction/);
});

test("a scene refuses arrays of other sizes", () => {
  const scene = sceneOf(DESCRIPTION);
  expect(() => scene.play([new Float64Array(48)], parents, 0, 24, new Float64Array(16))).toThrow(
    /other arrays/,
  );
  expect(() => scene.play([new Float64Array(24)], parents, 0, 24, new Float64Array(15))).toThrow(/too few/);
});
