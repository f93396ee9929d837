import { AlGroupNode, AlParamAction, AlViewFrame } from "../../dist/kernel/alias/index.js";

export const FRAMES = 228;
export const FIELDS = ["translateX", "translateY", "translateZ", "rotateX", "rotateY", "rotateZ"];

/** @type {(node: number) => number} */
export const parentOf = (node) => (node - 1) >> 2;

/**
 * However many the keys, they span the same frames. Rotations are in degrees.
 * @type {(node: number, field: number, count: number) => number[][]}
 */
export function keysOf(node, field, count) {
  const size = field < 3 ? 1 : 180;
  return Array.from({ length: count }, (_, key) => [
    (key * FRAMES) / (count - 1),
    size * Math.sin(node + 7 * field + key * key),
  ]);
}

/** @type {(count: number, keys: number, tangent: number) => AlGroupNode[]} */
export function buildOurs(count, keys, tangent) {
  // The tree comes first, as it does for three.js. Nodes that lie scattered among their keys are slower to read.
  const nodes = Array.from({ length: count }, () => AlGroupNode.of([]));
  nodes.forEach((node, i) => {
    if (i > 0) nodes[parentOf(i)].addChildNode(node);
    FIELDS.forEach((field, f) =>
      node.animate(field, AlParamAction.fromKeys(keysOf(i, f, keys), { tangent })),
    );
  });
  // The first frame compiles the actions and flattens the scene.
  AlViewFrame.viewFrame(0);
  return nodes;
}

/**
 * Plays every frame, and gives each node's mean world position.
 * @type {(nodes: AlGroupNode[], out: Float64Array) => Float64Array}
 */
export function playOurs(nodes, out) {
  out.fill(0);
  for (let frame = 0; frame < FRAMES; frame++) {
    AlViewFrame.viewFrame(frame);
    for (let i = 0; i < nodes.length; i++) {
      const position = nodes[i].worldPosition();
      out[3 * i] += position[0];
      out[3 * i + 1] += position[1];
      out[3 * i + 2] += position[2];
    }
  }
  return out.map((sum) => sum / FRAMES);
}
