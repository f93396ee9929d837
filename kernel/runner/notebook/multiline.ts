import { mapValues, type MimeBundle } from "./document.js";
import { formatJson } from "./json-format.js";

/** The place after each line ending that Python's `str.splitlines` knows. */
// eslint-disable-next-line no-control-regex
const LINE_END = /(?<=[\n\v\f\x1c-\x1e\x85\u2028\u2029]|\r(?!\n))/;
const JSON_TYPE = /^application\/(.*\+)?json$/;
const SPLIT_TYPE = /^text\/|^application\/javascript$|^image\/svg\+xml$/;

export function splitLines(text: string): string[] {
  return text === "" ? [] : text.split(LINE_END);
}

/** The text of a string or a list of lines; undefined for anything else. */
export function joinLines(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  return Array.isArray(value) && value.every((line) => typeof line === "string") ? value.join("") : undefined;
}

export function splitBundle(bundle: MimeBundle): MimeBundle {
  return mapValues(bundle, (value, type) =>
    typeof value === "string" && SPLIT_TYPE.test(type) ? splitLines(value) : value,
  );
}

/** nbformat allows structured data under JSON types only. Under any other type it becomes JSON text. */
export function joinBundle(bundle: MimeBundle): MimeBundle {
  return mapValues(bundle, (value, type) =>
    JSON_TYPE.test(type) ? value : (joinLines(value) ?? formatJson(value)),
  );
}
