// What passes between the main thread, which runs cells, and the thread that owns the sockets.

import type { MessagePort } from "node:worker_threads";

import type { Connection } from "./connection.js";
import type { Listeners } from "./listeners.js";
import type { Message } from "./message.js";

export interface SocketsSetup {
  connection: Connection;
  connectionFile: string;
  listeners: Listeners;
  /** The id of the parent process at launch. */
  parent: number;
  /** The memory of the output `Ring`. */
  ring: SharedArrayBuffer;
  /** The main thread's `interruptState`. */
  interruptState: Int32Array;
  /** Takes `ToMain` messages, and holds them until the main thread has loaded. */
  requests: MessagePort;
}

export type InboundChannel = "shell" | "control" | "stdin";

export type ToMain =
  { kind: "message"; channel: InboundChannel; message: Message } | { kind: "interrupt" } | { kind: "exit" };

export interface Descriptors {
  /** Pipes that give what is written to descriptors 1 and 2. */
  stdout: number;
  stderr: number;
  /** Leads to the standard error that the process started with. */
  log: number;
  /** Gives a byte for each SIGINT. */
  signal: number;
}

export type ToSockets = { kind: "descriptors"; descriptors: Descriptors } | { kind: "bell"; urgent: boolean };

/** The global through which the inspector ends busy code. No identifier can name it. */
export const TERMINATE_GLOBAL = "splinebook:terminate";
