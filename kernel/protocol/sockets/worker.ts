// The sockets' thread. Heartbeat, control and output stay live here while a cell keeps the main thread busy.

import { readSync, writeSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";

import { native } from "../../../native/binding/addon.js";
import { kernelInfo } from "../kernel-info.js";
import type { JsonObject, Message } from "../message.js";
import { Collector } from "../output/collector.js";
import { Ring, Word } from "../output/ring.js";
import type { Descriptors, InboundChannel, SocketsSetup, ToMain, ToSockets } from "../threads.js";
import { Interrupter } from "./interrupter.js";
import { watchParent } from "./parent-watch.js";
import { Sockets } from "./sockets.js";

/** How long a kernel that was told to stop may take, before it is killed. */
const EXIT_MILLISECONDS = 2500;

const setup = workerData as SocketsSetup;
const ring = new Ring(setup.ring);
const post = (message: ToMain): void => setup.requests.postMessage(message);
const interrupter = new Interrupter(setup.interruptState, () => post({ kind: "interrupt" }));
let logDescriptor = 2;
let inputRequest: string | undefined;

function log(text: string): void {
  try {
    writeSync(logDescriptor, `splinebook: ${text}\n`);
  } catch {
    // Nobody is listening.
  }
}

function exit(): void {
  interrupter.interrupt();
  post({ kind: "exit" });
  setTimeout(() => process.kill(process.pid, "SIGKILL"), EXIT_MILLISECONDS);
}

/** The requests that must be answered even while a cell runs. */
const CONTROL: Record<string, (content: JsonObject) => JsonObject> = {
  kernel_info_request: kernelInfo,
  interrupt_request: () => (interrupter.interrupt(), { status: "ok" }),
  shutdown_request: ({ restart }) => (exit(), { status: "ok", restart: restart === true }),
};

function route(channel: InboundChannel, message: Message): void {
  const { header: parent, identities, content } = message;
  const type = parent.msg_type;
  const urgent = channel === "control" || (channel === "shell" && type !== "kernel_info_request");
  if (urgent && Object.hasOwn(CONTROL, type)) {
    sockets.send("iopub", "status", { parent, content: { execution_state: "busy" } });
    sockets.send(channel, type.replace(/request$/, "reply"), {
      parent,
      identities,
      content: CONTROL[type](content),
    });
    sockets.send("iopub", "status", { parent, content: { execution_state: "idle" } });
  } else if (
    channel !== "stdin" ||
    message.parent.msg_type !== "input_request" ||
    message.parent.msg_id === inputRequest
  ) {
    // What is left out is an answer to a question that an interrupt has withdrawn.
    post({ kind: "message", channel, message });
  }
}

async function close(): Promise<void> {
  await sockets.close();
  Atomics.store(ring.words, Word.Closed, 1);
  Atomics.notify(ring.words, Word.Closed);
}

function watch(descriptors: Descriptors): void {
  logDescriptor = descriptors.log;
  native.watchInput(() => collector.collectPipes(descriptors), descriptors.stdout, descriptors.stderr);
  native.watchInput(() => {
    readSync(descriptors.signal, Buffer.alloc(1));
    interrupter.onSignal();
    return true;
  }, descriptors.signal);
}

const sockets: Sockets = new Sockets(setup.connection, {
  message: route,
  relief: () => collector.collect(),
  log,
});

const collector: Collector = new Collector(ring, {
  get congested(): boolean {
    return sockets.congested;
  },
  stream(parent, name, text): void {
    sockets.send("iopub", "stream", { parent, content: { name, text } });
  },
  parcel(envelope, [content, ...buffers]): void {
    if (envelope.kind === "close") return void close();
    const { channel, type, parent, metadata } = envelope;
    const identities = envelope.identities?.map((identity) => Buffer.from(identity, "base64"));
    const header = sockets.send(channel, type, { parent, metadata, identities, content, buffers });
    if (channel === "stdin") inputRequest = header.msg_id;
  },
});

watchParent(setup.parent, exit);
void sockets.bind(setup.connection, setup.connectionFile, setup.listeners).then(() => {
  sockets.send("iopub", "status", { content: { execution_state: "starting" } });

  parentPort!.on("message", (message: ToSockets) => {
    if (message.kind === "descriptors") watch(message.descriptors);
    else if (message.urgent) collector.collect();
    else collector.collectSoon();
  });
});
