import { setTimeout as sleep } from "node:timers/promises";

import type { XPublisher } from "zeromq";

import type { Frame } from "../wire.js";
import { SendQueue } from "./send-queue.js";

const MAX_BACKLOG_BYTES = 16 << 20;
/** How long a subscriber may take nothing before it is left behind. */
const STALL_MILLISECONDS = 5000;
const RETRY_MILLISECONDS = 2;

/** Kept low because ZeroMQ counts messages and not bytes. The backlog is held here instead. */
export const PUBLISHER_OPTIONS = { sendHighWaterMark: 128, sendTimeout: 0, noDrop: true };

/**
 * IOPub without losses. A plain publisher drops what a slow subscriber cannot take, and all that comes before
 * the first one joins. This one waits, unless a subscriber has stopped reading and holds up the kernel or others.
 */
export class Publisher {
  readonly #socket: XPublisher;
  readonly #queue: SendQueue;
  #subscribers = 0;
  #awaitsFirst = true;

  /** `onRelief` is called when it stops being congested. */
  constructor(socket: XPublisher, onRelief: () => void, onError: (error: Error) => void) {
    this.#socket = socket;
    socket.verbosity = "allSubsUnsubs";
    this.#queue = new SendQueue(
      (frames) => this.#send(frames),
      (error) => {
        if (error) onError(error);
        if (!this.congested || this.#queue.backlog > MAX_BACKLOG_BYTES / 2) return;
        this.congested = false;
        onRelief();
      },
    );
    this.#countSubscribers().catch(onError);
  }

  congested = false;

  publish(frames: Frame[]): void {
    this.#queue.push(frames);
    this.congested ||= this.#queue.backlog > MAX_BACKLOG_BYTES;
  }

  drained(): Promise<void> {
    this.#awaitsFirst = false;
    return this.#queue.drained();
  }

  async #countSubscribers(): Promise<void> {
    for await (const [[subscribes]] of this.#socket) {
      if (subscribes <= 1) this.#subscribers += subscribes ? 1 : -1;
      this.#awaitsFirst = false;
    }
  }

  async #send(frames: Frame[]): Promise<void> {
    const started = performance.now();
    while (this.#awaitsFirst || !(await this.#offer(frames))) {
      const stalled = performance.now() - started > STALL_MILLISECONDS;
      if (stalled && (this.congested || this.#subscribers > 1)) return this.#leaveBehind(frames);
      await sleep(RETRY_MILLISECONDS);
    }
  }

  async #offer(frames: Frame[]): Promise<boolean> {
    try {
      await this.#socket.send(frames);
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EAGAIN") return false;
      throw error;
    }
  }

  /** After one dropped message, ZeroMQ passes over a subscriber until it reads again. */
  async #leaveBehind(frames: Frame[]): Promise<void> {
    this.#awaitsFirst = false;
    this.#socket.noDrop = false;
    await this.#offer(frames);
    this.#socket.noDrop = true;
  }
}
