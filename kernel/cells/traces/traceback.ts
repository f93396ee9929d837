import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { inspect, types } from "node:util";

import { unmarked } from "../transform/markers.js";
import { cellSources } from "./cell-sources.js";
import { isHiddenFile, place } from "./stack.js";

/** An error as Jupyter's protocol has it. */
export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

const FRAME = /^ {4}at (?:async )?(?:.*? \()?(.+):(\d+):(\d+)\)?$/;
/** What Node puts before the stack of a syntax error in a file: the place, the line and a mark. */
const FILE_HEADING = /^(\/.+):(\d+)\n.*\n(\s*)\^/;
const MAX_LINE_WIDTH = 160;
const MAX_NESTED_ERRORS = 10;

const red = (text: string): string => `\x1b[31m${text}\x1b[0m`;

/** Thrown values are users' objects, whose getters and traps may throw in turn. */
function attempt<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function sourceLine(file: string, line: number): string | undefined {
  if (!isAbsolute(file)) return cellSources.get(file)?.line(line);
  if (file.includes("/node_modules/")) return undefined;
  return attempt(() => readFileSync(file, "utf8").split(/\r?\n/)[line - 1], undefined);
}

/** The line of source that a frame points at, with a mark under the place. */
function excerpt(frame: string): string[] {
  const [, file, line, column] = FRAME.exec(frame) ?? [];
  const whole = file && sourceLine(file, Number(line));
  if (!whole) return [];
  const skipped = whole.length > MAX_LINE_WIDTH ? Math.max(0, Number(column) - MAX_LINE_WIDTH / 2) : 0;
  const indent = whole.slice(skipped, Number(column) - 1).replace(/[^\t]/gu, " ");
  return [
    `      ${line} | ${whole.slice(skipped, skipped + MAX_LINE_WIDTH)}`,
    `      ${" ".repeat(line.length)} | ${indent}${red("^")}`,
  ];
}

/** Frames with their source. One that came before, as in a recursion, is only counted. */
function annotated(frames: string[]): string[] {
  return [...new Set(frames)].flatMap((frame) => {
    const count = frames.filter((each) => each === frame).length;
    return [count > 1 ? `${frame} (${count} times)` : frame, ...excerpt(frame)];
  });
}

export function failure(ename: string, evalue: string, frames: string[]): Failure {
  return { ename, evalue, traceback: [red(ename) + (evalue && `: ${evalue}`), ...annotated(frames)] };
}

function describe(thrown: unknown, lastSeen: string[]): Failure {
  const isError = attempt(() => types.isNativeError(thrown) || thrown instanceof Error, false);
  if (!isError) {
    const shown = typeof thrown === "string" && thrown ? thrown : attempt(() => inspect(thrown), "an object");
    return failure("Uncaught", shown, lastSeen);
  }
  const error = thrown as Error;
  const name = attempt(() => String(error.name === "Error" ? error.constructor.name : error.name), "");
  const message = attempt(() => String(error.message), "");
  const stack = attempt(() => String(error.stack), "");
  const afterMessage = stack.slice(stack.includes(message) ? stack.indexOf(message) + message.length : 0);
  // A stack that was made on another thread, as for a failed import, still has all its frames.
  const frames = afterMessage
    .split("\n")
    .filter((line) => line.startsWith("    at ") && !isHiddenFile(FRAME.exec(line)?.[1] ?? ""));
  const [, file, line, indent] = FILE_HEADING.exec(stack) ?? [];
  if (file) frames.unshift(`    at ${place(file, { line: Number(line), column: indent.length + 1 })}`);
  const inCell = frames.some((frame) => cellSources.has(FRAME.exec(frame)?.[1] ?? ""));
  return failure(name || "Error", unmarked(message), inCell ? frames : [...frames, ...lastSeen]);
}

function relatives(error: unknown): [relation: string, value: unknown][] {
  if (!types.isNativeError(error)) return [];
  const members = error instanceof AggregateError ? [...(error.errors as unknown[])] : [];
  // What `using` throws when disposal fails after an error.
  if ("suppressed" in error && "error" in error) members.push(error.error, error.suppressed);
  return [
    ...members.map((member): [string, unknown] => ["Includes", member]),
    ...(error.cause === undefined ? [] : [["Caused by", error.cause] as [string, unknown]]),
  ];
}

/** Any thrown value as a traceback. `lastSeen` are the frames to give if it names no cell itself. */
export function failureOf(thrown: unknown, lastSeen: string[] = []): Failure {
  const result = describe(thrown, lastSeen);
  const seen = new Set([thrown]);
  for (const error of seen) {
    for (const [relation, value] of attempt(() => relatives(error), [])) {
      if (seen.has(value) || seen.size > MAX_NESTED_ERRORS) continue;
      seen.add(value);
      const [first, ...rest] = describe(value, []).traceback;
      result.traceback.push(`${relation} ${first}`, ...rest);
    }
  }
  return result;
}
