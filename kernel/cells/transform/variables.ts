import { analyze, type Reference, type Variable } from "eslint-scope";
import { visitorKeys, type Node } from "oxc-parser";

import type { SyntaxTree } from "./syntax-tree.js";

export interface Use {
  identifier: Node;
  writes: boolean;
  /** Inside a function, which may run during any later cell. */
  deferred: boolean;
}

export interface Declaration {
  kind: "const" | "let" | "var" | "class" | "function" | "import";
  /** The declarator, class, function or import specifier. */
  node: Node;
}

/** A name that a cell declares at its top level, or uses without declaring. */
export interface CellVariable {
  name: string;
  declarations: Declaration[];
  uses: Use[];
}

function declarationsOf({ defs }: Variable): Declaration[] {
  return defs.map((definition) => {
    const node = definition.node as Node;
    if (definition.type === "Variable") return { kind: definition.parent.kind as "var", node };
    if (definition.type === "ImportBinding") return { kind: "import", node };
    return { kind: definition.type === "ClassName" ? "class" : "function", node };
  });
}

export function findVariables(tree: SyntaxTree): CellVariable[] {
  const { scopes } = analyze(tree.program as unknown as Parameters<typeof analyze>[0], {
    ecmaVersion: 2025,
    sourceType: "module",
    ignoreEval: true,
    childVisitorKeys: visitorKeys,
  });
  const [outside, cell] = scopes;
  const variables = new Map<string, CellVariable>();
  for (const variable of cell.variables) {
    variables.set(variable.name, { name: variable.name, declarations: declarationsOf(variable), uses: [] });
  }

  // A name with a default value in a pattern is listed twice.
  const seen = new Set<unknown>();
  const references: Reference[] = [...cell.variables.flatMap((each) => each.references), ...outside.through];
  for (const reference of references) {
    const identifier = reference.identifier as Node & { name: string };
    const { name } = identifier;
    if (reference.init || seen.has(identifier) || tree.parent(identifier).type === "ExportSpecifier")
      continue;
    seen.add(identifier);
    if (!variables.has(name)) variables.set(name, { name, declarations: [], uses: [] });
    const deferred = reference.from.variableScope !== cell;
    variables.get(name)!.uses.push({ identifier, writes: reference.isWrite(), deferred });
  }
  return [...variables.values()];
}
