import { setTimeout as sleep } from "node:timers/promises";

import { Router, XPublisher } from "zeromq";

import { addressOf, CHANNELS, writeConnection, type Channel, type Connection } from "../connection.js";
import type { Listeners } from "../listeners.js";
import type { Header, Message } from "../message.js";
import type { InboundChannel } from "../threads.js";
import { Wire, WireError, type Frame, type Outgoing } from "../wire.js";
import { Publisher, PUBLISHER_OPTIONS } from "./publisher.js";
import { SendQueue } from "./send-queue.js";

const LINGER_MILLISECONDS = 500;
const STDIN_CONNECT_ATTEMPTS = 250;

/** An option of libzmq for which the package has no property. */
const ZMQ_USE_FD = 89;
interface RawOptions {
  setInt32Option(option: number, value: number): void;
}

export interface SocketEvents {
  message(channel: InboundChannel, message: Message): void;
  /** IOPub has stopped being congested. */
  relief(): void;
  log(text: string): void;
}

/** The kernel's five sockets. */
export class Sockets {
  readonly #wire: Wire;
  readonly #events: SocketEvents;
  readonly #sockets;
  readonly #queues: Record<InboundChannel, SendQueue>;
  #publisher!: Publisher;

  constructor(connection: Connection, events: SocketEvents) {
    this.#wire = new Wire(connection);
    this.#events = events;
    const shared = { linger: LINGER_MILLISECONDS, ipv6: connection.ip.includes(":") };
    // Handover lets a client that reconnects keep its identity. No limit: replies must not be dropped.
    const routing = { ...shared, handover: true, sendHighWaterMark: 0 };
    this.#sockets = {
      shell: new Router(routing),
      control: new Router(routing),
      stdin: new Router({ ...routing, mandatory: true }),
      iopub: new XPublisher({ ...shared, ...PUBLISHER_OPTIONS }),
      hb: new Router({ ...shared, linger: 0 }),
    };
    const queue = (send: (frames: Frame[]) => Promise<void>): SendQueue => new SendQueue(send, this.#report);
    this.#queues = {
      shell: queue((frames) => this.#sockets.shell.send(frames)),
      control: queue((frames) => this.#sockets.control.send(frames)),
      stdin: queue((frames) => this.#sendWhenConnected(frames)),
    };
  }

  get congested(): boolean {
    return this.#publisher.congested;
  }

  /** Ports of 0 are chosen here, and written back to the file. */
  async bind(connection: Connection, file: string, listeners: Listeners): Promise<void> {
    const bound = { ...connection };
    const bindOne = async (channel: Channel): Promise<void> => {
      const [socket, address] = [this.#sockets[channel], addressOf(connection, channel)];
      (socket as unknown as RawOptions).setInt32Option(ZMQ_USE_FD, listeners[channel] ?? -1);
      await socket.bind(address).catch((error: Error) => {
        throw new Error(`cannot listen on ${address}: ${error.message}`);
      });
      bound[`${channel}_port`] = Number(/\d+$/.exec(socket.lastEndpoint!)![0]);
    };
    const failed = (await Promise.allSettled(CHANNELS.map(bindOne))).find(
      (result) => result.status === "rejected",
    );
    if (failed) {
      // A thread that ends with open sockets aborts the process.
      for (const socket of Object.values(this.#sockets)) socket.close();
      throw failed.reason;
    }
    if (CHANNELS.some((channel) => connection[`${channel}_port`] === 0)) writeConnection(file, bound);

    this.#publisher = new Publisher(this.#sockets.iopub, () => this.#events.relief(), this.#report);
    for (const channel of ["shell", "control", "stdin"] as const) this.#receive(channel).catch(this.#report);
    this.#echoHeartbeats().catch(this.#report);
  }

  send(channel: InboundChannel | "iopub", type: string, outgoing: Outgoing): Header {
    const header = this.#wire.header(type);
    if (channel === "iopub")
      this.#publisher.publish(this.#wire.encode(header, { ...outgoing, identities: [type] }));
    else this.#queues[channel].push(this.#wire.encode(header, outgoing));
    return header;
  }

  async close(): Promise<void> {
    const queues = [this.#publisher, this.#queues.shell, this.#queues.control];
    await Promise.race([Promise.all(queues.map((queue) => queue.drained())), sleep(LINGER_MILLISECONDS)]);
    for (const socket of Object.values(this.#sockets)) socket.close();
  }

  readonly #report = (error?: Error): void => {
    if (error && !this.#sockets.shell.closed) this.#events.log(`socket error: ${error.message}`);
  };

  async #receive(channel: InboundChannel): Promise<void> {
    for await (const frames of this.#sockets[channel]) {
      try {
        this.#events.message(channel, this.#wire.decode(frames));
      } catch (error) {
        const reason = error instanceof WireError ? error.message : String(error);
        this.#events.log(`dropped a message on ${channel}: ${reason}`);
      }
    }
  }

  async #echoHeartbeats(): Promise<void> {
    for await (const frames of this.#sockets.hb) await this.#sockets.hb.send(frames);
  }

  /** A client's stdin socket may connect a moment after its first cell has asked for input. */
  async #sendWhenConnected(frames: Frame[]): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.#sockets.stdin.send(frames);
      } catch (error) {
        if (attempt === STDIN_CONNECT_ATTEMPTS) throw error;
        await sleep(20);
      }
    }
  }
}
