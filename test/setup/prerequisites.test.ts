import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";

import { nodeFault } from "../../setup/bootstrap/prerequisites.mjs";
import { copyOfCheckout, pathWith, runNode } from "../support/checkout.js";
import { PYTHON } from "../support/tools.js";

/** It shows that the checks were passed, and ends the set-up there. */
const npm = "echo npm was reached; exit 1";
const working = "exit 0";

/** The real Python, after `preamble` has made it seem to be another. */
function pythonAfter(preamble: string): string {
  return `exec '${PYTHON}' -c "import sys; ${preamble}; exec(sys.argv[1])" "$2"`;
}

async function setUp(goal: string, scripts: Record<string, string>, env: NodeJS.ProcessEnv = {}) {
  const cwd = copyOfCheckout("setup", "package-lock.json");
  const PATH = pathWith([], { npm, ...scripts });
  const { status, stderr } = await runNode(["setup/bootstrap/main.mjs", goal], {
    cwd,
    env: { PATH, ...env },
  });
  expect(status).toBe(1);
  return { stderr, began: existsSync(join(cwd, ".cache")) };
}

describe("on a fresh clone", () => {
  test("every missing tool is named with its remedy before any step begins", async () => {
    const { stderr, began } = await setUp("start", {});
    expect(stderr).toMatch(
      /A C\+\+20 compiler is needed\. None is on PATH[^]*(apt-get install g\+\+|xcode-select)/,
    );
    expect(stderr).toMatch(/Python 3\.9 or later is needed\. None is on PATH[^]*(python3-venv|brew install)/);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(began).toBe(false);
  });

  test("a compiler without C++20 is refused in its own words", async () => {
    const { stderr } = await setUp("start", {
      "g++": "echo unrecognized option $1 >&2; exit 1",
      python3: working,
    });
    expect(stderr).toContain("g++ will not do: unrecognized option -std=c++20");
    expect(stderr).not.toContain("Python");
  });

  test.each([
    ["sys.version_info = (3, 8, 10)", "it is Python 3.8"],
    ["sys.modules['ensurepip'] = None", "it has no venv module with ensurepip"],
  ])("a Python with %s is refused", async (preamble, cause) => {
    const { stderr } = await setUp("start", { "c++": working, python3: pythonAfter(preamble) });
    expect(stderr).toContain(`python3 will not do: ${cause}`);
  });

  test("a newer Python beside an old one is taken", async () => {
    const pythons = { python3: pythonAfter("sys.version_info = (3, 6)"), "python3.12": pythonAfter("pass") };
    expect((await setUp("start", { "c++": working, ...pythons })).stderr).toContain("npm was reached");
  });

  test("a setting that names no program is reported, not passed over", async () => {
    const { stderr } = await setUp("start", { "c++": working, python3: working }, { CXX: "g++-99" });
    expect(stderr).toContain("CXX names g++-99, which is not a program");
  });

  test("the build needs Python only to fetch CMake or Ninja", async () => {
    const tools = { "c++": working, make: working };
    expect((await setUp("build", { ...tools, cmake: working })).stderr).toContain("npm was reached");
    expect((await setUp("build", tools)).stderr).toContain("Python 3.9 or later is needed");
  });
});

test("Node is recent enough from 20.19", () => {
  const versions = ["18.20.4", "20.9.0", "20.18.3", "20.19.0", "22.0.0"];
  expect(versions.filter((version) => !nodeFault(version))).toEqual(["20.19.0", "22.0.0"]);
});
