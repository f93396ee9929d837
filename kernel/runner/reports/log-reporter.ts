import { stripVTControlCharacters } from "node:util";

import type { CellResult, Failure, FailureKind, RunResult } from "../execution/result.js";
import { verdictOf, type Outcome, type Reporter } from "./outcome.js";

const EXCERPT_LENGTH = 70;
/** Lines of a cell's stderr. The failed cell gets more: a crash is explained there, above a long stack. */
const STDERR_LINES = { passed: 5, failed: 100, skipped: 0, "not run": 0 };
const WHAT_HAPPENED: Record<FailureKind, string> = {
  error: "failed in",
  timeout: "timed out in",
  died: "the kernel died in",
  stopped: "stopped in",
};

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function nameOf({ cell, position }: CellResult): string {
  const characters = [...cell.source.trim().split(/[\r\n]/, 1)[0]];
  const excerpt = characters.slice(0, EXCERPT_LENGTH).join("") + (characters[EXCERPT_LENGTH] ? "…" : "");
  return `cell ${position} (id ${cell.id}): ${excerpt}`;
}

function indented(lines: string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}

/** Unhandled rejections and failed Alias calls end no cell, and would otherwise pass unseen. */
function stderrLines(path: string, { cell, position, status }: CellResult): string[] {
  const most = STDERR_LINES[status];
  const text = cell.outputs
    .map((output) => (output.output_type === "stream" && output.name === "stderr" ? output.text : ""))
    .join("");
  if (most === 0 || text.trim() === "") return [];
  const lines = text.trimEnd().split("\n");
  const kept = status === "failed" ? lines.slice(-most) : lines.slice(0, most);
  const part = lines.length > most ? ` (${most} of ${lines.length} lines)` : "";
  return [`${path}: cell ${position} wrote to stderr${part}:`, ...indented(kept)];
}

function failureLines(path: string, cells: CellResult[], { kind, error }: Failure): string[] {
  const failed = cells.find(({ status }) => status === "failed");
  const left = cells.filter(({ status }) => status === "not run").map(({ position }) => position);
  const traceback = error.traceback.join("\n") || `${error.ename}: ${error.evalue}`;
  const which = left.length === 1 ? `cell ${left[0]}` : `cells ${left[0]} to ${left.at(-1)}`;
  return [
    `${path}: ${failed ? `${WHAT_HAPPENED[kind]} ${nameOf(failed)}` : "the kernel did not start"}`,
    ...indented(traceback.split("\n")),
    ...(left.length > 0 ? [`${path}: ${count(left.length, "code cell")} not run (${which})`] : []),
  ];
}

function runLines(path: string, { cells, failure, seconds }: RunResult): string[] {
  if (failure) return failureLines(path, cells, failure);
  const skipped = cells.filter(({ status }) => status === "skipped").length;
  const ran = `ran ${count(cells.length - skipped, "cell")} in ${seconds.toFixed(1)} s`;
  return [`${path}: ${ran}${skipped > 0 ? `, skipped ${skipped}` : ""}`];
}

/** Plain lines for a person or a CI log. Tracebacks keep their colours only on a terminal that wants them. */
export class LogReporter implements Reporter {
  readonly #stream: NodeJS.WriteStream;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
  }

  notebook({ path, run, refusal, written }: Outcome): void {
    for (const line of run?.cells.flatMap((cell) => stderrLines(path, cell)) ?? []) this.#print(line);
    if (run) this.#print(runLines(path, run).join("\n"));
    if (refusal) this.#print(`splinebook: ${refusal}.`);
    if (written) this.#print(`${path}: wrote ${written}`);
    if (!run && !refusal) this.#print(`${path}: not run`);
  }

  end(outcomes: Outcome[]): void {
    if (outcomes.length < 2) return;
    const tally = ["passed", "failed", "not run"].flatMap((verdict) => {
      const number = outcomes.filter((outcome) => verdictOf(outcome) === verdict).length;
      return number > 0 ? [`${number} ${verdict}`] : [];
    });
    this.#print(`${count(outcomes.length, "notebook")}: ${tally.join(", ")}`);
  }

  #print(text: string): void {
    const coloured = this.#stream.isTTY && this.#stream.hasColors();
    this.#stream.write(`${coloured ? text : stripVTControlCharacters(text)}\n`);
  }
}
