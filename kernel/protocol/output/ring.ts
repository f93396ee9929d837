// Everything that the main thread sends goes through this buffer, in order. It needs no event loop, so a busy
// cell's output flows, and it is small, so a cell that floods is made to wait.

import type { StreamName } from "../../cells/frontend.js";
import type { Header, JsonObject } from "../message.js";
import type { InboundChannel } from "../threads.js";

const CAPACITY = 1 << 18;
const HEADER_BYTES = 4;
export const MAX_RECORD_BYTES = 1 << 15;

/** An interrupt can stop the writer between any two records, so each sequence can be abandoned. */
export enum RecordKind {
  /** Bytes of the stream that was announced last. */
  Text,
  /** Starts a parcel: an `Envelope` as JSON, then its other parts. */
  Begin,
  /** Some bytes of a part. */
  Piece,
  /** The last bytes of a part. */
  Part,
  End,
}

export type Envelope =
  | { kind: "stream"; name: StreamName; parent: Header }
  /** Its content as JSON follows, then its buffers. */
  | {
      kind: "message";
      channel: InboundChannel | "iopub";
      type: string;
      parent: Header;
      metadata?: JsonObject;
      /** In base64. */
      identities?: string[];
    }
  | { kind: "close" };

/** Indices into `Ring.words`. */
export enum Word {
  Written,
  Read,
  /** A `Bell`: how loudly the reader has been called since it last looked. */
  Bell,
  /** Counts up before and after the reader empties the descriptors' pipes, so it is odd meanwhile. */
  PipeRounds,
  /** 1 once the sockets have sent everything and closed. */
  Closed,
}

export enum Bell {
  Silent,
  Soon,
  Now,
}

const WORD_BYTES = 32;

/** A queue of records in shared memory, for one writing thread and one reading thread. */
export class Ring {
  readonly words: Int32Array;
  readonly #bytes: Buffer;
  /** Holds one record while it is put together. */
  readonly #draft = Buffer.alloc(HEADER_BYTES + MAX_RECORD_BYTES);

  constructor(readonly memory = new SharedArrayBuffer(WORD_BYTES + CAPACITY)) {
    this.words = new Int32Array(memory, 0, WORD_BYTES / 4);
    this.#bytes = Buffer.from(memory, WORD_BYTES);
  }

  /** Whether the reader should be hurried. */
  get filling(): boolean {
    return ((this.words[Word.Written] - Atomics.load(this.words, Word.Read)) | 0) > CAPACITY / 2;
  }

  /** Blocks until there is room. Precondition: the data's bytes are at most `MAX_RECORD_BYTES`. */
  write(kind: RecordKind, data: string | Uint8Array): void {
    const draft = this.#draft;
    if (typeof data !== "string") draft.set(data, HEADER_BYTES);
    const size = HEADER_BYTES + (typeof data === "string" ? draft.write(data, HEADER_BYTES) : data.length);
    draft.writeInt32LE((size << 8) | kind);

    const written = this.words[Word.Written];
    for (let read; ((written + size - (read = Atomics.load(this.words, Word.Read))) | 0) > CAPACITY;) {
      Atomics.wait(this.words, Word.Read, read);
    }
    const copied = draft.copy(this.#bytes, written & (CAPACITY - 1), 0, size);
    if (copied < size) draft.copy(this.#bytes, 0, copied, size);
    Atomics.store(this.words, Word.Written, written + size);
  }

  /** Takes the records before `end`, which is a value that `Word.Written` has had. */
  read(end: number, take: (kind: RecordKind, data: Buffer) => void): void {
    const start = this.words[Word.Read];
    const bytes = Buffer.allocUnsafe((end - start) | 0);
    const copied = this.#bytes.copy(bytes, 0, start & (CAPACITY - 1));
    this.#bytes.copy(bytes, copied);
    Atomics.store(this.words, Word.Read, end);
    Atomics.notify(this.words, Word.Read);

    for (let at = 0; at < bytes.length;) {
      const header = bytes.readInt32LE(at);
      take(header & 0xff, bytes.subarray(at + HEADER_BYTES, (at += header >> 8)));
    }
  }
}
