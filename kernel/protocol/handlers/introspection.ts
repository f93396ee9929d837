import type { Assistant } from "../../cells/completion/assistant.js";
import type { History, HistoryEntry } from "../../cells/history.js";
import type { JsonObject } from "../message.js";
import type { Request } from "../request.js";

/** History does not outlast the process, so there is one session. */
const SESSION = 1;

/** The protocol counts code points, and JavaScript counts UTF-16 units. */
function cursorOf(request: Request): { code: string; offset: number } {
  const code = request.text("code");
  const points = Math.max(0, request.number("cursor_pos") ?? Infinity);
  return { code, offset: [...code].slice(0, points).join("").length };
}

export async function complete(assistant: Assistant, request: Request): Promise<JsonObject> {
  const { code, offset } = cursorOf(request);
  const completion = await assistant.complete(code, offset);
  const [start, end] = [completion.start, completion.end].map((units) => [...code.slice(0, units)].length);
  return {
    status: "ok",
    matches: completion.matches.map(({ text }) => text),
    cursor_start: start,
    cursor_end: end,
    metadata: { _jupyter_types_experimental: completion.matches.map((match) => ({ ...match, start, end })) },
  };
}

export async function inspect(assistant: Assistant, request: Request): Promise<JsonObject> {
  const { code, offset } = cursorOf(request);
  const data = await assistant.inspect(code, offset, request.number("detail_level") ? 1 : 0);
  return { status: "ok", found: data !== null, data: data ?? {}, metadata: {} };
}

function entriesFor(history: History, request: Request): HistoryEntry[] {
  const access = request.text("hist_access_type", "tail");
  const count = request.number("n");
  if (access === "tail") return history.tail(count);
  if (access === "search")
    return history.search(request.text("pattern", "*"), request.flag("unique", false), count);
  if (access !== "range") throw new TypeError('hist_access_type must be "range", "tail" or "search"');
  const session = request.number("session") || SESSION;
  return session === SESSION
    ? history.range(request.number("start") ?? 1, request.number("stop") || Infinity)
    : [];
}

export function recall(history: History, request: Request): JsonObject {
  const withOutput = request.flag("output", false);
  const entries = entriesFor(history, request);
  return {
    status: "ok",
    history: entries.map(({ line, input, output }) => [SESSION, line, withOutput ? [input, output] : input]),
  };
}
