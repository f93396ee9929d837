import { setTimeout as delay } from "node:timers/promises";

import type { Connection } from "../../protocol/connection.js";
import type { JsonObject, Message } from "../../protocol/message.js";
import { Channels } from "./channels.js";
import { settlesWithin } from "./deadline.js";
import { KernelProcess, type ProcessOptions } from "./kernel-process.js";

const GREETING_REPEAT_MS = 50;
const SHUTDOWN_GRACE_MS = 1000;
const QUIET_MS = 50;

export interface StartOptions extends ProcessOptions {
  /** Abandons the start: the process is ended and the signal's reason is thrown. */
  signal?: AbortSignal;
}

export interface RequestOptions {
  metadata?: JsonObject;
  /** Gets every IOPub message that the request causes, even after its reply. */
  onMessage?: (message: Message) => void;
}

interface Pending {
  reply?: JsonObject;
  idle?: boolean;
  resolve: (reply: JsonObject) => void;
  reject: (error: Error) => void;
}

/**
 * Starts a kernel process and talks to it over ZeroMQ.
 *
 *     const kernel = await KernelClient.start({ signal: AbortSignal.timeout(30_000) });
 *     const reply = await kernel.execute("1 + 1", { onMessage }).finally(() => kernel.shutdown());
 */
export class KernelClient {
  readonly #process: KernelProcess;
  readonly #channels: Channels;
  readonly #pending = new Map<string, Pending>();
  readonly #listeners = new Map<string, (message: Message) => void>();
  #broadcasts = 0;
  #failure?: Error;

  /** Resolves once no output can be missed. Throws a `DeadKernelError` if the kernel ends before that. */
  static async start({ signal, ...options }: StartOptions = {}): Promise<KernelClient> {
    signal?.throwIfAborted();
    const kernel = new KernelProcess(options);
    signal?.addEventListener("abort", kernel.kill);
    let client: KernelClient | undefined;
    try {
      client = new KernelClient(kernel, await kernel.connection());
      await client.#greet();
      return client;
    } catch (error) {
      kernel.kill();
      await (client ? client.shutdown() : kernel.ended);
      signal?.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener("abort", kernel.kill);
    }
  }

  private constructor(kernel: KernelProcess, connection: Connection) {
    this.#process = kernel;
    this.#channels = new Channels(connection, {
      reply: ({ parent, content }) => this.#advance(parent.msg_id ?? "", { reply: content }),
      broadcast: (message) => this.#hear(message),
      failure: (error) => this.#fail(error as Error),
    });
    void kernel.ended.then(async (death) => {
      if (this.#pending.size > 0) await this.#drain();
      this.#fail(death);
    });
  }

  /** Sends a shell request. Gives the reply's content once the kernel is idle again, or throws if it dies. */
  request(type: string, content: JsonObject = {}, options: RequestOptions = {}): Promise<JsonObject> {
    if (this.#failure) return Promise.reject(this.#failure);
    const id = this.#channels.send("shell", type, content, options.metadata);
    if (options.onMessage) this.#listeners.set(id, options.onMessage);
    return new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
  }

  /** Runs code as a cell. An error in the code is a reply with the status `error`. */
  execute(code: string, options?: RequestOptions): Promise<JsonObject> {
    const settings = { silent: false, store_history: true, allow_stdin: false, stop_on_error: false };
    return this.request("execute_request", { code, user_expressions: {}, ...settings }, options);
  }

  interrupt(): void {
    if (!this.#failure) this.#channels.send("control", "interrupt_request", {});
  }

  /** Stops listening, asks an idle kernel to leave, and then ends whatever is left of its process group. */
  async shutdown(): Promise<void> {
    this.#listeners.clear();
    if (!this.#failure && this.#pending.size === 0) {
      this.#channels.send("control", "shutdown_request", { restart: false });
      await settlesWithin(this.#process.ended, SHUTDOWN_GRACE_MS);
    }
    this.#process.kill();
    this.#fail(await this.#process.ended);
  }

  /** A subscription takes effect some time after it is made: ask until a status comes through. */
  async #greet(): Promise<void> {
    for (;;) {
      const answer = this.request("kernel_info_request");
      if (await settlesWithin(answer, GREETING_REPEAT_MS)) await answer;
      if (this.#broadcasts > 0) break;
    }
    // The statuses of the earlier greetings may never come.
    this.#pending.clear();
  }

  #hear(message: Message): void {
    const id = message.parent.msg_id ?? "";
    this.#broadcasts++;
    this.#listeners.get(id)?.(message);
    if (message.header.msg_type === "status" && message.content.execution_state === "idle") {
      this.#advance(id, { idle: true });
    }
  }

  /** The reply and the idle status travel on different sockets, so either may come first. */
  #advance(id: string, progress: Partial<Pending>): void {
    const pending = this.#pending.get(id);
    if (!pending) return;
    const { reply, idle, resolve } = Object.assign(pending, progress);
    if (!reply || !idle) return;
    this.#pending.delete(id);
    resolve(reply);
  }

  /** What a kernel sent before it died may still be queued. */
  async #drain(): Promise<void> {
    let before: number;
    do {
      before = this.#broadcasts;
      await delay(QUIET_MS);
    } while (this.#broadcasts > before);
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    this.#channels.close();
    for (const { reject } of this.#pending.values()) reject(this.#failure);
    this.#pending.clear();
  }
}
