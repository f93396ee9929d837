import { resolve } from "node:path";
import { MessageChannel, Worker } from "node:worker_threads";

import { interruptState } from "../../native/binding/interruption.js";
import { packagePath } from "../../setup/package-root.js";
import { readConnection } from "./connection.js";
import { listenEarly } from "./listeners.js";
import { Ring } from "./output/ring.js";
import type { SocketsSetup } from "./threads.js";

/** Makes this process a kernel. Throws a `ConnectionFileError` if the file is not usable. */
export async function startKernel(connectionFile: string): Promise<void> {
  const connection = readConnection(connectionFile);
  const ring = new Ring();
  const { port1, port2 } = new MessageChannel();
  const workerData: SocketsSetup = {
    connection,
    listeners: listenEarly(connection),
    connectionFile: resolve(connectionFile),
    parent: process.ppid,
    ring: ring.memory,
    interruptState,
    requests: port2,
  };
  // It starts first, so that clients connect while the rest loads. Its own streams keep Node's unopened.
  const sockets = new Worker(packagePath("dist/bundle/sockets.cjs"), {
    workerData,
    transferList: [port2],
    stdout: true,
    stderr: true,
  });
  const failEarly = (error: Error): never => {
    console.error(`splinebook: ${error.message}`);
    process.exit(1);
  };
  sockets.on("error", failEarly);

  const { serve } = await import("./serve.js");
  // Requests have waited in the port until now.
  port1.on("message", serve(sockets.off("error", failEarly), ring));
}
