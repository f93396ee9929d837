import { edit } from "./edit.js";
import type { Entity } from "./record.js";

/** The records and all that must go with them, each before those that it takes along. */
function doomedWith(records: Iterable<Entity>): Set<Entity> {
  const doomed = new Set([...records].filter((record) => record.alive));
  for (const record of doomed) for (const casualty of record.casualties(doomed)) doomed.add(casualty);
  return doomed;
}

/** Deletes records and their dependants. It calls handlers first, so it must not run inside an edit. */
export function destroy(records: readonly Entity[]): void {
  let doomed = doomedWith(records);
  // A handler may delete, rescue or add to them, so they are counted again whenever one has run.
  for (let heard = true; heard;) {
    heard = false;
    for (const record of doomed) heard = record.announceDeletion() || heard;
    if (heard) doomed = doomedWith(records);
  }
  edit(() => {
    for (const record of doomed) record.alive = false;
    for (const record of [...doomed].reverse()) record.unlink();
  });
}
