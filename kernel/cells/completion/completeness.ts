import { parseSync, type OxcError } from "oxc-parser";

import { openBrackets, tokenize, type Token } from "./tokens.js";

export type Completeness =
  { status: "complete" | "invalid" | "unknown" } | { status: "incomplete"; indent: string };

const INDENT = "  ";

function firstError(code: string): OxcError | undefined {
  return parseSync("cell.ts", code, { sourceType: "module" }).errors.at(0);
}

/** Whether the parser was content until the text ran out. */
function ranOut(code: string): boolean {
  // The padding keeps an error at the end of input apart from one on the last token.
  const error = firstError(`${code}\n `);
  return error?.labels.some(({ start }) => start > code.length) ?? false;
}

/** One step in from the line that opened the innermost bracket, or that began the unfinished statement. */
function indentAfter(code: string, tokens: Token[]): string {
  const bracket = openBrackets(tokens).at(-1);
  const marginAt = (offset: number): string =>
    /^[ \t]*/.exec(code.slice(code.lastIndexOf("\n", offset) + 1))?.[0] ?? "";
  if (bracket) return marginAt(bracket.start) + INDENT;
  const last = tokens[tokens.length - 1];
  return code.startsWith("@", code.lastIndexOf("\n", last.start) + 1) ? "" : INDENT;
}

/** Whether a console should run the code, or wait for another line. */
export function completeness(code: string): Completeness {
  const readings = /^\s*\{/.test(code) ? [code, `(${code}`] : [code];
  if (!firstError(code) || (readings.length > 1 && !firstError(`(${code}\n)`))) return { status: "complete" };
  const tokens = tokenize(code);
  const last = tokens.at(-1);
  if (!last) return { status: "invalid" };
  if (last.open && !last.text.startsWith("//")) {
    const continues = last.kind !== "string" || (last.end === code.length && /\\\n?$/.test(last.text));
    // An indent would become part of the text.
    return continues ? { status: "incomplete", indent: "" } : { status: "invalid" };
  }
  // Some statements are judged only once whole, such as `const x` and `try {}`.
  const unfinished =
    readings.some(ranOut) ||
    [" = 0", "finally {}", "class C {}"].some((end) => !firstError(`${code}\n${end}`));
  return unfinished ? { status: "incomplete", indent: indentAfter(code, tokens) } : { status: "invalid" };
}
