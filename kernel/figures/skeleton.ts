import type { NodeRecord } from "../alias/dag/node-record.js";

export interface Skeleton {
  /** Parents first. `parent` is the index of the nearest joint above, or -1. */
  joints: { node: NodeRecord; parent: number }[];
  /** The nodes of the handles that end on those joints. */
  goals: NodeRecord[];
  /** The joints with none below them. */
  tips: NodeRecord[];
}

export function skeletonOf(root: NodeRecord): Skeleton {
  const joints: Skeleton["joints"] = [];
  const nearest = new Map<NodeRecord | null, number>();
  for (const node of [root, ...root.descendants()]) {
    const parent = nearest.get(node.parent) ?? -1;
    nearest.set(node, node.joint ? joints.push({ node, parent }) - 1 : parent);
  }
  const parents = new Set(joints.map(({ parent }) => parent));
  return {
    joints,
    goals: joints.flatMap(({ node }) => [...node.joint!.endOf].flatMap((handle) => handle.node ?? [])),
    tips: joints.filter((_, i) => !parents.has(i)).map(({ node }) => node),
  };
}
