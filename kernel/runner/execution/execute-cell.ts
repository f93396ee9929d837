import type { JsonObject, Message } from "../../protocol/message.js";
import { settlesWithin } from "../client/deadline.js";
import type { KernelClient } from "../client/kernel-client.js";
import { DeadKernelError } from "../client/kernel-process.js";
import { hasTag, type CodeCell, type ErrorOutput } from "../notebook/document.js";
import { outputFrom } from "../notebook/output.js";
import type { OutputRecorder } from "./output-recorder.js";
import { runnerFailure, type Failure } from "./result.js";

/** How long an interrupted cell has to hand over the output it has buffered. */
const INTERRUPT_GRACE_MS = 1000;
/** `setTimeout` fires at once for anything longer, which is about 25 days. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** What running cells needs of a kernel, wherever it is. */
export type Kernel = Pick<KernelClient, "execute" | "interrupt" | "shutdown">;

export interface Limits {
  /** Seconds that each cell may take. */
  timeout?: number;
  /** Ends the run. Its reason completes the sentence "the run was stopped by". */
  signal?: AbortSignal;
}

export function stoppedBy(signal: AbortSignal): Failure {
  return runnerFailure("stopped", `the run was stopped by ${String(signal.reason)}`);
}

/** Gives the outcome of `work`, or the limit that is reached first. */
function withinLimits(work: Promise<Failure | undefined>, limits: Limits): Promise<Failure | undefined> {
  const { timeout, signal } = limits;
  const finished = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const reached = new Promise<Failure>((resolve) => {
    signal?.addEventListener("abort", () => resolve(stoppedBy(signal)), { signal: finished.signal });
    if (timeout === undefined) return;
    const late = runnerFailure("timeout", `the cell did not finish within ${timeout} s`);
    timer = setTimeout(resolve, Math.min(timeout * 1000, LONGEST_TIMER_MS), late);
  });
  return Promise.race([work, reached]).finally(() => {
    clearTimeout(timer);
    finished.abort();
  });
}

function errorIn(content: JsonObject): ErrorOutput {
  return outputFrom("error", content) as ErrorOutput;
}

function judge(cell: CodeCell, reply: JsonObject): Failure | undefined {
  if (reply.status === "ok" || (reply.status === "error" && hasTag(cell, "raises-exception")))
    return undefined;
  return { kind: "error", error: errorIn(reply) };
}

/** Runs one cell into `recorder`. Gives the failure that must end the run, if there is one. */
export async function executeCell(
  kernel: Kernel,
  cell: CodeCell,
  recorder: OutputRecorder,
  limits: Limits,
): Promise<Failure | undefined> {
  let givenUp: Failure | undefined = undefined;
  const onMessage = ({ header, content }: Message): void => {
    if (!givenUp || header.msg_type !== "error") return recorder.record(cell, header.msg_type, content);
    // The kernel's headline, "interrupted", would hide the cause. Its frames say where the cell was.
    givenUp.error.traceback.push(...errorIn(content).traceback.slice(1));
  };
  const work = kernel.execute(cell.source, { metadata: { cellId: cell.id }, onMessage }).then(
    (reply) => judge(cell, reply),
    (error: Error) =>
      runnerFailure(
        "died",
        error instanceof DeadKernelError ? error.message : `lost the kernel: ${error.message}`,
      ),
  );
  const failure = await withinLimits(work, limits);
  if (!failure || failure.kind === "error") return failure;
  givenUp = failure;
  kernel.interrupt();
  await settlesWithin(work, INTERRUPT_GRACE_MS);
  // Added directly: a clear_output that is still waiting must not erase what the cell showed last.
  cell.outputs.push(failure.error);
  return failure;
}
