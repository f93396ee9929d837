import type { NodeRecord } from "../dag/node-record.js";
import { allHandles, type HandleRecord } from "./handle-record.js";
import { kMultiSolver, type AlIKHandleSolverType } from "./handle-types.js";
import type { JointRecord } from "./joint-record.js";

/** The nodes from `root` down to `end`; none unless `end` is below `root`. */
export function nodesBetween(root: NodeRecord, end: NodeRecord): NodeRecord[] {
  const chain = [end];
  for (let node: NodeRecord | null = end.parent; node; node = node.parent) {
    chain.push(node);
    if (node === root) return chain.reverse();
  }
  return [];
}

/** A joint of the chain that another handle turns. Only multi handles may share joints. */
export function contestedJoint(
  solver: AlIKHandleSolverType,
  chain: readonly NodeRecord[],
): JointRecord | undefined {
  return (
    chain.slice(0, -1).find((node) => {
      const [other] = node.joint?.turnedBy ?? [];
      return other && (other.solver !== kMultiSolver || solver !== kMultiSolver);
    })?.joint ?? undefined
  );
}

/** Whether moving the node would change the length of a bone. */
export function hangsFromJoint(node: NodeRecord): boolean {
  for (let above = node.parent; above; above = above.parent) if (above.joint) return true;
  return false;
}

/** Follows the hierarchy as it is now, and gives the handles that have a chain. Where two clash, the older wins. */
export function traceChains(): HandleRecord[] {
  const handles = [...allHandles];
  for (const handle of handles) handle.setChain([]);
  for (const handle of handles) {
    const chain = handle.master ? [] : nodesBetween(handle.root.node, handle.end.node);
    if (!contestedJoint(handle.solver, chain)) handle.setChain(chain);
  }
  return handles.filter((handle) => handle.chain.length > 0);
}
