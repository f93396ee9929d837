import { NumberLiteral } from "./json-parse.js";

/** How Python writes the number that it reads from `literal`. */
function pythonNumber(literal: string): string {
  if (/^-?\d+$/.test(literal)) return literal === "-0" ? "0" : literal;
  const value = Number(literal);
  if (!Number.isFinite(value)) return literal;
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e16) return value.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** Python sorts by code point. JavaScript's own order, by UTF-16 unit, puts emoji before U+E000. */
function byCodePoint(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** What Python's `json.dumps(value, indent=1, sort_keys=True, ensure_ascii=False)` gives. */
export function formatJson(value: unknown, margin: string = "\n"): string {
  if (typeof value === "number") return pythonNumber(String(value));
  if (value instanceof NumberLiteral) return pythonNumber(value.text);
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${margin} `;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const items = Array.isArray(value)
    ? value.map((item) => formatJson(item, inner))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .sort(([a], [b]) => byCodePoint(a, b))
        .map(([key, item]) => `${JSON.stringify(key)}: ${formatJson(item, inner)}`);
  return items.length === 0 ? open + close : open + inner + items.join(`,${inner}`) + margin + close;
}
