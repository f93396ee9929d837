/**
 * Narrowing does not cross cells: after `let id: string | number = 1`, the next cell sees the whole union.
 * So a use of an earlier cell's variable is taken as right if it suits any member of the union.
 */
import ts from "./compiler.js";
import type { Finding } from "./finding.js";

function alternatives(node: ts.Node, { module, checker }: Finding): ts.Type[] {
  if (!ts.isIdentifier(node)) return [];
  const shorthand = ts.isShorthandPropertyAssignment(node.parent);
  const symbol = shorthand
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const declaration = symbol?.declarations?.[0];
  if (declaration?.getSourceFile() !== node.getSourceFile() || declaration.end > module.shift) return [];
  const type = checker.getTypeAtLocation(node);
  return type.isUnion() ? type.types : [];
}

export function mayHaveMember(finding: Finding): boolean {
  const { node, checker } = finding;
  if (!ts.isPropertyAccessExpression(node.parent)) return false;
  return alternatives(node.parent.expression, finding).some((type) =>
    checker.getApparentType(type).getProperty(node.getText()),
  );
}

/** An error in an assignment points at the target. */
function valueGivenTo(node: ts.Node): ts.Node {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return parent.right;
  if (ts.isReturnStatement(node)) return node.expression ?? node;
  return (
    ((ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent)) && parent.initializer) || node
  );
}

export function mayFit(finding: Finding): boolean {
  const { node, checker } = finding;
  const value = valueGivenTo(node);
  const types = alternatives(value, finding);
  const wanted = types.length > 0 && checker.getContextualType(value as ts.Identifier);
  return !!wanted && types.some((type) => checker.isTypeAssignableTo(type, wanted));
}

export function mayBeNumber(finding: Finding): boolean {
  const { node } = finding;
  const operands = ts.isBinaryExpression(node) ? [node.left, node.right] : [node];
  const types = operands.flatMap((operand) => alternatives(operand, finding));
  return types.some(({ flags }) => flags & ts.TypeFlags.NumberLike);
}
