import { expect, test } from "vitest";

import * as al from "../../../kernel/alias/index.js";
import { ARCH, useFreshUniverse } from "../fresh-universe.js";
import { angles, axisOf, boneLengths, expectNear, line, nodeOf, places, spline } from "./skeletons.js";

useFreshUniverse();

/** An exact circle of radius 2 about the origin, from the X axis towards Y. */
function circle(): al.AlCurve {
  const corners = [
    [2, 0],
    [2, 2],
    [0, 2],
    [-2, 2],
    [-2, 0],
    [-2, -2],
    [0, -2],
    [2, -2],
    [2, 0],
  ];
  const weights = corners.map((_, i) => (i % 2 ? Math.SQRT1_2 : 1));
  return al.AlCurve.fromCVs(corners, { degree: 2, weights, knots: [5, 5, 5, 6, 6, 7, 7, 8, 8, 9, 9, 9] });
}

function onCircle(count: number, start: number): number[][] {
  return Array.from({ length: count }, (_, i) => start + 2 * i * Math.asin(0.25)).map((a) => [
    2 * Math.cos(a),
    2 * Math.sin(a),
    0,
  ]);
}

function polyline(...points: number[][]): al.AlCurve {
  return al.AlCurve.fromCVs(points, { degree: 1 });
}

test("bones become chords of the curve, and the root handle slides them by parameter or by length", () => {
  const joints = al.AlJoint.chain(line(6));
  const handle = spline(joints, circle());
  const root = handle.rootHandle()!;
  expectNear(places(joints), onCircle(7, 0));
  expect(root.splineChainPosition()).toEqual({ status: al.sSuccess, type: al.kParameter, pos: 5 });
  root.setSplineChainPosition(6);
  expectNear(places(joints), onCircle(7, Math.PI / 2));
  root.setPositionType(al.kArclength);
  expect(handle.splineChainPosition()).toEqual({
    status: al.sSuccess,
    type: al.kArclength,
    pos: expect.closeTo(Math.PI, 9) as number,
  });
  handle.setSplineChainPosition(1);
  expectNear(places(joints), onCircle(7, 0.5));
  root.deleteObject();
  expect(handle.touchRootHandle()).toBe(false);
  expectNear(places(joints), onCircle(7, 0));
});

test("a chain cuts corners, and goes straight on past both ends", () => {
  const joints = al.AlJoint.chain(line(3, 5));
  const handle = spline(joints, polyline([0, 0], [0, 7], [4, 7]));
  handle.rootHandle()!.setPositionType(al.kArclength);
  handle.setSplineChainPosition(-1);
  expectNear(places(joints), [
    [0, -1, 0],
    [0, 4, 0],
    [4, 7, 0],
    [9, 7, 0],
  ]);
});

test("a chain goes round a periodic curve", () => {
  const joints = al.AlJoint.chain(line(3, 2));
  const square = al.AlCurve.fromCVs(
    [
      [0, 0],
      [2, 0],
      [2, 2],
      [0, 2],
    ],
    { degree: 1, form: al.kPeriodic },
  );
  spline(joints, square).setSplineChainPosition(-5);
  expectNear(
    places(joints),
    [3, 0, 1, 2].map((t) => square.pointAt(t)),
  );
});

test.each([
  [al.kTwist_Linear, [0, 1 / 4, 1 / 2, 3 / 4, 1]],
  [al.kTwist_EaseIn, [0, 1 / 16, 1 / 4, 9 / 16, 1]],
  [al.kTwist_EaseOut, [0, 7 / 16, 3 / 4, 15 / 16, 1]],
  [al.kTwist_EaseInOut, [0, 5 / 32, 1 / 2, 27 / 32, 1]],
])("roll and twist of type %d turn the bones and move no joint", (type, shares) => {
  const joints = al.AlJoint.chain(line(5));
  const handle = spline(joints, circle());
  handle.setTwistType(type);
  handle.setSplineChainRoll(20);
  handle.setSplineChainTwist(400);
  expect([handle.splineChainRoll(), handle.splineChainTwist()]).toEqual([
    20,
    { status: al.sSuccess, type, twist: 400 },
  ]);
  expectNear(places(joints), onCircle(6, 0));
  shares.forEach((share, i) => {
    const angle = ((20 + 400 * share) * Math.PI) / 180;
    expectNear(
      [1, 2].map((axis) => axisOf(nodeOf(joints[i]), axis)[2]),
      [Math.sin(angle), Math.cos(angle)],
    );
  });
});

test("a chain under a scaled parent follows edits and moves of its curve", () => {
  const joints = al.AlJoint.chain(line(2));
  const parent = al.AlGroupNode.of([nodeOf(joints[0])]);
  parent.setScale(1, 2, 3);
  const curve = polyline([0, 0], [0, 10]);
  spline(joints, curve);
  expectNear(places(joints), [
    [0, 0, 0],
    [0, 2, 0],
    [0, 4, 0],
  ]);
  curve.cvs()[1].setUnaffectedPosition(0, 0, 10, 1);
  curve.curveNode().setTranslation(1, 0, 0);
  expectNear(places(joints), [
    [1, 0, 0],
    [1, 0, 3],
    [1, 0, 6],
  ]);
});

test("a root that hangs from a joint stays, and gets no root handle", () => {
  const joints = al.AlJoint.chain(line(3, 5));
  const [handle, root] = [new al.AlIKHandle(), new al.AlIKHandle()];
  expect(handle.createSpline(joints[1], joints[3], polyline([-20, 3], [20, 3]).curveNode(), root)).toBe(
    al.sSuccess,
  );
  expect(al.AlIsValid(root)).toBe(false);
  expectNear(places(joints), [
    [0, 0, 0],
    [5, 0, 0],
    [9, 3, 0],
    [14, 3, 0],
  ]);
});

test("limits, curves of no length and loops too small keep the bones whole", () => {
  const limited = al.AlJoint.chain(line(4));
  for (const joint of limited) joint.limit({ z: [-10, 10] });
  spline(limited, al.AlCurve.fromCVs(ARCH));
  expect(limited.map((joint) => angles(joint)[2])).toEqual([10, 10, 10, 10, 0]);

  const joints = al.AlJoint.chain([
    [0, 0],
    [1, 0],
    [1, 0],
    [2, 0],
  ]);
  const dot = polyline([3, 3], [3, 3]);
  spline(joints, dot);
  expectNear(places(joints), [
    [3, 3, 0],
    [4, 3, 0],
    [4, 3, 0],
    [5, 3, 0],
  ]);
  dot.deleteObject();
  spline(
    joints,
    al.AlCurve.fromCVs(
      [
        [0, 0],
        [0.1, 0],
        [0, 0.1],
      ],
      { degree: 2, form: al.kPeriodic },
    ),
  );
  expectNear(boneLengths(joints), [1, 0, 1]);
});

test("channels drive the position and the curve, in the same frame", () => {
  const joints = al.AlJoint.chain(line(2));
  const curve = polyline([0, 0], [0, 10]);
  const root = spline(joints, curve).rootHandle()!;
  root.animate(
    "position",
    al.AlParamAction.fromKeys([
      [0, 0],
      [10, 0.5],
    ]),
  );
  curve.curveNode().animate("translateZ", "Frame");
  al.AlViewFrame.viewFrame(10);
  expectNear(places(joints), [
    [0, 5, 10],
    [0, 6, 10],
    [0, 7, 10],
  ]);
});
