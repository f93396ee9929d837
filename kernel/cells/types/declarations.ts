import ts from "./compiler.js";
import { walk } from "./syntax.js";

/** What a declaration makes of its name. */
export interface Meaning {
  value: boolean;
  type: boolean;
  mutable: boolean;
}

const VARIABLE: Meaning = { value: true, type: false, mutable: true };
const CONSTANT: Meaning = { value: true, type: false, mutable: false };
const TYPE: Meaning = { value: false, type: true, mutable: false };
const BOTH: Meaning = { value: true, type: true, mutable: false };

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) =>
    ts.isOmittedExpression(element) ? [] : boundNames(element.name),
  );
}

function importedNames({ name, namedBindings: bindings }: ts.ImportClause): string[] {
  const named = bindings && (ts.isNamespaceImport(bindings) ? [bindings] : bindings.elements);
  return [...(name ? [name.text] : []), ...(named ?? []).map((binding) => binding.name.text)];
}

export function isAugmentation(node: ts.Node): boolean {
  if (!ts.isModuleDeclaration(node)) return false;
  return ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

/** The names that a top-level statement declares, a `var` in a nested block included. */
export function declarations(statement: ts.Statement): [string[], Meaning] {
  if (ts.isImportDeclaration(statement)) {
    return [statement.importClause ? importedNames(statement.importClause) : [], BOTH];
  }
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) {
    return [[statement.name.text], TYPE];
  }
  if (ts.isFunctionDeclaration(statement)) return [statement.name ? [statement.name.text] : [], CONSTANT];
  if (
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement) ||
    ts.isModuleDeclaration(statement)
  ) {
    return [statement.name && !isAugmentation(statement) ? [statement.name.text] : [], BOTH];
  }
  if (ts.isVariableStatement(statement)) {
    const { declarations: list, flags } = statement.declarationList;
    const constant = flags & (ts.NodeFlags.Const | ts.NodeFlags.Using);
    return [list.flatMap(({ name }) => boundNames(name)), constant ? CONSTANT : VARIABLE];
  }
  const hoisted: string[] = [];
  walk(statement, (node) => {
    if (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped)) {
      hoisted.push(...node.declarations.flatMap(({ name }) => boundNames(name)));
    }
    return !ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node);
  });
  return [hoisted, VARIABLE];
}
