import type { Attachments, Frontend, StreamName } from "../cells/frontend.js";
import type { Header, JsonObject, Message } from "./message.js";
import type { Envelope } from "./output/ring.js";
import type { InboundChannel } from "./threads.js";

/** The way out of the main thread. */
export interface Transport {
  write(parent: Header, name: StreamName, data: string | Uint8Array): void;
  send(envelope: Envelope, content: JsonObject, buffers?: readonly Uint8Array[]): void;
}

/** The way back to the sender of one message. It stays valid after the reply, for late output. */
export class Sender implements Frontend {
  /** Drops all output but comm messages, for a silent request. */
  muted = false;
  /** Set while the sender can be asked for input. */
  asker: Frontend["ask"] | undefined;
  readonly #transport: Transport;
  readonly #parent: Header;
  readonly #identities: string[];

  constructor(transport: Transport, { header, identities }: Message) {
    this.#transport = transport;
    this.#parent = header;
    this.#identities = identities.map((identity) => Buffer.from(identity).toString("base64"));
  }

  write(stream: StreamName, data: string | Uint8Array): void {
    if (!this.muted) this.#transport.write(this.#parent, stream, data);
  }

  publish(type: string, content: JsonObject, { metadata, buffers }: Attachments = {}): void {
    if (this.muted && type !== "status" && !type.startsWith("comm_")) return;
    this.#transport.send(
      { kind: "message", channel: "iopub", type, parent: this.#parent, metadata },
      content,
      buffers,
    );
  }

  ask(prompt: string, password: boolean): Promise<string> {
    const refusal = "input: nobody can answer here; the cell has finished, or runs without a keyboard";
    return this.asker?.(prompt, password) ?? Promise.reject(new Error(refusal));
  }

  send(channel: InboundChannel, type: string, content: JsonObject): void {
    this.#transport.send(
      { kind: "message", channel, type, parent: this.#parent, identities: this.#identities },
      content,
    );
  }
}
