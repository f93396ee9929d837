// Cells share their top-level names through `Binding` objects, so that any name can be declared again and
// functions see the newest. Declarations stay in place, and copy their value to the binding. A variable that
// no function assigns is also read in place, which keeps top-level loops as fast as a script's.

import type { Node } from "oxc-parser";

import type { Scope } from "../scope.js";
import type { Rewrite } from "./syntax-tree.js";
import type { CellVariable, Declaration, Use } from "./variables.js";

/** The function or class that is assigned here, if it would take the variable's name. */
function unnamedValue(identifier: Node, parent: Node): Node | undefined {
  if (parent.type !== "AssignmentExpression" && parent.type !== "AssignmentPattern") return undefined;
  const { left, right } = parent;
  const unnamed = /^(?:(?:Arrow)?Function|Class)Expression$/.test(right.type) && !("id" in right && right.id);
  return left === identifier && unnamed ? right : undefined;
}

function useBinding({ tree, edits, names }: Rewrite, name: string, { identifier, writes }: Use): void {
  const parent = tree.parent(identifier);
  const isTypeOf = parent.type === "UnaryExpression" && parent.operator === "typeof";
  const access = names.suffix + (writes ? ".w.v" : isTypeOf ? ".t" : ".r.v");
  const unnamed = unnamedValue(identifier, parent);
  if (unnamed) edits.wrap(unnamed, `({ ["${name}"]: `, `}).${name}`);
  const holder =
    parent.type === "AssignmentPattern" && parent.left === identifier ? tree.parent(parent) : parent;
  if (holder.type === "Property" && holder.shorthand) return edits.wrap(identifier, "", `: ${name}${access}`);

  edits.extend(identifier, access);
  const called =
    (parent.type === "CallExpression" && parent.callee === identifier) ||
    (parent.type === "TaggedTemplateExpression" && parent.tag === identifier);
  // Otherwise the binding would be the function's `this`.
  if (called) edits.wrap(identifier, "(0, ", ")");
}

function isPlainAssignment(parent: Node): boolean {
  return parent.type === "AssignmentExpression" || parent.type === "UpdateExpression";
}

function writeThrough({ tree, edits, names }: Rewrite, name: string, { identifier }: Use): void {
  const { temporary } = names;
  edits.wrap(tree.parent(identifier), `(${temporary} = `, `, ${names.slot(name)}.v = ${name}, ${temporary})`);
}

function publish(
  { tree, edits, names }: Rewrite,
  name: string,
  { kind, node }: Declaration,
  evaluated: boolean,
): void {
  const accessors = `() => ${name}, (${names.temporary}) => ${name} = ${names.temporary}`;
  const call = evaluated ? `alias("${kind}", ${accessors})` : `define("${kind}", ${name})`;
  const define = `${names.slot(name)} = ${names.binding(name)}.${call}`;
  if (kind === "var" && evaluated) return edits.prologue(`${define};`);
  if (kind === "function") return edits.prologue(`${define};`);
  if (kind === "class") return edits.wrap(node, "", `;${define};`);
  if (node.type !== "VariableDeclarator") return;

  const declaration = tree.parent(node);
  const loop = tree.parent(declaration);
  if ((loop.type === "ForInStatement" || loop.type === "ForOfStatement") && loop.left === declaration) {
    edits.wrap(loop.body, `{${define};`, "}");
  } else if (node.init || kind !== "var") {
    edits.wrap(node, "", `, {} = [${define}]`);
  }
}

/** Whether top-level code meets the name before its binding has it, where only the declaration can answer. */
function precedesBinding({ identifier }: Use, { kind, node }: Declaration): boolean {
  if (kind === "let" || kind === "class") return identifier.start < node.end;
  if (node.type !== "VariableDeclarator") return false;
  return identifier.start >= node.id.start && identifier.start < node.id.end;
}

function shareVariable(rewrite: Rewrite, scope: Scope, variable: CellVariable, afresh: boolean): void {
  const { tree, edits, names } = rewrite;
  const { name, declarations, uses } = variable;
  const binding = scope.binding(name);
  const first = declarations.at(0);
  const kind = first?.kind ?? binding.kind;
  const writes = uses.filter((use) => use.writes);
  binding.volatile ||= writes.some((use) => use.deferred);

  const inPlace =
    kind === "const" ||
    (kind !== undefined &&
      kind !== "import" &&
      !binding.volatile &&
      !scope.usesEval &&
      writes.every((use) => isPlainAssignment(tree.parent(use.identifier))));
  const shared = names.binding(name);
  if (first?.kind === "var") edits.prologue(`var ${name} = ${shared}.hoist(${afresh});`);
  if (!first && inPlace) edits.prologue(`${kind === "const" ? "const" : "let"} ${name} = ${shared}.r.v;`);
  if (first || inPlace) edits.prologue(`var ${names.slot(name)} = ${shared}.w;`);

  for (const use of uses) {
    if (use.deferred || !(inPlace || (first && precedesBinding(use, first)))) useBinding(rewrite, name, use);
    else if (inPlace && use.writes && kind !== "const") writeThrough(rewrite, name, use);
  }
}

/** Enums and namespaces compile to a `var` that they extend, which must not be an earlier cell's. */
function extendingNames(source: string): Set<string> {
  const matches = source.matchAll(/\b(?:enum|namespace|module)\s+([\p{ID_Continue}$]+)/gu);
  return new Set(Array.from(matches, (match) => match[1]));
}

/** Returns the names whose bindings the generated code needs. */
export function shareVariables(
  rewrite: Rewrite,
  scope: Scope,
  all: CellVariable[],
  source: string,
): string[] {
  const variables = all.filter(({ name, declarations }) => declarations.length > 0 || !scope.isBuiltIn(name));
  const extending = extendingNames(source);
  const evaluated = all.some(({ name }) => name === "eval");
  for (const variable of variables) shareVariable(rewrite, scope, variable, extending.has(variable.name));
  for (const { name, declarations } of variables) {
    for (const declaration of declarations) publish(rewrite, name, declaration, evaluated);
  }
  return variables.map(({ name }) => name);
}
