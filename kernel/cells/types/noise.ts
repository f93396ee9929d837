import ts from "./compiler.js";
import type { CellModule } from "./notebook.js";
import { deferredScope, nodeAt } from "./syntax.js";

interface Finding {
  diagnostic: ts.DiagnosticWithLocation;
  node: ts.Node;
  module: CellModule;
  checker: ts.TypeChecker;
}

/** An untyped value, `this` or package is a choice, not a mistake. */
function isImplicitAny(code: number): boolean {
  return (code >= 7000 && code < 8000) || code === 2683;
}

function isAtTopLevel({ node }: Finding): boolean {
  return deferredScope(node) === undefined;
}

/** A function may use a value that a later cell defines, unless the name is a slip for one of its own. */
function mayExist({ node, diagnostic }: Finding): boolean {
  if (node.getText() in globalThis || ts.isTypeOfExpression(node.parent)) return true;
  const scope = deferredScope(node);
  if (!scope || ts.findAncestor(node, ts.isTypeReferenceNode)) return false;
  const meant = diagnostic.relatedInformation?.[0];
  return meant?.file !== diagnostic.file || (meant.start ?? 0) < scope.pos || (meant.start ?? 0) >= scope.end;
}

/** The import itself fails, with a better message, unless it is one that never runs. */
function runsAsImport({ node }: Finding): boolean {
  const { parent } = node;
  if (ts.isImportDeclaration(parent)) return parent.importClause?.phaseModifier !== ts.SyntaxKind.TypeKeyword;
  return !ts.isLiteralTypeNode(parent);
}

/** `const mode = "fast"` is a setting that the user edits, so `mode === "slow"` is a fair question. */
function comparesSetting({ node, checker }: Finding): boolean {
  const at = ts.findAncestor(
    node,
    (each) =>
      ts.isCaseClause(each) ||
      (ts.isBinaryExpression(each) && /^[!=]==?$/.test(each.operatorToken.getText())),
  ) as ts.CaseClause | ts.BinaryExpression | undefined;
  if (!at) return false;
  const sides = ts.isCaseClause(at) ? [at.expression, at.parent.parent.expression] : [at.left, at.right];
  const [left, right] = sides.map((side) => checker.getTypeAtLocation(side));
  if (left.isUnion() || right.isUnion()) return false;
  return checker.getBaseTypeOfLiteralType(left) === checker.getBaseTypeOfLiteralType(right);
}

/** The members of the union type of an earlier cell's variable. That cell may have narrowed it to any of them. */
function alternatives(node: ts.Node, { module, checker }: Finding): ts.Type[] {
  if (!ts.isIdentifier(node)) return [];
  const declaration = checker.getSymbolAtLocation(node)?.declarations?.[0];
  if (declaration?.getSourceFile() !== node.getSourceFile() || declaration.end > module.shift) return [];
  const type = checker.getTypeAtLocation(node);
  return type.isUnion() ? type.types : [];
}

function mayHaveMember(finding: Finding): boolean {
  const { node, checker } = finding;
  if (!ts.isPropertyAccessExpression(node.parent)) return false;
  return alternatives(node.parent.expression, finding).some((type) =>
    checker.getApparentType(type).getProperty(node.getText()),
  );
}

function mayFit(finding: Finding): boolean {
  const { node, checker, diagnostic } = finding;
  const { parent } = node;
  const assigned =
    ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) ? parent.initializer : undefined;
  const value = assigned ?? node;
  if (!assigned && node.getWidth() !== diagnostic.length) return false;
  const types = alternatives(value, finding);
  const wanted = types.length > 0 && checker.getContextualType(value as ts.Identifier);
  return !!wanted && types.some((type) => checker.isTypeAssignableTo(type, wanted));
}

function mayBeNumber(finding: Finding): boolean {
  return alternatives(finding.node, finding).some(({ flags }) => flags & ts.TypeFlags.NumberLike);
}

function isInAugmentation({ node }: Finding): boolean {
  const augments = (at: ts.Node): boolean =>
    ts.isModuleDeclaration(at) && (ts.isStringLiteral(at.name) || at.name.text === "global");
  return ts.findAncestor(node, augments) !== undefined;
}

/** Running a class's cell again makes a second class, which private members keep apart from the first. */
function blamesPrivateTwin(message: string | ts.DiagnosticMessageChain): boolean {
  if (typeof message === "string") return false;
  return [2442, 2443, 18015].includes(message.code) || (message.next ?? []).some(blamesPrivateTwin);
}

const EXCUSES: [codes: number[], applies: (finding: Finding) => boolean][] = [
  // Possibly null, undefined or unknown. Code at the top level has run by now, and would have thrown.
  [[2531, 2532, 2533, 2571, 2721, 2722, 2723, 18046, 18047, 18048, 18049], isAtTopLevel],
  // Cannot find name.
  [[2304, 2503, 2552, 2662, 2663, 18004], mayExist],
  // Cannot find module.
  [[2307, 2732, 2882], runsAsImport],
  // Used before being assigned, which another cell may do.
  [[2454], ({ node, module }) => module.declared.has(node.getText())],
  [[2367, 2678], comparesSetting],
  [[2339, 2551], mayHaveMember],
  [[2322, 2345, 2769], mayFit],
  [[2362, 2363], mayBeNumber],
  // Declared twice, by an earlier version of the same cell; or the module augmented is not installed.
  [[2300, 2451, 2403, 2717, 2664], isInAugmentation],
];

/** Whether a diagnostic that is right for a source file would be wrong, or just tiresome, in a notebook. */
export function isNoise(
  diagnostic: ts.DiagnosticWithLocation,
  module: CellModule,
  checker: ts.TypeChecker,
): boolean {
  const { code, category, file, start, messageText } = diagnostic;
  if (category !== ts.DiagnosticCategory.Error || isImplicitAny(code)) return true;
  if (blamesPrivateTwin(messageText)) return true;
  const excuse = EXCUSES.find(([codes]) => codes.includes(code))?.[1];
  return excuse?.({ diagnostic, node: nodeAt(file, start), module, checker }) ?? false;
}
