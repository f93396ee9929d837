import type { RunResult } from "../execution/result.js";

/** What became of one notebook. With neither `run` nor `refusal`, the run was stopped before its turn. */
export interface Outcome {
  path: string;
  run?: RunResult;
  /** Why the notebook could not be read, or its result not written. */
  refusal?: string;
  /** The file that now holds the executed notebook. */
  written?: string;
}

export interface Reporter {
  notebook(outcome: Outcome): void;
  end(outcomes: Outcome[]): void;
}

export function verdictOf({ run }: Outcome): "passed" | "failed" | "not run" {
  if (!run) return "not run";
  return run.failure ? "failed" : "passed";
}
