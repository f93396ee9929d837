import ts from "./compiler.js";

/** A name that a cell declares at its top level. */
export interface Declared {
  value: boolean;
  type: boolean;
  mutable: boolean;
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
  packages: string[];
  /** Its `declare global` and `declare module` blocks, which bear on cells that mention none of its names. */
  augmentations: string;
  /** It may write the very modules that it goes on to import. */
  writesFiles: boolean;
}

type Meaning = Omit<Declared, "source">;

const VARIABLE: Meaning = { value: true, type: false, mutable: true };
const CONSTANT: Meaning = { value: true, type: false, mutable: false };
const TYPE: Meaning = { value: false, type: true, mutable: false };
const BOTH: Meaning = { value: true, type: true, mutable: false };
const FILE_WRITER = /^(writeFile|appendFile|copyFile|cp|rename|exec|execFile|spawn)(Sync)?$/;

export function parse(code: string): ts.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  // An .mts file is a module whatever it holds, so `await` is an operator.
  return ts.createSourceFile("cell.mts", code, options);
}

/** Visits nodes without recursion, as a long sum is a deep tree. `visit` says whether to go inside. */
function walk(root: ts.Node, visit: (node: ts.Node) => boolean): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node)) ts.forEachChild(node, (child) => void stack.push(child));
  }
}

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

function isAugmentation(node: ts.Node): boolean {
  if (!ts.isModuleDeclaration(node)) return false;
  return ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

function declarations(statement: ts.Statement): [string[], Meaning] {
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
  let broken = false;
  walk(parse(`(${code}\n)`), (node) => !(broken ||= (node.flags & ts.NodeFlags.ThisNodeHasError) !== 0));
  return !broken;
}

function references(file: ts.SourceFile): Pick<Outline, "mentioned" | "globals" | "writesFiles"> {
  const found = { mentioned: new Set<string>(), globals: new Set<string>(), writesFiles: false };
  const members = new Set<ts.Node>();
  walk(file, (node) => {
    if (ts.isPropertyAccessExpression(node)) {
      members.add(node.name);
      let owner: ts.Expression = node.expression;
      while (ts.isParenthesizedExpression(owner) || ts.isAsExpression(owner)) owner = owner.expression;
      if (ts.isIdentifier(owner) && /^global(This)?$/.test(owner.text)) found.globals.add(node.name.text);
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
