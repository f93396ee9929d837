import { existsSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";

import { copyOfCheckout, runNode, startNode, writeFile } from "../support/checkout.js";

const DRIVER = `
import { reportingFailure } from "./setup/bootstrap/failure.mjs";
import { fingerprint } from "./setup/bootstrap/files.mjs";
import { runStep } from "./setup/bootstrap/step.mjs";
await reportingFailure(() => runStep({
  name: "copy", title: "Copying", inputs: [fingerprint(["in"])], outputs: ["out"], remedy: "Try less.",
  work: (run) => run(process.argv.slice(2)),
}));`;
const COPY = "echo >> runs; cat in/* > out";
const UNTIL_RELEASED = "for i in $(seq 1200); do [ -e released ] && break; sleep 0.05; done";
const PATIENT = { timeout: 60_000 };

let root: string;
const at = (name: string) => join(root, name);
const start = (script: string) => startNode(["driver.mjs", "sh", "-c", script], { cwd: root });
const step = (script = COPY) => start(script).ended;
const runs = () => readFileSync(at("runs"), "utf8").length;

beforeEach(() => {
  root = copyOfCheckout("setup/bootstrap");
  writeFile(at("driver.mjs"), DRIVER);
  writeFile(at("in/a"), "one");
});

describe("a set-up step", () => {
  test("shows its progress on stderr, and is not repeated when only a file's time has changed", async () => {
    expect(await step()).toEqual({
      status: 0,
      stdout: "",
      stderr: expect.stringMatching(/^Copying\.\.\. done/),
    });
    utimesSync(at("in/a"), 1, 1);
    expect(await step()).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(runs()).toBe(1);
  });

  test.each<[string, () => void]>([
    ["an input changes", () => writeFile(at("in/a"), "two")],
    ["an input is added", () => writeFile(at("in/b"), "")],
    ["its output is deleted", () => rmSync(at("out"))],
    ["its output is altered", () => writeFile(at("out"), "on")],
  ])("is redone when %s", async (_, change) => {
    await step();
    change();
    await step();
    expect(runs()).toBe(2);
  });

  test("shows the log and the remedy when it fails, and is then tried again", async () => {
    const { status, stderr } = await step(`${COPY}; echo disk $((1 + 1)) is full >&2; exit 3`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/Copying ended with status 3[^]*\| disk 2 is full\nTry less\.\n$/);
    expect((await step()).status).toBe(0);
    expect(runs()).toBe(2);
  });

  test("fails when it leaves no output, or when its program is missing", async () => {
    expect((await step("true")).stderr).toContain("Copying did not produce out");
    const missing = await runNode(["driver.mjs", "./absent"], { cwd: root });
    expect(missing).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("./absent could not be started"),
    });
  });

  test("is redone after its process was killed, although the lock and the output are still there", async () => {
    await step(`${COPY}; kill -9 $PPID`);
    expect((await step()).status).toBe(0);
    expect(runs()).toBe(2);
  });

  test("is done once when two processes want it", async () => {
    const first = start(`${COPY}; ${UNTIL_RELEASED}`);
    await expect.poll(() => existsSync(at("out")), PATIENT).toBe(true);
    const second = start(COPY);
    await expect
      .poll(() => second.output.stderr, PATIENT)
      .toContain(`Waiting for process ${first.child.pid}`);
    writeFile(at("released"), "");
    expect([(await first.ended).status, (await second.ended).status, runs()]).toEqual([0, 0, 1]);
  });
});
