import { describe, expect, test } from "vitest";

import * as al from "../../../kernel/alias/index.js";
import { ARCH, refusal, useFreshUniverse } from "../fresh-universe.js";
import { expectNear, linear, node, road } from "./scenery.js";

useFreshUniverse();
const { AlChannel, AlViewFrame, sSuccess, sFailure, sInvalidObject } = al;

function motionOn(curve: al.AlCurve): al.AlMotionAction {
  const action = new al.AlMotionAction();
  action.create(curve.curveNode());
  return action;
}

test("a channel takes one component of a motion action, with the action's own bits", () => {
  const [action, channel] = [motionOn(al.AlCurve.fromCVs(ARCH)), new AlChannel()];
  action.setExtrapTypePOST(al.kEXTRAP_OSCILLATE);
  expect(channel.create(node(), 0, action, al.kINVALID_COMPONENT)).toBe(al.sInvalidArgument);
  expect(channel.create(node(), 0, action, al.kY_COMPONENT)).toBe(sSuccess);
  const times = [-5, 0, 13.7, 100, 170];
  expect([...channel.sample(times)]).toEqual(times.map((time) => action.eval(time, al.kY_COMPONENT)));
  expect(
    channel
      .applyWarpO()!
      .keyframes()
      .map((key) => key.location()),
  ).toEqual([0, 100]);
  expect([1, 2].map((n) => channel.appliedActionComponent(n))).toEqual([
    al.kY_COMPONENT,
    al.kINVALID_COMPONENT,
  ]);
  channel.link(action, al.kX_COMPONENT);
  expectNear([channel.eval(50)], [4]);
  expect(node().animate("translateZ", action).appliedActionComponent(1)).toBe(al.kZ_COMPONENT);
});

describe("followPath", () => {
  test("moves by arc length under one warp, and goes with the curve", () => {
    const [car, curve] = [node(), road([10, 20, 30])];
    const { timing, channels } = car.followPath(curve, { from: 10, to: 20 });
    expect([timing.numChannelReferences(), channels.length]).toEqual([3, 3]);
    AlViewFrame.viewFrame(13);
    expectNear(car.worldPosition(), [3, 6, 9]);
    timing.keyframes()[1].setValue(50);
    curve.curveNode().setTranslation(1, 0, 0);
    AlViewFrame.viewFrame(20);
    expectNear(car.worldPosition(), [6, 10, 15]);
    curve.deleteObject();
    expect(channels.map(al.AlIsValid)).toEqual([false, false, false]);
  });

  test("points the X axis along the curve with Y level, also while it waits at an end", () => {
    const curve = al.AlCurve.fromCVs([
      [0, 0, 0],
      [4, 1, 2],
      [3, 5, -1],
      [-4, 4, 1],
    ]);
    const [nose, wing] = [node(), node()];
    nose.setTranslation(1, 0, 0);
    wing.setTranslation(0, 1, 0);
    const car = al.AlGroupNode.of([nose, wing]);
    car.followPath(curve.curveNode(), { face: true });
    for (const [frame, t] of [
      [-9, 0],
      [0, 0],
      [100, 1],
      [130, 1],
    ]) {
      AlViewFrame.viewFrame(frame);
      const [point, tangent] = curve.derivativesAt(t, 1);
      expectNear(
        nose.worldPosition(),
        point.map((value, i) => value + tangent[i] / Math.hypot(...tangent)),
      );
      expectNear([wing.worldPosition()[2]], [point[2]]);
    }
  });

  test("follows CVs, clusters and expressions that move the curve in the same frame", () => {
    const [car, curve] = [node(), al.AlCurve.fromCVs(ARCH)];
    curve.cvs()[1].setMultiplicity(2);
    const { action } = car.followPath(curve, { timing: linear(0, 60) });
    const cluster = new al.AlCluster();
    cluster.create();
    curve.cvs()[2].addToCluster(cluster, 0.5);
    cluster.clusterNode()!.animate("translateY", "Frame / 2");
    curve.cvs()[1].animate("z", linear(0, 0, 10, 5));
    curve.curveNode().animate("rotateZ", "3 * Frame");
    const seen = [8, 1, 5].map((frame) => {
      const predicted = car.channels().map((channel) => channel.eval(frame));
      AlViewFrame.viewFrame(frame);
      expect(car.worldPosition()).toEqual(predicted);
      expect(predicted).toEqual(
        [al.kX_COMPONENT, al.kY_COMPONENT, al.kZ_COMPONENT].map((axis) => action.eval(60, axis)),
      );
      return String(predicted);
    });
    expect(new Set(seen).size).toBe(3);
  });

  test("makes nothing when it is refused", () => {
    const [car, curve] = [node(), road([1, 0, 0])];
    car.animate("rotateZ", "0");
    const calls = [
      () => car.followPath(curve, { face: true }),
      () => car.followPath(curve, { from: 5, to: 5 }),
      () => al.AlGroupNode.of([curve.curveNode()]).followPath(curve),
      () => curve.cvs()[0].followPath(curve),
    ];
    expect(calls.map((call) => refusal(call).status)).toEqual([
      al.sAlreadyCreated,
      al.sInvalidArgument,
      sInvalidObject,
      sInvalidObject,
    ]);
    expect([al.AlUniverse.actions(), car.channels().length]).toEqual([[], 1]);
  });
});

test("no action animates a node at or above a motion path", () => {
  const [curve, keys] = [road([1, 0, 0]), linear(0, 1)];
  const inner = al.AlGroupNode.of([curve.curveNode()]);
  const instance = inner.copyObject()!;
  const outer = al.AlGroupNode.of([inner]);
  const earlier = outer.animate("scaleX", keys);
  const [motion, expression] = [motionOn(curve), node().animate(0, "1")];
  for (const above of [curve.curveNode(), inner, instance, outer]) {
    expect(new AlChannel().create(above, 0, keys)).toBe(sInvalidObject);
    expect([earlier.copy(above, 0), earlier.copyD(above, 0), expression.copyD(above, 0)]).toEqual([
      null,
      sFailure,
      sFailure,
    ]);
  }
  expect(earlier.link(motion)).toBe(sFailure);
  motion.deleteObject();
  expect(new AlChannel().create(outer, 0, keys)).toBe(sSuccess);
});

test("a loop through a path is reported, and its frames still stand alone", () => {
  const [car, curve] = [node("car"), road([10, 0, 0])];
  car.followPath(curve);
  curve.curveNode().animate("translateX", "car:translateX + 1");
  const positions = [50, 20, 50].map((frame) => {
    expect(AlViewFrame.viewFrame(frame)).toBe(al.sExprAxInsertCircRef);
    return car.worldPosition();
  });
  expect(positions[2]).toEqual(positions[0]);
});
