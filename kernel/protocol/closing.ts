import { writeSync } from "node:fs";
import type { Worker } from "node:worker_threads";

import type { Outbox } from "./output/outbox.js";

/** Programs that cells started would otherwise outlive the kernel. */
function endChildren(): void {
  try {
    process.kill(-process.pid, "SIGTERM");
  } catch {
    // The kernel leads no process group.
  }
}

/** However the process comes to exit, its last output is sent and its children end. */
export function closeOnExit(sockets: Worker, outbox: Outbox, log: number): void {
  let socketsAlive = true;
  sockets.on("error", (error) => {
    socketsAlive = false;
    writeSync(log, `splinebook: ${error.message}\n`);
    process.exit(1);
  });

  // Cells' own listeners come after any that is added now, so the closing goes where they have all run.
  const exiting = process as unknown as { reallyExit(code: number): void };
  const reallyExit = exiting.reallyExit.bind(process);
  exiting.reallyExit = (code): void => {
    if (socketsAlive) outbox.close();
    process.on("SIGTERM", () => {});
    endChildren();
    reallyExit(code);
  };
}
