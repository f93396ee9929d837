import { native } from "../../../native/binding/addon.js";
import { channelsOf } from "../channels/field.js";
import { AlTM } from "../dag/al-tm.js";
import type { NodeRecord } from "../dag/node-record.js";
import { nodeStore } from "../dag/node-store.js";
import { settle } from "../universe/revisions.js";
import { solvedFields } from "./joint-record.js";

/** How a chain stands in the world. */
export interface Placement {
  /** The world matrix of the root's parent. */
  base: Float64Array;
  /** Of the end effector's pivot. */
  position: Float64Array;
  angles: Float64Array;
}

function isComputed(node: NodeRecord): boolean {
  if (channelsOf(node).some((channel) => channel.expression)) return true;
  return node.joint !== null && (node.joint.turnedBy.size > 0 || solvedFields.has(node.joint));
}

/** Settles the scene only if that can move the chain, or making many handles would solve each many times. */
export function placementOf(chain: readonly NodeRecord[]): Placement {
  const end = chain.at(-1)!;
  const lineage: NodeRecord[] = [];
  for (let node: NodeRecord | null = end; node; node = node.parent) lineage.push(node);
  if (lineage.some(isComputed)) settle();

  const [world, local] = [new AlTM().values, new Float64Array(16)];
  const base = world.slice();
  for (const node of lineage.slice(1).reverse()) {
    if (node === chain[0]) base.set(world);
    native.localMatrix(nodeStore.block(node.slot), local);
    native.multiplyMatrices(local, world, world);
  }
  const out = new Float64Array(6);
  native.placeEffector(nodeStore.block(end.slot), world, out);
  return { base, position: out.subarray(0, 3), angles: out.subarray(3) };
}
