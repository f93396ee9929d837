import { types } from "node:util";

import { quote } from "../../alias/status/arguments.js";
import { invalidArgument } from "../../alias/status/error.js";

/** The forms of one output, by MIME type. */
export type MimeBundle = Record<string, unknown>;

const MIME_TYPE = /^[\w.+-]+\/[\w.+-]+$/;
const JSON_TYPE = /^application\/(?:.*\+)?json$/;

/** The bytes of any binary value, without a copy. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : undefined;
}

/** A snapshot of a value as JSON will have it, with typed arrays as lists. */
export function jsonValue(method: string, name: string, value: unknown): unknown {
  const listed = (_: string, part: unknown): unknown => (types.isTypedArray(part) ? [...part] : part);
  let text: string | undefined;
  try {
    text = JSON.stringify(value, listed);
  } catch (error) {
    throw invalidArgument(method, `${name} cannot be written as JSON: ${(error as Error).message}`);
  }
  if (text === undefined)
    throw invalidArgument(method, `${name} cannot be written as JSON: it is ${quote(value)}`);
  return JSON.parse(text);
}

function encoded(method: string, type: string, value: unknown): unknown {
  if (!MIME_TYPE.test(type)) throw invalidArgument(method, `${quote(type)} is not a MIME type`);
  if (JSON_TYPE.test(type)) return jsonValue(method, `the ${type} data`, value);
  if (typeof value === "string") return value;
  if (Array.isArray(value) && value.every((line) => typeof line === "string")) return value.join("");
  const bytes = bytesOf(value);
  if (!bytes)
    throw invalidArgument(method, `the ${type} data must be a string or bytes, not ${quote(value)}`);
  return Buffer.from(bytes).toString(type.startsWith("text/") || type.endsWith("+xml") ? "utf8" : "base64");
}

/** A bundle as notebooks store it: JSON, text or base64, and always with a text form. */
export function validBundle(method: string, given: unknown, plainText: () => string): MimeBundle {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw invalidArgument(method, `expected an object of data by MIME type, not ${quote(given)}`);
  }
  const forms = Object.entries(given).filter(([, value]) => value !== undefined);
  const bundle: MimeBundle = Object.fromEntries(
    forms.map(([type, value]) => [type, encoded(method, type, value)]),
  );
  bundle["text/plain"] ??= plainText();
  return bundle;
}
