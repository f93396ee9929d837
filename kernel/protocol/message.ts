export const PROTOCOL_VERSION = "5.3";

export type JsonObject = Record<string, unknown>;

export interface Header {
  msg_id: string;
  msg_type: string;
  session?: string;
  username?: string;
  date?: string;
  version?: string;
}

export interface Message {
  /** Where a router socket sends the answer, or the topic on IOPub. */
  identities: Uint8Array[];
  header: Header;
  parent: Partial<Header>;
  metadata: JsonObject;
  content: JsonObject;
  buffers: Uint8Array[];
}

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
