import type { ImportDeclarationSpecifier, Node, StringLiteral } from "oxc-parser";

import type { Rewrite } from "./syntax-tree.js";
import type { CellVariable } from "./variables.js";

interface ModuleRequest {
  start: number;
  source: StringLiteral;
}

function load({ edits, names }: Rewrite, { start, source }: ModuleRequest): string {
  const { runtime, epoch, suffix } = names;
  const module = `${suffix}M${start}`;
  const wait = `${runtime}.at = ${start}; const ${module} = await import${suffix}(${JSON.stringify(source.value)});`;
  edits.prologue(`${wait} if (${runtime}.halts(${epoch})) await ${runtime}.never();`, source.start);
  return module;
}

function exportedName(specifier: ImportDeclarationSpecifier): string {
  if (specifier.type === "ImportNamespaceSpecifier") return "*";
  if (specifier.type === "ImportDefaultSpecifier") return "default";
  return specifier.imported.type === "Identifier" ? specifier.imported.name : specifier.imported.value;
}

/** A type has no export at run time. An unused name may be one that is imported for later cells. */
function mayBeType({ name, uses }: CellVariable, source: string): boolean {
  const mentions = source.split(/[^\p{ID_Continue}$]+/u).filter((word) => word === name).length;
  return uses.length === 0 && (/^\p{Lu}/u.test(name) || mentions > 1);
}

function rewriteStatement(rewrite: Rewrite, node: Node, variables: CellVariable[], source: string): void {
  const { edits, names } = rewrite;
  if (node.type === "ImportDeclaration") {
    edits.blank(node);
    const module = load(rewrite, node);
    for (const specifier of node.specifiers) {
      const { name } = specifier.local;
      const optional = mayBeType(
        variables.find((each) => each.name === name)!,
        source,
      );
      const key = JSON.stringify(exportedName(specifier));
      const holder = `${names.runtime}.holder(${module}, ${JSON.stringify(node.source.value)}, ${key}, ${optional})`;
      const link = `${names.binding(name)}.link(holder, ${key}, () => holder[${key}])`;
      edits.prologue(`{ const holder = ${holder}; ${link}; }`, specifier.start);
    }
  } else if (node.type === "ExportDefaultDeclaration") {
    const { declaration } = node;
    edits.blank({ start: node.start, end: node.start + "export default".length });
    const named = declaration.type.endsWith("Declaration") && "id" in declaration && declaration.id;
    if (!named) edits.wrap(declaration, "void (", ");".slice(0, declaration.end === node.end ? 2 : 1));
  } else if (node.type === "ExportNamedDeclaration" && node.declaration) {
    edits.blank({ start: node.start, end: node.declaration.start });
  } else if (node.type === "ExportNamedDeclaration" || node.type === "ExportAllDeclaration") {
    edits.blank(node);
    if (node.source) load(rewrite, { start: node.start, source: node.source });
  }
}

/** Hoists imports, drops `export`, and sends `import()` and `import.meta` to the notebook's folder. */
export function rewriteModuleSyntax(rewrite: Rewrite, variables: CellVariable[], source: string): void {
  const { tree, edits, names } = rewrite;
  for (const statement of tree.program.body) rewriteStatement(rewrite, statement, variables, source);
  for (const node of tree.nodes) {
    if (node.type === "ImportExpression" || (node.type === "MetaProperty" && node.meta.name === "import")) {
      edits.extend({ start: node.start, end: node.start + "import".length }, names.suffix);
    }
  }
}
