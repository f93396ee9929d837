import type { Frame } from "../wire.js";

/** So that a flood of small messages is also cut short, each counts as this much more than it is. */
const MESSAGE_OVERHEAD_BYTES = 2048;

function weight(frames: Frame[]): number {
  return frames.reduce((sum, frame) => sum + frame.length, MESSAGE_OVERHEAD_BYTES);
}

/** Sends messages one after another: a ZeroMQ socket refuses a send while another is under way. */
export class SendQueue {
  /** Roughly the bytes that are waiting. */
  backlog = 0;
  #tail: Promise<void> = Promise.resolve();

  constructor(
    private readonly send: (frames: Frame[]) => Promise<void>,
    private readonly onSent: (error?: Error) => void,
  ) {}

  push(frames: Frame[]): void {
    const bytes = weight(frames);
    const settle = (error?: Error): void => {
      this.backlog -= bytes;
      this.onSent(error);
    };
    this.backlog += bytes;
    this.#tail = this.#tail.then(() => this.send(frames)).then(() => settle(), settle);
  }

  /** Resolves when what is queued now has gone. */
  drained(): Promise<void> {
    return this.#tail;
  }
}
