import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { findProgram } from "../../setup/bootstrap/programs.mjs";
import { ROOT, scratchFolder } from "./tools.js";

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface Place {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

/** Some parts of this checkout in a new folder, whose name has a space in it. node_modules is a link. */
export function copyOfCheckout(...parts: string[]): string {
  const root = join(scratchFolder(), "my checkout");
  mkdirSync(root);
  for (const part of ["package.json", ...parts]) {
    if (part === "node_modules") symlinkSync(join(ROOT, part), join(root, part));
    else cpSync(join(ROOT, part), join(root, part), { recursive: true });
  }
  return root;
}

export function writeFile(path: string, text: string, mode?: number): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode });
}

/** A folder for PATH with only these real programs, and these shell scripts. */
export function pathWith(programs: string[], scripts: Record<string, string> = {}): string {
  const folder = scratchFolder();
  for (const name of programs) symlinkSync(findProgram(name)!, join(folder, name));
  for (const [name, body] of Object.entries(scripts))
    writeFile(join(folder, name), `#!/bin/sh\n${body}\n`, 0o755);
  return folder;
}

export function runSync(program: string, args: string[], place: Place = {}): Outcome {
  const { status, stdout, stderr, error } = spawnSync(program, args, { ...place, encoding: "utf8" });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** `output` fills while Node runs. */
export function startNode(args: string[], place: Place = {}) {
  const child = spawn(process.execPath, args, { ...place, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text: string) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (output.stderr += text));
  const ended = once(child, "close").then((): Outcome => ({ status: child.exitCode, ...output }));
  return { child, output, ended };
}

export function runNode(args: string[], place?: Place): Promise<Outcome> {
  return startNode(args, place).ended;
}

export function evaluate(module: string, place?: Place): Promise<Outcome> {
  return runNode(["--input-type=module", "--eval", module], place);
}
