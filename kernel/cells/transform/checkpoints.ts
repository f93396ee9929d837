// An interrupted cell must not carry on when its wait ends, so each way out of a wait checks. The check adds no
// promise of its own, which would change the order that tasks run in.

import type { Node } from "oxc-parser";

import type { Rewrite } from "./syntax-tree.js";

function isWait(node: Node): boolean {
  return node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
}

function checkpoint({ names: { runtime, epoch } }: Rewrite): string {
  return `${epoch} !== ${runtime}.interrupts && ${runtime}.halts(${epoch}) && await ${runtime}.never()`;
}

function guardWait(rewrite: Rewrite, node: Node): void {
  const { tree, edits, names } = rewrite;
  const check = checkpoint(rewrite);
  const note = tree.owner(node) === tree.program ? `${names.runtime}.at = ${node.start}` : "";
  if (node.type === "ForOfStatement") {
    edits.wrap(node.body, `{${check};`, "}");
    let labelled: Node = node;
    while (tree.parent(labelled).type === "LabeledStatement") labelled = tree.parent(labelled);
    edits.wrap(labelled, `{${note};`, `;${check}}`);
  } else {
    edits.wrap(node, `(${note && `${note}, `}${names.temporary} = `, `, ${check}, ${names.temporary})`);
  }
}

/** The variables that a function with checkpoints declares. */
export function checkpointVariables({ names }: Rewrite): string {
  return `let ${names.temporary}; const ${names.epoch} = ${names.runtime}.interrupts;`;
}

export function addCheckpoints(rewrite: Rewrite): void {
  const { tree, edits } = rewrite;
  const waits = tree.nodes.filter(isWait);
  const waiters = new Set(waits.map((node) => tree.owner(node)));
  for (const node of waits) guardWait(rewrite, node);

  for (const node of tree.nodes) {
    if (node.type !== "TryStatement" || !waiters.has(tree.owner(node))) continue;
    for (const block of [node.handler?.body, node.finalizer]) {
      if (block) edits.enter(block, `${checkpoint(rewrite)};`);
    }
  }
  for (const waiter of waiters) {
    if (waiter.type === "Program") continue;
    const { body } = waiter as { body: Node };
    if (body.type === "BlockStatement") {
      edits.enter(body, checkpointVariables(rewrite));
    } else {
      // Brackets around the body are outside its span, but inside the function's.
      const span = { start: tree.code.lastIndexOf("=>", body.start) + 2, end: waiter.end };
      edits.wrap(span, `{${checkpointVariables(rewrite)} return (`, ")}");
    }
  }
}
