import ts from "./compiler.js";
import { isAugmentation } from "./declarations.js";
import type { Finding } from "./finding.js";
import { isOpenEnded, omitsUntyped } from "./javascript-habits.js";
import { mayBeNumber, mayFit, mayHaveMember } from "./narrowing.js";
import { deferredScope } from "./syntax.js";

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
  // By name, since running a class's cell again makes a second class.
  const kind = (type: ts.Type): string => checker.typeToString(checker.getBaseTypeOfLiteralType(type));
  return kind(left) === kind(right);
}

/** Spreading or destructuring, at the top level, something whose only fault is that it may be null. */
function unpacksNullable(finding: Finding): boolean {
  const { node, checker, diagnostic } = finding;
  const member = diagnostic.code !== 2488;
  if (!isAtTopLevel(finding) || (member && !ts.isBindingElement(node.parent))) return false;
  const pattern = member ? node.parent.parent : node;
  const whole = (ts.isVariableDeclaration(pattern.parent) && pattern.parent.initializer) || pattern;
  const members = checker.getTypeAtLocation(whole).getNonNullableType().getApparentProperties();
  return members.some(({ name }) => (member ? name === node.getText() : name.startsWith("__@iterator")));
}

function isInAugmentation({ node }: Finding): boolean {
  return ts.findAncestor(node, isAugmentation) !== undefined;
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
  [[2454], ({ node, module }) => module.outline.declared.has(node.getText())],
  [[2367, 2678], comparesSetting],
  [[2339, 2551], mayHaveMember],
  [[2322, 2345, 2769], mayFit],
  [[2356, 2362, 2363, 2365], mayBeNumber],
  [[2339, 2551], isOpenEnded],
  [[2554], omitsUntyped],
  [[2339, 2488], unpacksNullable],
  // These run as meant: a spare `;` in a `declare` block, `resolve()` of an untyped promise, `assert` on an import.
  [[1036, 2794, 2880], () => true],
  // Declared twice, by an earlier version of the same cell; or the module augmented is not installed.
  [[2300, 2451, 2403, 2717, 2664], isInAugmentation],
];

/** Whether a diagnostic that is right for a source file would be wrong, or just tiresome, in a notebook. */
export function isNoise(finding: Finding): boolean {
  const { code, category, messageText } = finding.diagnostic;
  if (category !== ts.DiagnosticCategory.Error || isImplicitAny(code) || blamesPrivateTwin(messageText))
    return true;
  return EXCUSES.some(([codes, applies]) => codes.includes(code) && applies(finding));
}
