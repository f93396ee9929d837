import type { Node } from "oxc-parser";

import type { Rewrite } from "./syntax-tree.js";

/** The expressions that a statement can end with. Loops have none: their last value is only noise. */
function finalExpressions(node: Node | null | undefined): Node[] {
  switch (node?.type) {
    case "ExpressionStatement":
      return [node.expression];
    case "BlockStatement":
      return finalExpressions(node.body.at(-1));
    case "IfStatement":
      return [node.consequent, node.alternate].flatMap(finalExpressions);
    case "TryStatement":
      return [node.block, node.handler?.body].flatMap(finalExpressions);
    default:
      return [];
  }
}

/** Keeps the value of the cell's last expression. */
export function keepResult({ tree, edits, names }: Rewrite): void {
  // `export {}` is what is left of a cell's types.
  const last = tree.program.body.findLast(
    (node) => node.type !== "ExportNamedDeclaration" || node.declaration,
  );
  // The comma keeps an anonymous function from being named after the variable.
  for (const node of finalExpressions(last)) edits.wrap(node, `${names.result} = (0, `, ")");
}

function isCatchCallback(node: Node, call: Node): boolean {
  if (node.type !== "ArrowFunctionExpression" || node.params.length !== 1) return false;
  if (node.params[0].type === "RestElement" || call.type !== "CallExpression") return false;
  const { callee } = call;
  return (
    callee.type === "MemberExpression" &&
    callee.property.type === "Identifier" &&
    callee.property.name === "catch"
  );
}

/** Notes where values are thrown, since only errors have a stack, and cleans the messages of caught errors. */
export function followThrows({ tree, edits, names: { runtime } }: Rewrite): void {
  for (const node of tree.nodes) {
    if (node.type === "ThrowStatement") {
      edits.wrap(node.argument, `${runtime}.throwing(${node.start}, (`, "))");
    } else if (node.type === "CatchClause" && node.param?.type === "Identifier") {
      edits.enter(node.body, `${runtime}.caught(${node.param.name});`);
    } else if (isCatchCallback(node, tree.parent(node))) {
      edits.wrap(node, `${runtime}.catching(`, ")");
    }
  }
}
