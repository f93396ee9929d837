import { spawn, type ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";

import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";
import { Dealer, Subscriber } from "zeromq";

import {
  addressOf,
  readConnection,
  writeConnection,
  type Connection,
} from "../../kernel/protocol/connection.js";
import { kernelCommand } from "../../kernel/protocol/launch.js";
import type { JsonObject, Message } from "../../kernel/protocol/message.js";
import { Wire, type Frame, type Outgoing } from "../../kernel/protocol/wire.js";
import { scratchFolder } from "./tools.js";

type Channel = "shell" | "control" | "stdin";

export const eventually = { timeout: 30_000, interval: 5 };

/** One request, and all that has come back for it so far. */
export class Exchange {
  readonly messages: Message[] = [];
  reply!: JsonObject;
  readonly done: Promise<this>;
  #finish!: (exchange: this) => void;

  constructor(readonly expectsReply: boolean) {
    this.done = new Promise((resolve) => (this.#finish = resolve));
  }

  hear(message: Message) {
    if (message.header.msg_type.endsWith("_reply")) this.reply = message.content;
    else this.messages.push(message);
    this.idle ||= message.content.execution_state === "idle";
    if (this.idle && (this.reply || !this.expectsReply)) this.#finish(this);
  }

  idle = false;

  all(type: string) {
    return this.messages.filter(({ header }) => header.msg_type === type);
  }

  contents(type: string) {
    return this.all(type).map(({ content }) => content as JsonObject & { data: Record<string, string> });
  }

  stream(name?: string) {
    const streams = this.contents("stream").filter((content) => !name || content.name === name);
    return stripVTControlCharacters(streams.map(({ text }) => text).join(""));
  }

  get traceback() {
    return stripVTControlCharacters(((this.reply.traceback as string[]) ?? []).join("\n"));
  }

  get result() {
    return this.contents("execute_result")[0]?.data["text/plain"];
  }
}

/** A real kernel process, and a client that can also misbehave. */
export class TestKernel {
  readonly folder = scratchFolder();
  process!: ChildProcess;
  exited!: Promise<unknown[]>;
  connection!: Connection;
  wire!: Wire;
  log = "";
  readonly #exchanges = new Map<string, Exchange>();
  readonly #options = { routingId: randomUUID(), linger: 0 };
  readonly #sockets = {
    shell: new Dealer(this.#options),
    control: new Dealer(this.#options),
    stdin: new Dealer(this.#options),
    iopub: new Subscriber({ linger: 0 }),
  };
  #sending: Promise<unknown> = Promise.resolve();
  /** IOPub is not read until this resolves. */
  reading: Promise<unknown> = Promise.resolve();

  async start(env: NodeJS.ProcessEnv = {}) {
    const file = join(scratchFolder(), "connection.json");
    const ports = { shell_port: 0, control_port: 0, iopub_port: 0, stdin_port: 0, hb_port: 0 };
    const signing = { key: randomUUID(), signature_scheme: "hmac-sha256" };
    writeConnection(file, { transport: "tcp", ip: "127.0.0.1", ...signing, ...ports });
    const [program, ...args] = kernelCommand(file);
    env = { ...process.env, SPLINEBOOK_TYPE_CHECK: "off", ...env };
    this.process = spawn(program, args, {
      cwd: this.folder,
      env,
      detached: true,
      stdio: ["ignore", "ignore", "pipe"],
    });
    this.process.stderr!.on("data", (text) => (this.log += text));
    this.exited = once(this.process, "exit");
    await vi.waitUntil(() => (this.connection = readConnection(file)).shell_port, eventually);

    this.wire = new Wire(this.connection);
    this.#sockets.iopub.subscribe();
    for (const channel of ["shell", "control", "stdin", "iopub"] as const) {
      this.#sockets[channel].connect(addressOf(this.connection, channel));
      void this.#listen(channel);
    }
    await this.request("kernel_info_request").done;
    return this;
  }

  async stop() {
    for (const socket of Object.values(this.#sockets)) socket.close();
    if (this.process.exitCode === null && !this.process.signalCode)
      process.kill(-this.process.pid!, "SIGKILL");
    await this.exited;
  }

  sendFrames(channel: Channel, frames: Frame[]) {
    this.#sending = this.#sending.then(() => this.#sockets[channel].send(frames));
  }

  /** A message that is ready to send, and the exchange that will collect its answers. */
  prepare(type: string, content: JsonObject = {}, rest: Partial<Outgoing> = {}) {
    const header = this.wire.header(type);
    const exchange = new Exchange(type.endsWith("_request"));
    this.#exchanges.set(header.msg_id, exchange);
    return { exchange, frames: this.wire.encode(header, { content, ...rest }) };
  }

  request(type: string, content: JsonObject = {}, rest: Partial<Outgoing> = {}, channel: Channel = "shell") {
    const { exchange, frames } = this.prepare(type, content, rest);
    this.sendFrames(channel, frames);
    return exchange;
  }

  submit(code: string, { cellId, ...content }: JsonObject = {}) {
    return this.request(
      "execute_request",
      { code, stop_on_error: false, ...content },
      { metadata: { cellId } },
    );
  }

  run(code: string, settings?: JsonObject) {
    return this.submit(code, settings).done;
  }

  /** Runs cells that must succeed, and gives the text of the last one's result. */
  async value(...cells: string[]) {
    let last;
    for (const code of cells) {
      last = await this.run(code);
      if (last.reply.status !== "ok") throw new Error(`${code}\n${last.traceback}`);
    }
    return last!.result;
  }

  /** Runs a cell that must fail, and gives its traceback. */
  async failure(code: string) {
    const exchange = await this.run(code);
    expect(exchange.reply.status, code).toBe("error");
    return exchange.traceback;
  }

  interrupt() {
    return this.request("interrupt_request", {}, {}, "control").done;
  }

  async #listen(channel: Channel | "iopub") {
    for await (const frames of this.#sockets[channel]) {
      if (channel === "iopub") await this.reading;
      const message = this.wire.decode(frames);
      this.#exchanges.get(message.parent.msg_id!)?.hear(message);
    }
  }
}

/** A kernel for the running test alone. */
export async function freshKernel(env?: NodeJS.ProcessEnv) {
  const kernel = new TestKernel();
  onTestFinished(() => kernel.stop());
  return kernel.start(env);
}

/** A kernel for all the tests of a file. */
export function sharedKernel(env?: NodeJS.ProcessEnv) {
  const kernel = new TestKernel();
  beforeAll(async () => void (await kernel.start(env)));
  afterAll(() => kernel.stop());
  return kernel;
}
