import ts from "./compiler.js";
import { declarations, isAugmentation, type Meaning } from "./declarations.js";
import { walk } from "./syntax.js";

/** A name that a cell declares at its top level. */
export interface Declared extends Meaning {
  /** The statements that declare it, as typed. */
  source: string;
}

/** What can be told of a cell from its syntax alone. */
export interface Outline {
  /** The code with `export` blanked out, which leaves every offset as it was. */
  body: string;
  objectLiteral: boolean;
  declared: Map<string, Declared>;
  /** Every identifier that might refer to something outside the cell. */
  mentioned: Set<string>;
  /** The `x` of each `globalThis.x`. */
  globals: Set<string>;
  /** The `x` of each `this.x = …` in a constructor. */
  constructed: Set<string>;
  packages: string[];
  /** Its `declare global` and `declare module` blocks, which bear on cells that mention none of its names. */
  augmentations: string;
  /** It may write the very modules that it goes on to import. */
  writesFiles: boolean;
}

const FILE_WRITER = /^(writeFile|appendFile|copyFile|cp|rename|exec|execFile|spawn)(Sync)?$/;

function parse(code: string): ts.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  // An .mts file is a module whatever it holds, so `await` is an operator.
  return ts.createSourceFile("cell.mts", code, options);
}

/** The parts of a statement that only export what the cell has anyway. */
function exportSyntax(statement: ts.Statement, declaresName: boolean): readonly ts.Node[] {
  if (ts.isExportDeclaration(statement)) return [statement];
  if (!declaresName || !ts.canHaveModifiers(statement)) return [];
  return (ts.getModifiers(statement) ?? []).filter(
    ({ kind }) => kind === ts.SyntaxKind.ExportKeyword || kind === ts.SyntaxKind.DefaultKeyword,
  );
}

function isObjectLiteral(code: string, file: ts.SourceFile): boolean {
  if (file.statements.length !== 1 || !ts.isBlock(file.statements[0])) return false;
  // `{ if (x) {} }` would also pass for an object with a method.
  if (/^\s*\{\s*(if|while|switch)\s*\(/.test(code)) return false;
  let broken = false;
  walk(parse(`(${code}\n)`), (node) => !(broken ||= (node.flags & ts.NodeFlags.ThisNodeHasError) !== 0));
  return !broken;
}

function assignedMembers(constructor: ts.ConstructorDeclaration): string[] {
  const names: string[] = [];
  walk(constructor, (node) => {
    const target =
      ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken && node.left;
    if (
      target &&
      ts.isPropertyAccessExpression(target) &&
      target.expression.kind === ts.SyntaxKind.ThisKeyword
    ) {
      names.push(target.name.text);
    }
    return true;
  });
  return names;
}

function references(
  file: ts.SourceFile,
): Pick<Outline, "mentioned" | "globals" | "constructed" | "writesFiles"> {
  const found = {
    mentioned: new Set<string>(),
    globals: new Set<string>(),
    constructed: new Set<string>(),
    writesFiles: false,
  };
  const members = new Set<ts.Node>();
  walk(file, (node) => {
    if (ts.isPropertyAccessExpression(node)) {
      members.add(node.name);
      let owner: ts.Expression = node.expression;
      while (ts.isParenthesizedExpression(owner) || ts.isAsExpression(owner)) owner = owner.expression;
      if (ts.isIdentifier(owner) && /^global(This)?$/.test(owner.text)) found.globals.add(node.name.text);
    } else if (ts.isConstructorDeclaration(node)) {
      for (const name of assignedMembers(node)) found.constructed.add(name);
    } else if (ts.isIdentifier(node)) {
      if (!members.has(node)) found.mentioned.add(node.text);
      found.writesFiles ||= FILE_WRITER.test(node.text);
    }
    return true;
  });
  return found;
}

export function outline(typed: string): Outline {
  const code = typed.replace(/^#!/, "//");
  const file = parse(code);
  const declared = new Map<string, Declared>();
  const packages: string[] = [];
  let augmentations = "";
  let body = "";
  for (const statement of file.statements) {
    const [names, meaning] = declarations(statement);
    const source = statement.getText(file);
    for (const name of names) {
      const earlier = declared.get(name);
      declared.set(name, {
        value: meaning.value || earlier?.value === true,
        type: meaning.type || earlier?.type === true,
        mutable: meaning.mutable || earlier?.mutable === true,
        source: earlier ? `${earlier.source}\n${source}` : source,
      });
    }
    for (const node of exportSyntax(statement, names.length > 0)) {
      const start = node.getStart(file);
      body += code.slice(body.length, start) + (node === statement ? ";" : "").padEnd(node.end - start);
    }
    if (isAugmentation(statement)) augmentations += source;
    if (ts.isImportDeclaration(statement) && ts.isStringLiteral(statement.moduleSpecifier)) {
      const { text } = statement.moduleSpecifier;
      if (!ts.isExternalModuleNameRelative(text)) packages.push(text);
    }
  }
  body += code.slice(body.length);
  const objectLiteral = isObjectLiteral(code, file);
  const rest = references(objectLiteral ? parse(`(${code}\n)`) : file);
  return { body, objectLiteral, declared, packages, augmentations, ...rest };
}
