// A kernel forwards its own stderr to its cells, so the last words of one that aborts are often lost with it.
// Node's diagnostic report is written before the abort.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export function crashReportFlags(folder: string): string[] {
  return ["--report-on-fatalerror", "--report-exclude-network", `--report-directory=${folder}`];
}

/** The fatal error that process `pid` reported, such as "JavaScript heap out of memory". */
export function fatalErrorOf(folder: string, pid: number | undefined): string | undefined {
  try {
    // The name is report.DATE.TIME.PID.THREAD.NUMBER.json. Forked children inherit the flags.
    const name = readdirSync(folder).find((file) => file.split(".")[3] === String(pid));
    if (name === undefined) return undefined;
    return (JSON.parse(readFileSync(join(folder, name), "utf8")) as { header: { event: string } }).header
      .event;
  } catch {
    // The process died before the report was whole.
    return undefined;
  }
}
