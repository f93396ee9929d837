import type { Node } from "oxc-parser";

import type { Rewrite } from "./syntax-tree.js";

/** The first `E` of `E[E["A"] = value] = "A"`, unless the value is plainly a number. */
function reversedEnum(node: Node): Node | undefined {
  if (node.type !== "AssignmentExpression" || node.right.type !== "Literal") return undefined;
  if (node.left.type !== "MemberExpression") return undefined;
  const { object, property: member } = node.left;
  if (member.type !== "AssignmentExpression" || member.right.type === "Literal") return undefined;
  const key = member.left.type === "MemberExpression" && member.left.property;
  return key && key.type === "Literal" && key.value === node.right.value ? object : undefined;
}

/** An enum maps only numbers back to names. That a constant from elsewhere is a string shows only at run time. */
export function guardEnums({ tree, edits, names }: Rewrite): void {
  for (const node of tree.nodes) {
    const target = reversedEnum(node);
    if (target) edits.wrap(target, `${names.runtime}.reversing(`, ")");
  }
}
