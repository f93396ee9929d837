import { stripVTControlCharacters } from "node:util";

import type { CellResult, Failure, FailureKind, RunResult } from "../execution/result.js";
import { verdictOf, type Outcome, type Reporter } from "./outcome.js";

const EXCERPT_LENGTH = 70;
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

function failureLines(path: string, cells: CellResult[], { kind, error }: Failure): string[] {
  const failed = cells.find(({ status }) => status === "failed");
  const left = cells.filter(({ status }) => status === "not run").map(({ position }) => position);
  const traceback = error.traceback.join("\n") || `${error.ename}: ${error.evalue}`;
  const which = left.length === 1 ? `cell ${left[0]}` : `cells ${left[0]} to ${left.at(-1)}`;
  return [
    `${path}: ${failed ? `${WHAT_HAPPENED[kind]} ${nameOf(failed)}` : "the kernel did not start"}`,
    ...traceback.split("\n").map((line) => line && `    ${line}`),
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
