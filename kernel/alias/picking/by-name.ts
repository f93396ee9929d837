import { allNodes, type NodeRecord } from "../dag/node-record.js";
import type { SetRecord } from "../sets/set-record.js";
import { edit } from "../universe/edit.js";
import { rosters } from "../universe/rosters.js";
import { pickList } from "./pick-list.js";
import { AlPickMaskType, maskAllows, maskHas } from "./pick-mask.js";

/** `*` is any text, `?` any one character, and `[a-c]` or `[!a-c]` one of a class. A name also matches itself. */
function matcher(pattern: string): (name: string) => boolean {
  const source = pattern.replace(
    /\*+|\?|\[([!^]?)([^\]]+)\]|[$()+.[\\\]^{|}]/gu,
    (token, negated?: string, choices?: string) => {
      if (choices) return `[${negated && "^"}${choices.replace(/[[\\^]/g, "\\$&")}]`;
      return token[0] === "*" ? ".*" : token === "?" ? "." : `\\${token}`;
    },
  );
  try {
    const expression = new RegExp(`^${source}$`, "su");
    return (name) => name === pattern || expression.test(name);
  } catch {
    // A range that runs backwards.
    return (name) => name === pattern;
  }
}

function pickableNodes(): NodeRecord[] {
  const templates = new Set<NodeRecord | null>();
  return allNodes().filter((node) => {
    if (node.template || templates.has(node.parent)) templates.add(node);
    return maskAllows(node) && (maskHas(AlPickMaskType.kMaskTemplate) || !templates.has(node));
  });
}

/** Toggles each node that matches or, if none does, the members of the sets that match, as one. */
export function pickByName(pattern: string): boolean {
  const matches = matcher(pattern);
  const list = pickList();
  const nodes = pickableNodes().filter((node) => matches(node.name));
  if (nodes.length > 0) {
    edit(() => nodes.forEach((node) => list.set(node, !list.items.has(node))));
    return true;
  }
  const sets = ([...rosters.sets] as SetRecord[]).filter((set) => matches(set.name));
  const members = sets.flatMap((set) => set.objects());
  const picking = members.some((member) => !list.items.has(member));
  edit(() => members.forEach((member) => list.set(member, picking)));
  return sets.length > 0;
}
