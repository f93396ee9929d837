import { createHmac, createSecretKey, randomUUID, timingSafeEqual, type KeyObject } from "node:crypto";

import type { Connection } from "./connection.js";
import { isJsonObject, PROTOCOL_VERSION, type Header, type JsonObject, type Message } from "./message.js";

const DELIMITER = Buffer.from("<IDS|MSG>");
/** As many as `jupyter_client` remembers. Two generations are kept, so the newest this many are always known. */
const REMEMBERED_SIGNATURES = 65_536;

export type Frame = Uint8Array | string;

/** What a sender supplies. `content` may be encoded already, which is then not copied again. */
export interface Outgoing {
  content: JsonObject | Uint8Array;
  identities?: readonly Frame[];
  parent?: Partial<Header>;
  metadata?: JsonObject;
  buffers?: readonly Uint8Array[];
}

/** Why a received message was dropped. */
export class WireError extends Error {}

function parsePart(frame: Buffer, name: string): JsonObject {
  let part: unknown;
  try {
    part = JSON.parse(frame.toString());
  } catch {
    throw new WireError(`its ${name} is not JSON`);
  }
  if (!isJsonObject(part)) throw new WireError(`its ${name} is not a JSON object`);
  return part;
}

/** Turns messages into signed ZeroMQ frames and back, for one end of one connection. */
export class Wire {
  readonly #session = randomUUID();
  readonly #key: KeyObject | undefined;
  readonly #algorithm: string;
  #sent = 0;
  #seen = new Set<string>();
  #seenBefore = new Set<string>();

  constructor({ key, signature_scheme }: Pick<Connection, "key" | "signature_scheme">) {
    this.#key = key === "" ? undefined : createSecretKey(key, "utf8");
    this.#algorithm = signature_scheme.replace("hmac-", "");
  }

  header(type: string): Header {
    return {
      msg_id: `${this.#session}_${this.#sent++}`,
      msg_type: type,
      session: this.#session,
      username: "splinebook",
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
  }

  encode(header: Header, { content, identities = [], parent, metadata, buffers = [] }: Outgoing): Frame[] {
    const parts = [header, parent ?? {}, metadata ?? {}, content].map((part) =>
      part instanceof Uint8Array ? part : JSON.stringify(part),
    );
    return [...identities, DELIMITER, this.#sign(parts), ...parts, ...buffers];
  }

  /** Throws a `WireError` for a message that is malformed, wrongly signed, or seen before. */
  decode(frames: Buffer[]): Message {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    if (start < 0 || frames.length < start + 6) throw new WireError("it lacks some of the protocol's frames");
    const parts = frames.slice(start + 2, start + 6);
    this.#verify(frames[start + 1], parts);
    const header = parsePart(parts[0], "header");
    if (typeof header.msg_id !== "string" || typeof header.msg_type !== "string") {
      throw new WireError("its header lacks msg_id or msg_type");
    }
    return {
      identities: frames.slice(0, start),
      header: header as unknown as Header,
      parent: parsePart(parts[1], "parent header"),
      metadata: parsePart(parts[2], "metadata"),
      content: parsePart(parts[3], "content"),
      buffers: frames.slice(start + 6),
    };
  }

  /** An empty key turns signing off, as the protocol says. */
  #sign(parts: readonly Frame[]): string {
    if (!this.#key) return "";
    const hmac = createHmac(this.#algorithm, this.#key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }

  #verify(given: Buffer, parts: Buffer[]): void {
    if (!this.#key) return;
    const signature = this.#sign(parts);
    if (given.length !== signature.length || !timingSafeEqual(given, Buffer.from(signature))) {
      throw new WireError("its signature is wrong");
    }
    if (this.#seen.has(signature) || this.#seenBefore.has(signature)) throw new WireError("it is a replay");
    if (this.#seen.size >= REMEMBERED_SIGNATURES) [this.#seenBefore, this.#seen] = [this.#seen, new Set()];
    this.#seen.add(signature);
  }
}
