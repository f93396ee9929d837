import { native } from "../../../native/binding/addon.js";
import { uninterrupted } from "../../../native/binding/interruption.js";
import type { StreamName } from "../../cells/frontend.js";
import type { Header, JsonObject } from "../message.js";
import type { Descriptors } from "../threads.js";
import { Bell, MAX_RECORD_BYTES, RecordKind, Word, type Envelope, type Ring } from "./ring.js";

const CLOSE_MILLISECONDS = 1500;

/** Half of a surrogate pair, as left by cutting a string, has no UTF-8: Jupyter could not save the notebook. */
function wellFormedJson(content: JsonObject): string {
  const json = JSON.stringify(content);
  if (!json.includes("\\ud")) return json;
  return json.replace(/\\(?:\\|ud[89a-f]..)/g, (escape) => (escape === "\\\\" ? escape : "\uFFFD"));
}

/** The main thread's end of the output ring. */
export class Outbox {
  readonly #ring: Ring;
  readonly #descriptors: Descriptors;
  readonly #callReader: (urgent: boolean) => void;
  #announced: { name: StreamName; parent: Header } | undefined;

  constructor(ring: Ring, descriptors: Descriptors, callReader: (urgent: boolean) => void) {
    this.#ring = ring;
    this.#descriptors = descriptors;
    this.#callReader = callReader;
  }

  write(parent: Header, name: StreamName, data: string | Uint8Array): void {
    this.#awaitPipes();
    if (this.#announced?.parent !== parent || this.#announced.name !== name) {
      this.#announced = undefined;
      this.#parcel({ kind: "stream", name, parent }, []);
      this.#announced = { name, parent };
    }
    this.#split(data, RecordKind.Text, RecordKind.Text);
    this.#ringBell(Bell.Soon);
  }

  send(envelope: Envelope, content: JsonObject, buffers: readonly Uint8Array[] = []): void {
    const json = wellFormedJson(content);
    this.#awaitPipes();
    this.#parcel(envelope, [json, ...buffers]);
    this.#ringBell(Bell.Now);
  }

  /** Blocks until all has been sent and the sockets are closed. False if that took too long. */
  close(): boolean {
    native.flushStdio();
    this.send({ kind: "close" }, {});
    return Atomics.wait(this.#ring.words, Word.Closed, 0, CLOSE_MILLISECONDS) !== "timed-out";
  }

  /** What went straight to descriptors 1 and 2 before now must be read before what follows is written. */
  #awaitPipes(): void {
    const { words } = this.#ring;
    const { stdout, stderr } = this.#descriptors;
    const first = Atomics.load(words, Word.PipeRounds);
    for (;;) {
      const waiting = native.hasInput(stdout, stderr);
      const rounds = Atomics.load(words, Word.PipeRounds);
      // A child that never stops writing keeps the pipes full, but one whole round has taken all that matters.
      if ((!waiting && rounds % 2 === 0) || ((rounds - first) | 0) >= 3) return;
      Atomics.wait(words, Word.PipeRounds, rounds, 10);
    }
  }

  #parcel(envelope: Envelope, parts: (string | Uint8Array)[]): void {
    this.#record(RecordKind.Begin, "");
    for (const part of [JSON.stringify(envelope), ...parts])
      this.#split(part, RecordKind.Piece, RecordKind.Part);
    this.#record(RecordKind.End, "");
  }

  #split(data: string | Uint8Array, kind: RecordKind, lastKind: RecordKind): void {
    // A UTF-16 unit takes at most three bytes.
    if (data.length * 3 <= MAX_RECORD_BYTES) return this.#record(lastKind, data);
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    for (let at = 0; at < bytes.length; at += MAX_RECORD_BYTES) {
      const end = at + MAX_RECORD_BYTES;
      this.#record(end < bytes.length ? kind : lastKind, bytes.subarray(at, end));
    }
  }

  #record(kind: RecordKind, data: string | Uint8Array): void {
    if (this.#ring.filling) this.#ringBell(Bell.Now);
    this.#ring.write(kind, data);
  }

  #ringBell(level: Bell): void {
    const { words } = this.#ring;
    if (Atomics.load(words, Word.Bell) >= (level as number)) return;
    uninterrupted(() => {
      Atomics.store(words, Word.Bell, level);
      this.#callReader(level === Bell.Now);
    });
  }
}
