import { spawn, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";

import { CLI, PYTHON, scratchFolder } from "../support/tools.js";
import {
  asJupyterWrites,
  code,
  finished,
  load,
  notebook,
  run,
  saved,
  shown,
  STALE,
  startRun,
} from "./notebooks.js";

const PATIENCE = { timeout: 60_000 };

/** Starts a child that ignores polite signals, and leaves its id and the kernel's in the file `pids`. */
const START_A_CHILD = `
import { execSync, spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
const child = spawn("sh", ["-c", "trap '' INT TERM HUP; exec sleep 300"], { stdio: "ignore" });
writeFileSync("pids", JSON.stringify([process.pid, child.pid]));
console.log("first");`;

function around(source: string, metadata: object = {}): string {
  return saved(notebook([START_A_CHILD, code(source, { metadata }), code('"later"', STALE)]));
}

/** A zombie has ended: in a container nothing may collect it. Small Linux images have no `ps`. */
function isRunning(pid: number): boolean {
  const [program, ...args] =
    process.platform === "linux"
      ? ["cut", "-d ", "-f3", `/proc/${pid}/stat`]
      : ["ps", "-o", "stat=", "-p", `${pid}`];
  return /^\s*[^Z\s]/.test(spawnSync(program, args).stdout.toString());
}

function survivors(path: string): number[] {
  const pids = JSON.parse(readFileSync(join(dirname(path), "pids"), "utf8")) as number[];
  return pids.filter(isRunning);
}

async function expectEndedInSecondCell(path: string, outputs: string[]): Promise<void> {
  expect(shown(path)).toEqual([["first\n"], outputs, []]);
  expect(load(path).cells.map((cell) => cell.execution_count)).toEqual([1, 2, null]);
  await vi.waitFor(() => expect(survivors(path)).toEqual([]), PATIENCE);
}

test("an error names its cell, shows its traceback and keeps the outputs so far", async () => {
  const path = around('console.log("before");\nthrow new RangeError("no such knot");');
  const { status, stderr } = await run([path, "--inplace"]);
  expect(stderr).toContain(
    `${path}: failed in cell 2 (id ${load(path).cells[1].id}): console.log("before");`,
  );
  expect(stderr).toContain("RangeError: no such knot");
  expect(stderr).toContain("1 code cell not run (cell 3)");
  expect(stderr).not.toContain("\x1b");
  expect(status).toBe(1);
  await expectEndedInSecondCell(path, ["before\n", "RangeError"]);
});

test("a traceback keeps its colours on a terminal", async () => {
  const path = saved(notebook(['throw new Error("red")']));
  const inTerminal = ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", process.execPath, CLI, "run", path];
  const { stdout } = await finished(spawn(PYTHON, inTerminal, { env: { TERM: "xterm-256color" } }));
  expect(stdout).toContain("failed in cell 1");
  expect(stdout).toContain("\x1b[");
});

test.each([
  ["an endless loop", "while (true);"],
  ["a promise that never settles", "await new Promise(() => {});"],
  ["a call that cannot be interrupted", "execSync(\"trap '' INT; sleep 300\");"],
])("--timeout ends %s, even in a cell that may raise", async (_, source) => {
  const path = around(`console.log("before"); ${source}`, { tags: ["raises-exception"] });
  const { status, stderr } = await run([path, "--inplace", "--timeout", "2"]);
  expect(stderr).toMatch(/timed out in cell 2 .*\n.*did not finish within 2 s/);
  expect(status).toBe(1);
  await expectEndedInSecondCell(path, ["before\n", "CellTimeoutError"]);
});

test("a killed kernel is reported with its signal, in a valid notebook", async () => {
  const path = around(
    'await new Promise((done) => setTimeout(done, 300)); process.kill(process.pid, "SIGKILL");',
  );
  const { status, stderr } = await run([path, "--inplace"]);
  expect(stderr).toMatch(/the kernel died in cell 2 .*\n.*killed by SIGKILL/);
  expect(status).toBe(1);
  await expectEndedInSecondCell(path, ["DeadKernelError"]);
  const text = readFileSync(path, "utf8");
  expect(asJupyterWrites(text)).toBe(text);
});

test("a kernel that runs out of memory is reported as such", async () => {
  const path = saved(notebook(["const all = []; while (true) all.push(new Array(100_000).fill(0.5));"]));
  const { status, stderr } = await run([path], { NODE_OPTIONS: "--max-old-space-size=64" });
  expect(stderr).toMatch(/the kernel died in cell 1 .*\n.*killed by SIGABRT: .*heap out of memory/);
  expect(status).toBe(1);
});

test("a kernel that exits is reported with its status and what it wrote to stderr", async () => {
  const { status, stderr } = await run([saved(notebook(['console.error("last words"); process.exit(0);']))]);
  expect(stderr).toMatch(/last words\n.*the kernel died in cell 1 .*\n.*exited with status 0/);
  expect(status).toBe(1);
});

test("a timeout says where the cell was", async () => {
  const path = saved(notebook(["function spin() { while (true); }\nspin();"]));
  expect((await run([path, "--timeout", "1.5"])).stderr).toMatch(/within 1.5 s\n +at spin /);
});

test("a kernel that cannot start is reported with its stderr, and the notebook is left alone", async () => {
  const path = around("1");
  const original = readFileSync(path);
  const preload = join(dirname(path), "preload.cjs");
  writeFileSync(
    preload,
    'if (process.argv.includes("kernel")) { console.error("out of luck"); process.exit(7); }',
  );
  const { status, stderr } = await run([path, "--inplace"], { NODE_OPTIONS: `--require "${preload}"` });
  expect(stderr).toMatch(/the kernel did not start\n.*exited with status 7\n +out of luck/);
  expect(status).toBe(1);
  expect(readFileSync(path)).toEqual(original);
});

test.each(["SIGINT", "SIGTERM"] as const)("%s stops the run, and the notebooks after it", async (signal) => {
  const path = around('console.log("before"); writeFileSync("busy", ""); while (true);');
  const [next, temporary] = [saved(notebook(["1"])), scratchFolder()];
  const child = startRun([path, next, "--inplace"], { ...process.env, TMPDIR: temporary });
  const ending = finished(child);
  await vi.waitFor(() => expect(existsSync(join(dirname(path), "busy"))).toBe(true), PATIENCE);
  expect(survivors(path)).toHaveLength(2);
  child.kill(signal);
  const { status, stderr } = await ending;
  expect(stderr).toMatch(new RegExp(`stopped in cell 2 .*\n.*stopped by ${signal}`));
  expect(stderr).toContain(`${next}: not run`);
  expect(status).toBe(1);
  await expectEndedInSecondCell(path, ["before\n", "RunStoppedError"]);
  expect(shown(next)).toEqual([[]]);
  expect(readdirSync(temporary)).toEqual([]);
});

test("the kernel does not outlive a runner that is killed", async () => {
  const path = saved(
    notebook([
      START_A_CHILD.replace("trap '' INT TERM HUP; ", ""),
      'writeFileSync("busy", ""); while (true);',
    ]),
  );
  const child = startRun([path], { ...process.env, TMPDIR: scratchFolder() });
  await vi.waitFor(() => expect(existsSync(join(dirname(path), "busy"))).toBe(true), PATIENCE);
  child.kill("SIGKILL");
  await vi.waitFor(() => expect(survivors(path)).toEqual([]), PATIENCE);
});

test("a run that succeeds leaves no process either", async () => {
  const path = around("setInterval(() => {}, 1000); undefined");
  expect((await run([path])).status).toBe(0);
  await vi.waitFor(() => expect(survivors(path)).toEqual([]), PATIENCE);
});
