import { Dealer, Subscriber } from "zeromq";

import { addressOf, type Connection } from "../../protocol/connection.js";
import type { JsonObject, Message } from "../../protocol/message.js";
import { Wire } from "../../protocol/wire.js";

export type RequestChannel = "shell" | "control";

export interface Receiver {
  reply(message: Message): void;
  broadcast(message: Message): void;
  failure(error: unknown): void;
}

/** A high-water mark of 0 is no limit: ZeroMQ drops what a subscriber has no room for. */
const SOCKET_OPTIONS = { linger: 0, receiveHighWaterMark: 0 };

/** A client's sockets to one kernel. It has no stdin channel, since nobody is there to answer. */
export class Channels {
  readonly #wire: Wire;
  readonly #receiver: Receiver;
  readonly #sockets = {
    shell: new Dealer(SOCKET_OPTIONS),
    control: new Dealer(SOCKET_OPTIONS),
    iopub: new Subscriber(SOCKET_OPTIONS),
  };
  /** A socket throws if a send overlaps another. */
  readonly #lastSend = { shell: Promise.resolve(), control: Promise.resolve() };

  constructor(connection: Connection, receiver: Receiver) {
    this.#wire = new Wire(connection);
    this.#receiver = receiver;
    this.#sockets.iopub.subscribe();
    for (const channel of ["iopub", "shell", "control"] as const) {
      this.#sockets[channel].connect(addressOf(connection, channel));
      this.#receive(channel).catch((error: unknown) => receiver.failure(error));
    }
  }

  /** Returns the message's id, which the kernel's answers name as their parent. */
  send(channel: RequestChannel, type: string, content: JsonObject, metadata?: JsonObject): string {
    const header = this.#wire.header(type);
    const frames = this.#wire.encode(header, { content, metadata });
    this.#lastSend[channel] = this.#lastSend[channel]
      .then(() => this.#sockets[channel].send(frames))
      .catch((error: unknown) => this.#receiver.failure(error));
    return header.msg_id;
  }

  close(): void {
    for (const socket of Object.values(this.#sockets)) socket.close();
  }

  async #receive(channel: RequestChannel | "iopub"): Promise<void> {
    for await (const frames of this.#sockets[channel]) {
      this.#receiver[channel === "iopub" ? "broadcast" : "reply"](this.#wire.decode(frames));
    }
  }
}
