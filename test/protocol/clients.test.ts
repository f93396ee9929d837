import { spawnSync } from "node:child_process";
import { join } from "node:path";

import { expect, test } from "vitest";

import { jupyterEnv, PYTHON, scratchFolder } from "../support/tools.js";

function python(script: string) {
  const options = { cwd: scratchFolder(), env: jupyterEnv(), encoding: "utf8" } as const;
  return spawnSync(PYTHON, [join(import.meta.dirname, script)], options);
}

test("jupyter_kernel_test passes, and skips nothing", () => {
  const { status, stderr } = python("conformance.py");
  expect(stderr).toMatch(/Ran 1\d tests.*\n\nOK\n/);
  expect(status).toBe(0);
});

test("jupyter console takes a function over several lines, completes, and interrupts", () => {
  const { status, stderr } = python("console.py");
  expect(stderr).toBe("");
  expect(status).toBe(0);
});
