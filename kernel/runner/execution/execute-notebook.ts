import { languageInfo } from "../../protocol/language-info.js";
import { KERNEL_DISPLAY_NAME, KERNEL_NAME } from "../../protocol/launch.js";
import { isJsonObject } from "../../protocol/message.js";
import { hasTag, isCodeCell, type Notebook } from "../notebook/document.js";
import { executeCell, stoppedBy, type Kernel, type Limits } from "./execute-cell.js";
import { OutputRecorder } from "./output-recorder.js";
import { runnerFailure, type CellResult, type Failure, type RunResult } from "./result.js";

const SKIP_TAG = "skip-execution";

function plan({ cells }: Notebook): CellResult[] {
  return cells.flatMap((cell, index): CellResult[] =>
    isCodeCell(cell) && cell.source.trim() !== ""
      ? [{ cell, position: index + 1, status: hasTag(cell, SKIP_TAG) ? "skipped" : "not run" }]
      : [],
  );
}

/** Clears what earlier runs left, except in the cells that this one skips, and names the kernel. */
function reset({ cells, metadata }: Notebook): void {
  for (const cell of cells) {
    if (isCodeCell(cell) && !hasTag(cell, SKIP_TAG))
      Object.assign(cell, { outputs: [], execution_count: null });
  }
  metadata.kernelspec = {
    ...(isJsonObject(metadata.kernelspec) && metadata.kernelspec),
    name: KERNEL_NAME,
    display_name: KERNEL_DISPLAY_NAME,
    language: "typescript",
  };
  metadata.language_info = languageInfo();
}

async function executeCells(
  kernel: Kernel,
  cells: CellResult[],
  limits: Limits,
): Promise<Failure | undefined> {
  const recorder = new OutputRecorder();
  for (const result of cells.filter(({ status }) => status === "not run")) {
    const failure = limits.signal?.aborted
      ? stoppedBy(limits.signal)
      : await executeCell(kernel, result.cell, recorder, limits);
    result.status = failure ? "failed" : "passed";
    if (failure) return failure;
  }
  return undefined;
}

/** Runs the cells in order in a kernel of their own, up to the first failure. Updates `notebook` in place. */
export async function executeNotebook(
  notebook: Notebook,
  startKernel: () => Promise<Kernel>,
  limits: Limits,
): Promise<RunResult> {
  const started = performance.now();
  const cells = plan(notebook);
  const result = (failure?: Failure): RunResult => ({
    cells,
    failure,
    seconds: (performance.now() - started) / 1000,
  });
  let kernel: Kernel;
  try {
    kernel = await startKernel();
  } catch (error) {
    const { signal } = limits;
    return result(signal?.aborted ? stoppedBy(signal) : runnerFailure("died", (error as Error).message));
  }
  try {
    reset(notebook);
    return result(await executeCells(kernel, cells, limits));
  } finally {
    await kernel.shutdown();
  }
}
