import type { Mark, Role } from "./chart.js";
import { label, shortName } from "./labels.js";
import { positionLabel, projected } from "./projection.js";
import type { Parts } from "./series.js";
import type { NodeData, PoseData, View } from "./types.js";

export const NODE_PARTS: Parts = {
  curves: ["curve"],
  bones: ["bone"],
  joints: ["joint"],
  "IK goals": ["goal"],
  "earlier poses": ["ghost", "ghostBone", "ghostJoint"],
  trail: ["trail", "tick"],
};

function linesMark(role: Role, lines: number[][], view: View, hover?: string): Mark {
  const parts = lines.map((line) => projected(line, view));
  const joined = (axis: "x" | "y"): (number | null)[] =>
    parts.flatMap((part) => [null, ...part[axis]]).slice(1);
  return { role, x: joined("x"), y: joined("y"), hover };
}

function bonesOf({ joints }: NodeData, pose: PoseData): number[][] {
  const at = (index: number): number[] => pose.joints.slice(3 * index, 3 * index + 3);
  return joints.flatMap(({ parent }, i) => (parent < 0 ? [] : [[...at(parent), ...at(i)]]));
}

function atFrame(name: string, frame: number | undefined): string {
  return frame === undefined ? shortName(name) : `${shortName(name)} at frame ${label(frame)}`;
}

function pointsMark(role: Role, points: number[], names: string[], view: View): Mark {
  const size = points.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  const hover = names.map((name, i) => `${name}: (${positionLabel(points, i, size)})`);
  return { role, ...projected(points, view), hover };
}

/** The last pose is drawn in full, and the others faintly. */
export function nodeMarks(node: NodeData, view: View): Mark[] {
  const { name, joints, goals, poses, trails } = node;
  const [earlier, last] = [poses.slice(0, -1), poses.slice(-1)];
  const jointsMark = (role: Role, shown: PoseData[]): Mark =>
    pointsMark(
      role,
      shown.flatMap((pose) => pose.joints),
      shown.flatMap(({ frame }) => joints.map((joint) => atFrame(joint.name, frame))),
      view,
    );
  return [
    linesMark(
      "ghost",
      earlier.flatMap((pose) => pose.lines),
      view,
    ),
    linesMark(
      "ghostBone",
      earlier.flatMap((pose) => bonesOf(node, pose)),
      view,
    ),
    jointsMark("ghostJoint", earlier),
    linesMark(
      "trail",
      trails.map((trail) => trail.line),
      view,
    ),
    pointsMark(
      "tick",
      trails.flatMap((trail) => trail.points),
      trails.flatMap((trail) => trail.frames.map((frame) => atFrame(trail.name, frame))),
      view,
    ),
    jointsMark("joint", last),
    ...last.flatMap((pose) => [
      linesMark("curve", pose.lines, view, atFrame(name, pose.frame)),
      linesMark("bone", bonesOf(node, pose), view),
      pointsMark(
        "goal",
        pose.goals,
        goals.map((goal) => `goal ${atFrame(goal, pose.frame)}`),
        view,
      ),
    ]),
  ];
}
