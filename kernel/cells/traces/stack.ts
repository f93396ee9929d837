import { findSourceMap } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";

import { packagePath } from "../../../setup/package-root.js";
import { unmarked } from "../transform/markers.js";
import { cellSources, type Position } from "./cell-sources.js";

const KERNEL_PATH = packagePath("dist/");
const KERNEL_URL = pathToFileURL(KERNEL_PATH).href;
/** More than Node's 10, since the kernel's own frames count although they are hidden. */
const STACK_DEPTH = 30;

export function isKernelFile(file: string): boolean {
  return file.startsWith(KERNEL_PATH) || file.startsWith(KERNEL_URL);
}

/** The kernel's frames, and those of Node's machinery, tell users nothing. */
export function isHiddenFile(file: string): boolean {
  return isKernelFile(file) || /^node:(?:internal\/|async_hooks|vm$|diagnostics_channel)/.test(file);
}

export function callSites(): NodeJS.CallSite[] {
  const saved = Object.getOwnPropertyDescriptors(Error);
  const holder: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_, sites): NodeJS.CallSite[] => sites;
  Error.stackTraceLimit = STACK_DEPTH;
  Error.captureStackTrace(holder);
  const sites = holder.stack!;
  Error.prepareStackTrace = saved.prepareStackTrace?.value as typeof Error.prepareStackTrace;
  Error.stackTraceLimit = saved.stackTraceLimit.value!;
  return sites;
}

export function place(file: string, { line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

function placeInFile(file: string, site: NodeJS.CallSite): string {
  const position = { line: site.getLineNumber() ?? 1, column: site.getColumnNumber() ?? 1 };
  const entry =
    !file.includes("/node_modules/") &&
    findSourceMap(file)?.findEntry(position.line - 1, position.column - 1);
  if (entry && "originalLine" in entry) {
    Object.assign(position, { line: entry.originalLine + 1, column: entry.originalColumn + 1 });
  }
  return place(file.startsWith("file:") ? fileURLToPath(file) : file, position);
}

function frameText(site: NodeJS.CallSite): string {
  const text = (site as unknown as { toString(): string }).toString();
  const file = site.getFileName();
  if (!file) return site.isEval() ? "eval" : text;
  const cell = cellSources.get(file);
  const shown = cell ? place(file, cell.fromScript(site.getPosition())) : placeInFile(file, site);
  const generated = text.lastIndexOf(`${file}:`);
  const caller = unmarked(text.slice(0, generated));
  return caller + shown + (caller.endsWith("(") ? ")" : "");
}

/** A line for each frame, as V8 writes them, but in the terms of the code as typed and without the kernel's. */
export function frameLines(sites: NodeJS.CallSite[]): string[] {
  // A built-in function has no file, and is the business of whoever called it.
  const owners = sites.map((site) => site.getFileName() ?? (site.isEval() ? "eval" : undefined));
  for (let i = owners.length - 2; i >= 0; i--) owners[i] ??= owners[i + 1];
  return sites.filter((_, i) => !isHiddenFile(owners[i] ?? "")).map((site) => `    at ${frameText(site)}`);
}

function heading(error: Error): string {
  try {
    const text = unmarked(Error.prototype.toString.call(error));
    // Node's own errors show their code, which it adds only when it formats the stack itself.
    const isNodes = Object.getOwnPropertySymbols(error).some((key) => key.description === "kIsNodeError");
    return isNodes ? text.replace(":", ` [${(error as NodeJS.ErrnoException).code}]:`) : text;
  } catch {
    return "Error";
  }
}

/** From now on every error's `stack` speaks of cells. */
export function installStackTraces(): void {
  Error.stackTraceLimit = STACK_DEPTH;
  Error.prepareStackTrace = (error, sites): string => [heading(error), ...frameLines(sites)].join("\n");
}
