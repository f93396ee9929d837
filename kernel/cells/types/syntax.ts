import ts from "./compiler.js";
import { GENERATED } from "./notebook.js";

/** The innermost node that holds the character at `position`. */
export function nodeAt(file: ts.SourceFile, position: number): ts.Node {
  const holds = (node: ts.Node): ts.Node | undefined =>
    node.pos <= position && position < node.end ? node : undefined;
  let node: ts.Node = file;
  for (let child = ts.forEachChild(node, holds); child; child = ts.forEachChild(node, holds)) node = child;
  return node;
}

/** The outermost function or class member around a node: code that need not run when its cell does. */
export function deferredScope(node: ts.Node): ts.Node | undefined {
  let scope: ts.Node | undefined;
  for (let at = node.parent; at; at = at.parent) {
    if (ts.isFunctionLike(at) || ts.isPropertyDeclaration(at)) scope = at;
  }
  return scope;
}

/** Text that the compiler printed, as it would read had the cells been one file. */
export function withoutGeneratedNames(text: string): string {
  return text.replace(/import\("[^"]*"(, \{[^)]*\})?\)\./g, "").replaceAll(GENERATED, "");
}
