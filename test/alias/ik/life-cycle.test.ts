import { expect, test } from "vitest";

import * as al from "../../../kernel/alias/index.js";
import { Author, trackAuthors } from "../../../kernel/alias/universe/author.js";
import { ARCH, useFreshUniverse } from "../fresh-universe.js";
import {
  aim,
  angles,
  BENT,
  expectNear,
  line,
  nodeOf,
  places,
  single,
  spline,
  STRAIGHT,
} from "./skeletons.js";

useFreshUniverse();

const HEIGHT = Math.sqrt(3) / 2;

test("the rest pose is the last that a script gave, unless setRestPose has given one", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  aim(single(joints), [1, 0, 0]);
  expectNear(joints[1].worldPosition(), [0.5, -HEIGHT, 0]);
  expect(joints[1].restPose()).toEqual({ status: al.sSuccess, rotation: [0, 0, 0], translation: [1, 0, 0] });
  nodeOf(joints[1]).setRotation(0, 0, -5);
  expectNear(joints[1].worldPosition().slice(2), [0]);
  expect(joints[1].worldPosition()[1]).toBeCloseTo(HEIGHT, 9);
  joints[1].setRestPose([0, 0, 5]);
  nodeOf(joints[1]).setRotation(0, 0, -50);
  expectNear(joints[1].worldPosition(), [0.5, -HEIGHT, 0]);
  joints[0].firstRootHandle()!.deleteObject();
  expect(angles(joints[1])).toEqual([0, 0, -50]);
  joints[1].assumeRestPose();
  expect(angles(joints[1])).toEqual([0, 0, 5]);
});

test.each(["keys", "an expression"])(
  "IK overrides %s on the axes that it may use, while it is on",
  (kind) => {
    const joints = al.AlJoint.chain(STRAIGHT);
    nodeOf(joints[1]).animate(
      "rotateZ",
      kind === "keys"
        ? al.AlParamAction.fromKeys([
            [0, 0],
            [10, -90],
          ])
        : "-9 * Frame",
    );
    al.AlViewFrame.viewFrame(10);
    const handle = single(joints);
    expectNear(handle.handleNode()!.worldPosition(), [1, -1, 0]);
    aim(handle, [1, 0, 0]);
    al.AlViewFrame.viewFrame(10);
    expectNear(angles(joints[1]), [0, 0, 120]);
    handle.setOn(false);
    al.AlViewFrame.viewFrame(10);
    expect(angles(joints[1])).toEqual([0, 0, -90]);
    handle.setOn(true);
    joints[1].limit({ x: false, y: false, z: false });
    al.AlViewFrame.viewFrame(10);
    expectNear(joints[2].worldPosition(), [Math.SQRT2, 0, 0]);
  },
);

test("a goal can be animated, and an expression can read a solved joint", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  const dial = al.AlGroupNode.of([]);
  dial.animate("translateX", "joint2:rotateZ");
  single(joints).handleNode()!.animate("translateX", "Frame / 10");
  al.AlViewFrame.viewFrame(10);
  expectNear(dial.worldPosition(), [120, 0, 0]);
});

test("a new handle starts where an expression has put the end effector", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  nodeOf(joints[0]).animate("translateY", "2 + 3");
  expect(single(joints).handleNode()!.worldPosition()).toEqual([2, 5, 0]);
});

test("a handle that is off leaves its joints as they are", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  const handle = single(joints);
  aim(handle, [1, 0, 0]);
  handle.setOn(false);
  aim(handle, [0, 1, 0]);
  al.AlViewFrame.viewFrame(3);
  expectNear(joints[2].worldPosition(), [1, 0, 0]);
  handle.setOn(true);
  expectNear(joints[2].worldPosition(), [0, 1, 0]);
});

test("a goal or curve that its own chain moves is read with the chain at rest", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  const handle = single(joints);
  nodeOf(joints[1]).addChildNode(handle.handleNode()!);
  aim(handle, [-1, 1, 0]);
  const tail = al.AlJoint.chain(line(1));
  const curve = al.AlCurve.fromCVs([
    [3, 0],
    [3, 9],
  ]);
  spline(tail, curve);
  nodeOf(tail[0]).addChildNode(curve.curveNode());
  for (const frame of [1, 2, 3]) {
    al.AlViewFrame.viewFrame(frame);
    expectNear(places([joints[2], ...tail]), [
      [0, 1, 0],
      [3, 0, 0],
      [3, 1, 0],
    ]);
  }
});

test.each<[string, (handle: al.AlIKHandle, joints: al.AlJoint[]) => unknown]>([
  ["the handle", (handle) => handle.deleteObject()],
  ["its node or curve", (handle) => (handle.handleNode() ?? handle.curveNode())!.deleteObject()],
  ["the end's joint", (_, joints) => nodeOf(joints[2]).removeJoint()],
  ["the root's joint", (_, joints) => joints[0].deleteObject()],
  ["a node between", (_, joints) => nodeOf(joints[1]).deleteObject()],
])("deleting %s deletes the handle with its parts, and the joints go back", (_, remove) => {
  for (const make of [single, (joints: al.AlJoint[]) => spline(joints, al.AlCurve.fromCVs(ARCH))]) {
    const joints = al.AlJoint.chain(BENT.map(([x, y]) => [x + 1, y]));
    const root = nodeOf(joints[0]);
    const handle = make(joints);
    const part = handle.handleNode() ?? handle.rootHandle();
    handle.handleNode()?.setTranslation(0, 2, 0);
    expect(root.rotation().z).not.toBe(0);
    remove(handle, joints);
    expect([handle, part].map(al.AlIsValid)).toEqual([false, false]);
    expect([root.rotation().z, root.worldPosition(), root.joint()?.firstRootHandle() ?? null]).toEqual([
      0,
      [1, 0, 0],
      null,
    ]);
  }
});

test("a handle whose chain is cut waits until it is whole again", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  aim(single(joints), [0, 1, 0]);
  expectNear(joints[2].worldPosition(), [0, 1, 0]);
  const loose = al.AlGroupNode.of([nodeOf(joints[1])]);
  expect(places(joints)).toEqual(STRAIGHT);
  nodeOf(joints[0]).addChildNode(loose);
  expectNear(joints[2].worldPosition(), [0, 1, 0]);
});

test("of two chains that come to overlap, the older is solved", () => {
  const [first, second] = [al.AlJoint.chain(STRAIGHT), al.AlJoint.chain(STRAIGHT)];
  aim(single(first), [0, 1, 0]);
  aim(single(second), [0, 0, 1]);
  nodeOf(first[1]).addChildNode(nodeOf(second[0]));
  nodeOf(second[0]).addChildNode(nodeOf(first[2]));
  expectNear(first[2].worldPosition(), [0, 1, 0]);
  expect(angles(second[1])).toEqual([0, 0, 0]);
});

test("joints and handles are retired with their cell, so running it again gives the same pose", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  const elbow = nodeOf(joints[1]);
  elbow.removeJoint();
  for (let run = 0; run < 2; run++) {
    const cell = new Author();
    trackAuthors(() => cell);
    expect(elbow.addJoint()).toBe(al.sSuccess);
    const handle = single(joints);
    handle.handleNode()!.localTranslateBy(-1, 0, 0);
    expectNear(elbow.worldPosition(), [0.5, -HEIGHT, 0]);
    cell.retire();
    expect([al.AlIsValid(handle), elbow.joint()]).toEqual([false, null]);
  }
});

test("changes to joints and handles send their messages", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  const heard: string[] = [];
  const handlers = [
    [
      al.AlMessageType.kMessageJointModified,
      (_: number, node: al.AlDagNode) => void heard.push(`joint ${node.name()}`),
    ],
    [
      al.AlMessageType.kMessageDagNodeModifiedConstraint,
      (_: number, node: al.AlDagNode) => void heard.push(`handle ${node.name()}`),
    ],
  ] as const;
  for (const [type, handler] of handlers) al.AlMessage.addMessageHandler(type, handler);
  joints[1].limit({ x: false });
  const handle = single(joints);
  handle.setOn(false);
  nodeOf(joints[2]).removeJoint();
  for (const [type, handler] of handlers) al.AlMessage.removeMessageHandler(type, handler);
  expect(heard).toEqual(["joint joint2", "handle joint3", "handle joint3", "handle joint3", "joint joint3"]);
});

test("joints that a move takes out of a chain are read in their own pose again", () => {
  const joints = al.AlJoint.chain(STRAIGHT);
  const before = places(joints.slice(0, 2));
  aim(single(joints), [1, 0, 0]);
  expect(places(joints.slice(0, 2))).not.toEqual(before);
  al.AlGroupNode.of([nodeOf(joints[2])]);
  expect(places(joints.slice(0, 2))).toEqual(before);
});
