import { expect } from "vitest";

import * as al from "../../../kernel/alias/index.js";

export type Point = readonly number[];

export const STRAIGHT = [
  [0, 0, 0],
  [1, 0, 0],
  [2, 0, 0],
];
export const BENT = [
  [0, 0, 0],
  [1, 1, 0],
  [2, 0, 0],
];

export function line(bones: number, length = 1): number[][] {
  return Array.from({ length: bones + 1 }, (_, i) => [i * length, 0, 0]);
}

export function single(joints: al.AlJoint[]): al.AlIKHandle {
  const handle = new al.AlIKHandle();
  expect(handle.createSingle(joints[0], joints.at(-1)!)).toBe(al.sSuccess);
  return handle;
}

export function multi(joints: al.AlJoint[], goal = al.kPositionGoal): al.AlIKHandle {
  const handle = new al.AlIKHandle();
  expect(handle.createMulti(joints[0], joints.at(-1)!, goal)).toBe(al.sSuccess);
  return handle;
}

export function spline(joints: al.AlJoint[], curve: al.AlCurve): al.AlIKHandle {
  const handle = new al.AlIKHandle();
  expect(handle.createSpline(joints[0], joints.at(-1)!, curve.curveNode(), new al.AlIKHandle())).toBe(
    al.sSuccess,
  );
  return handle;
}

export const SOLVERS: [string, (joints: al.AlJoint[]) => al.AlIKHandle][] = [
  ["single", single],
  ["multi", multi],
];

export function aim(handle: al.AlIKHandle, [x, y, z]: Point): void {
  handle.handleNode()!.setTranslation(x, y, z);
}

export function nodeOf(joint: al.AlJoint): al.AlGroupNode {
  return joint.dagNode() as al.AlGroupNode;
}

export function places(joints: al.AlJoint[]): number[][] {
  return joints.map((joint) => joint.worldPosition());
}

export function angles(joint: al.AlJoint): number[] {
  const { x, y, z } = nodeOf(joint).rotation();
  return [x, y, z];
}

/** A node's X, Y or Z axis in the world. */
export function axisOf(node: al.AlDagNode, axis: number): number[] {
  return [...node.globalTransformationMatrix().matrix.values.subarray(4 * axis, 4 * axis + 3)];
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(...a.map((value, i) => value - b[i]));
}

export function boneLengths(joints: al.AlJoint[]): number[] {
  return places(joints).flatMap((place, i, all) => (i > 0 ? distance(place, all[i - 1]) : []));
}

export function expectNear(actual: Point | Point[], wanted: Point | Point[], tolerance = 1e-9): void {
  const [a, b] = [actual.flat(), wanted.flat()];
  expect(a).toHaveLength(b.length);
  expect(distance(a, b), `${JSON.stringify(actual)} against ${JSON.stringify(wanted)}`).toBeLessThanOrEqual(
    tolerance,
  );
}
