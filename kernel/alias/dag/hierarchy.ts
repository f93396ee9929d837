import { AlMessageType } from "../messages/message-type.js";
import { AlError } from "../status/error.js";
import { statusCode } from "../status/status-code.js";
import { notify } from "../universe/edit.js";
import { GroupRecord } from "./group-record.js";
import type { ChildList, NodeRecord } from "./node-record.js";

/** A group and its other instances, which are siblings and move together; any other node alone. */
export function instancesOf(node: NodeRecord): NodeRecord[] {
  return node instanceof GroupRecord ? [...node.children.owners] : [node];
}

/** Whether it is an instance, or is below one. */
export function isInstanced(node: NodeRecord | null): boolean {
  const at = GroupRecord.ancestry;
  const unknown: ChildList[] = [];
  let list = node instanceof GroupRecord ? node.children : node?.siblings;
  for (; list && list.instanced?.at !== at; list = list.owners.first?.siblings) unknown.push(list);
  // The answers are kept, so that asking at each level of a chain is linear.
  let value = list?.instanced?.value ?? false;
  for (const each of unknown.reverse()) each.instanced = { value: (value ||= each.owners.size > 1), at };
  return value;
}

/** The node itself, or one below it, that must have exactly one place in the world. */
export function findUninstanceable(node: NodeRecord): NodeRecord | undefined {
  return node.instanceable ? node.descendants().find((each) => !each.instanceable) : node;
}

function isBelow(list: ChildList, node: NodeRecord): boolean {
  if (!(node instanceof GroupRecord)) return false;
  // An empty group is above nothing, which keeps building a chain from its top linear.
  if (node.children.size === 0) return list === node.children;
  for (let above: ChildList | undefined = list; above; above = above.owners.first?.siblings) {
    if (above === node.children) return true;
  }
  return false;
}

/** Throws `sFailure` unless the node can join the list. */
export function checkMove(method: string, node: NodeRecord, list: ChildList): void {
  const refuse = (reason: string): never => {
    throw new AlError(method, statusCode.sFailure, reason);
  };
  if (isBelow(list, node)) refuse(`${JSON.stringify(node.name)} would be its own ancestor`);
  if (!isInstanced(list.owners.first)) return;
  const unique = findUninstanceable(node);
  if (unique) refuse(`${JSON.stringify(unique.name)} cannot be instanced, so it cannot go below an instance`);
}

/** Precondition: `checkMove` has passed. */
export function move(node: NodeRecord, list: ChildList, after?: NodeRecord): void {
  const parents = [node.parent, list.owners.first];
  for (const each of instancesOf(node)) {
    each.moveTo(list, after);
    after &&= each;
    notify(AlMessageType.kMessageHierarchyModified, each);
  }
  for (const parent of new Set(parents)) if (parent) notify(AlMessageType.kMessageDagNodeModified, parent);
}
