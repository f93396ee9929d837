import type { CodeCell, ErrorOutput } from "../notebook/document.js";

export type FailureKind = "error" | "timeout" | "died" | "stopped";

export interface Failure {
  kind: FailureKind;
  /** The cell's own error, or one that says why the runner gave the cell up. */
  error: ErrorOutput;
}

export interface CellResult {
  cell: CodeCell;
  /** The cell's place in the notebook, from 1, counting cells of every type. */
  position: number;
  status: "passed" | "failed" | "skipped" | "not run";
}

export interface RunResult {
  /** Every code cell that is not blank. */
  cells: CellResult[];
  /** It belongs to the cell that failed. If none did, no cell was started and the notebook is unchanged. */
  failure?: Failure;
  seconds: number;
}

export function runnerFailure(kind: Exclude<FailureKind, "error">, reason: string): Failure {
  const ename = { timeout: "CellTimeoutError", died: "DeadKernelError", stopped: "RunStoppedError" }[kind];
  const traceback = `${ename}: ${reason}`.split("\n");
  return { kind, error: { output_type: "error", ename, evalue: reason.split("\n")[0], traceback } };
}
