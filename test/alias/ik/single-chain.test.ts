import { expect, test } from "vitest";

import * as al from "../../../kernel/alias/index.js";
import { useFreshUniverse } from "../fresh-universe.js";
import { aim, axisOf, BENT, expectNear, line, nodeOf, places, single } from "./skeletons.js";

useFreshUniverse();

test.each(["kXYZ", "kXZY", "kYXZ", "kYZX", "kZXY", "kZYX"] as const)(
  "the first angle of %s turns the plane about the line to the goal",
  (order) => {
    const joints = al.AlJoint.chain(BENT);
    const handle = single(joints);
    handle.setRotationOrder(al[order]);
    aim(handle, [0, 2, 0]);
    const [x, y, z] = [..."XYZ"].map((axis) => (axis === order[1] ? 30 : 0));
    handle.handleNode()!.setRotation(x, y, z);
    expectNear(places(joints), [
      [0, 0, 0],
      [-Math.sqrt(3) / 2, 1, 0.5],
      [0, 2, 0],
    ]);
  },
);

test("the other angles move the direction in which the plane flips", () => {
  const joints = al.AlJoint.chain(BENT);
  const handle = single(joints);
  const elbowsAround = (): number[][] =>
    [
      [-2, 1e-6, 0],
      [-2, 0, 1e-6],
    ].map((goal) => {
      aim(handle, goal);
      return joints[1].worldPosition();
    });
  expectNear(
    elbowsAround(),
    [
      [-1, -1, 0],
      [-1, 1, 0],
    ],
    1e-5,
  );
  handle.handleNode()!.setRotation(0, 0, 90);
  expectNear(
    elbowsAround(),
    [
      [-1, -1, 0],
      [-1, -1, 0],
    ],
    1e-5,
  );
});

test("the plane turns with the root's parent, unless it is oriented in the world", () => {
  const joints = al.AlJoint.chain(BENT);
  const body = al.AlGroupNode.of([nodeOf(joints[0])]);
  body.setRotation(90, 0, 0);
  const handle = single(joints);
  body.setRotation(180, 0, 0);
  expectNear(joints[1].worldPosition(), [1, -1, 0]);
  handle.setWorldOrientation(true);
  expectNear(joints[1].worldPosition(), [1, 0, 1]);
});

test("the rest rotation takes effect when it is assumed", () => {
  const joints = al.AlJoint.chain(BENT);
  const handle = single(joints);
  expect(handle.setRestRotation([90, 0, 0])).toBe(al.sSuccess);
  const out = [0, 0, 0];
  expect([handle.restRotation(out), out]).toEqual([{ status: al.sSuccess, restRot: [90, 0, 0] }, [90, 0, 0]]);
  expectNear(joints[1].worldPosition(), [1, 1, 0]);
  expect(handle.assumeRestRotation()).toBe(al.sSuccess);
  expectNear(joints[1].worldPosition(), [1, 0, 1]);
});

test("one bone points at the goal, and the plane's angle rolls it", () => {
  const joints = al.AlJoint.chain(line(1));
  const handle = single(joints);
  aim(handle, [0, 5, 0]);
  handle.handleNode()!.setRotation(90, 0, 0);
  expectNear(
    [joints[1].worldPosition(), axisOf(nodeOf(joints[0]), 2)],
    [
      [0, 1, 0],
      [1, 0, 0],
    ],
  );
});

test("a long straight chain bends into an even arc", () => {
  const joints = al.AlJoint.chain(line(3));
  aim(single(joints), [2, 0, 0]);
  const y = -Math.sqrt(3) / 2;
  expectNear(places(joints), [
    [0, 0, 0],
    [0.5, y, 0],
    [1.5, y, 0],
    [2, 0, 0],
  ]);
});

test("a chain can start where another ends, whichever was made first", () => {
  const joints = al.AlJoint.chain(line(4));
  const [lower, upper] = [single(joints.slice(2)), single(joints.slice(0, 3))];
  aim(upper, [0, 1, 1]);
  aim(lower, [1, 1, 2]);
  expectNear(places([joints[2], joints[4]]), [
    [0, 1, 1],
    [1, 1, 2],
  ]);
});
