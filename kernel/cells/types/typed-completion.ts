import type { Draft } from "./checker.js";
import ts from "./compiler.js";
import { GENERATED, withoutGeneratedNames } from "./generated-names.js";
import type { Match, Questions, TypedCompletion } from "./messages.js";
import { deferredScope, nodeAt } from "./syntax.js";

const MAX_SIGNATURES = 100;
const MAX_SIGNATURE_LENGTH = 120;
/** The service's rank for globals and keywords. */
const GLOBAL_RANK = 15;
/** Node's types declare these for CommonJS files. */
const ABSENT_GLOBALS = new Set(["__dirname", "__filename", "exports", "module", "gc"]);

const TYPE_OF_KIND: Record<string, string> = {
  class: "class",
  "local class": "class",
  interface: "class",
  type: "class",
  enum: "class",
  function: "function",
  "local function": "function",
  method: "function",
  module: "module",
  keyword: "keyword",
  parameter: "param",
  property: "property",
  getter: "property",
  setter: "property",
  "enum member": "property",
  string: "string",
};

/** Looks through imports, which is how earlier cells' names and the API arrive. */
function toMatch(entry: ts.CompletionEntry, { checker, file }: Draft, detailed: boolean): Match {
  const match: Match = { text: entry.name, type: TYPE_OF_KIND[entry.kind] ?? "instance" };
  if (!entry.symbol) return match;
  const isAlias = entry.kind === ts.ScriptElementKind.alias;
  const symbol = isAlias ? checker.getAliasedSymbol(entry.symbol) : entry.symbol;
  const { Class, Interface, Enum, TypeAlias, Function, Module, Value, Variable } = ts.SymbolFlags;
  if (symbol.flags & Function) match.type = "function";
  else if (symbol.flags & (Class | Interface | Enum | TypeAlias) && !(symbol.flags & Variable))
    match.type = "class";
  else if (symbol.flags & Module) match.type = "module";
  if (!detailed || !(symbol.flags & Value) || match.type === "class") return match;

  const type = checker.getTypeOfSymbolAtLocation(symbol, file);
  if (type.getConstructSignatures().length > 0) return { ...match, type: "class" };
  const call = type.getNonNullableType().getCallSignatures().at(0);
  if (!call && (match.type === "module" || type.flags & ts.TypeFlags.Any)) return match;
  const text = withoutGeneratedNames(
    call ? checker.signatureToString(call, file) : checker.typeToString(type),
  );
  const signature = text.length > MAX_SIGNATURE_LENGTH ? `${text.slice(0, MAX_SIGNATURE_LENGTH)}…` : text;
  return { ...match, type: call ? "function" : match.type, signature };
}

/** The service puts locals before globals, and required keys before optional ones. The API goes between. */
function rank({ sortText, symbol }: ts.CompletionEntry): number {
  const imported = ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration);
  if (imported?.moduleSpecifier.getText() === '"splinebook"') return GLOBAL_RANK - 0.5;
  // That of a deprecated name starts with a letter.
  return parseInt(sortText) || 100;
}

/** Whether the name at `position` belongs to a function or block, and so hides any live value of that name. */
function isLocal({ file, checker, module }: Draft, position: number): boolean {
  const node = nodeAt(file, position);
  const declaration = checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (declaration?.getSourceFile() !== file || declaration.pos < module.shift) return false;
  return deferredScope(declaration) !== undefined || !module.outline.declared.has(node.getText());
}

export function typedCompletion(draft: Draft, question: Questions["complete"]): TypedCompletion {
  const { project, module, file } = draft;
  const { code, start, offset, root } = question;
  const prefix = code.slice(start, offset).toLowerCase();
  const info = project.service.getCompletionsAtPosition(file.fileName, module.shift + offset, {
    includeSymbol: true,
    // Without this, members of a value that may be null are left out.
    includeCompletionsWithInsertText: true,
  });
  const entries = (info?.entries ?? []).filter(
    ({ name, kind, insertText, sortText }) =>
      name.toLowerCase().startsWith(prefix) &&
      !name.startsWith(GENERATED) &&
      kind !== ts.ScriptElementKind.warning &&
      (insertText === undefined || insertText === `?.${name}`) &&
      (info?.isMemberCompletion || !ABSENT_GLOBALS.has(name) || parseInt(sortText) < GLOBAL_RANK),
  );
  entries.sort((a, b) => rank(a) - rank(b));
  const matches = entries.map((entry, index) => toMatch(entry, draft, index < MAX_SIGNATURES));
  if (root !== undefined) return { matches, live: !isLocal(draft, module.shift + root) };
  const takesGlobals = info?.entries.some(({ name }) => name === "globalThis") ?? false;
  const inType = ts.findAncestor(nodeAt(file, module.shift + start), ts.isTypeReferenceNode) !== undefined;
  return { matches, live: takesGlobals && !inType };
}
