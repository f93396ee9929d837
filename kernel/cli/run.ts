import { InvalidArgumentError, Option, type Command } from "commander";

import { fail, FAILED, WRONG_USAGE } from "./exit-status.js";

/** The kernel has a process group of its own, so none of these reaches it from the terminal. */
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

interface RunOptions {
  output?: string;
  inplace?: boolean;
  timeout?: number;
}

function seconds(text: string): number {
  const value = Number(text);
  if (!(value > 0))
    throw new InvalidArgumentError("Give a number of seconds above 0, or leave it out for no limit.");
  return value;
}

async function run(paths: string[], { output, inplace, timeout }: RunOptions): Promise<void> {
  if (output !== undefined && paths.length > 1) {
    return fail(WRONG_USAGE, `--output takes one notebook, not ${paths.length}. For several, use --inplace.`);
  }
  const stop = new AbortController();
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop.abort(signal));
  // A closed terminal or pipe must not cost the user the notebook.
  process.stderr.on("error", () => {});

  const { runNotebooks } = await import("../runner/run-notebooks.js");
  const { LogReporter } = await import("../runner/reports/log-reporter.js");
  const jobs = paths.map((path) => ({ path, output: inplace ? path : output }));
  const outcomes = await runNotebooks(
    jobs,
    { timeout, signal: stop.signal },
    new LogReporter(process.stderr),
  );
  if (outcomes.some(({ refusal }) => refusal)) process.exitCode = WRONG_USAGE;
  else if (outcomes.some(({ run }) => !run || run.failure)) process.exitCode = FAILED;
}

export function addRunCommand(program: Command): void {
  program
    .command("run")
    .description("execute notebooks without Jupyter or Python")
    .argument("<notebook...>", ".ipynb files; each runs in its own folder, in a new kernel")
    .option("-o, --output <file>", "write the executed notebook to this file")
    .addOption(new Option("--inplace", "replace each notebook with the executed one").conflicts("output"))
    .option("--timeout <seconds>", "fail a cell that takes longer (default: no limit)", seconds)
    .addHelpText("after", "\nExit status: 0 done, 1 a notebook failed, 2 wrong usage or unreadable input.")
    .action(run);
}
