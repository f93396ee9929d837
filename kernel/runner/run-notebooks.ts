import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

import { TYPE_CHECK_VARIABLE } from "../protocol/launch.js";
import { KernelClient } from "./client/kernel-client.js";
import type { Limits } from "./execution/execute-cell.js";
import { executeNotebook } from "./execution/execute-notebook.js";
import { checkWritable, replaceFile } from "./notebook/destination.js";
import { NotebookFileError, type Notebook } from "./notebook/document.js";
import { formatNotebook } from "./notebook/format.js";
import { readNotebook } from "./notebook/read.js";
import type { Outcome, Reporter } from "./reports/outcome.js";

export interface Job {
  path: string;
  /** Where the executed notebook goes. Without it nothing is written. */
  output?: string;
}

/** Gives the result of a file operation, or the reason why it was refused. */
function attempt<Result>(operation: () => Result): Result | NotebookFileError {
  try {
    return operation();
  } catch (error) {
    if (error instanceof NotebookFileError) return error;
    throw error;
  }
}

function save({ path, output }: Required<Job>, notebook: Notebook, original: Buffer): void {
  if (resolve(output) === resolve(path) && existsSync(path) && !readFileSync(path).equals(original)) {
    throw new NotebookFileError("it was changed during the run, and those changes would be lost");
  }
  replaceFile(output, formatNotebook(notebook));
}

async function runNotebook({ path, output }: Job, limits: Limits): Promise<Outcome> {
  const read = attempt(() => readNotebook(path));
  if (read instanceof NotebookFileError) return { path, refusal: `cannot run ${path}: ${read.message}` };
  const unwritable = output === undefined ? undefined : attempt(() => checkWritable(output));
  if (unwritable) return { path, refusal: `cannot write ${output}: ${unwritable.message}` };

  const start = { cwd: dirname(path), env: { [TYPE_CHECK_VARIABLE]: "off" }, signal: limits.signal };
  const run = await executeNotebook(read.notebook, () => KernelClient.start(start), limits);
  const neverStarted = run.failure && !run.cells.some(({ status }) => status === "failed");
  if (output === undefined || neverStarted) return { path, run };

  const unsaved = attempt(() => save({ path, output }, read.notebook, read.bytes));
  return unsaved
    ? { path, run, refusal: `cannot write ${output}: ${unsaved.message}` }
    : { path, run, written: output };
}

/** Runs each notebook in turn. One that fails or cannot be read does not hold up the others. */
export async function runNotebooks(jobs: Job[], limits: Limits, reporter: Reporter): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const job of jobs) {
    const outcome = limits.signal?.aborted ? { path: job.path } : await runNotebook(job, limits);
    reporter.notebook(outcome);
    outcomes.push(outcome);
  }
  reporter.end(outcomes);
  return outcomes;
}
