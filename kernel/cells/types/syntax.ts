import ts from "./compiler.js";

/** The innermost node that holds the `length` characters from `start`. */
export function nodeAt(file: ts.SourceFile, start: number, length = 1): ts.Node {
  const holds = (node: ts.Node): ts.Node | undefined =>
    node.pos <= start && start + length <= node.end ? node : undefined;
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

/** Visits nodes without recursion, as a long sum is a deep tree. `visit` says whether to go inside. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean): void {
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node)) ts.forEachChild(node, (child) => void stack.push(child));
  }
}
