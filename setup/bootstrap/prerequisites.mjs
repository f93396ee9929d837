import { spawnSync } from "node:child_process";

import { SetupError } from "./failure.mjs";
import { findProgram } from "./programs.mjs";

const OLDEST_PYTHON_3 = 9;
const NEWEST_PYTHON_3 = 15;
const CXX20_PROBE = "#include <bit>\n#include <span>\ntemplate <class T> concept Any = true;\n";
const PYTHON_PROBE = `
import sys
if sys.version_info < (3, ${OLDEST_PYTHON_3}):
    sys.exit("it is Python %d.%d" % sys.version_info[:2])
try:
    import ensurepip, venv
except ImportError:
    sys.exit("it has no venv module with ensurepip")
`;

/**
 * @param {Record<"debian" | "fedora" | "mac", string>} ways
 * @returns {string}
 */
function howToInstall({ debian, fedora, mac }) {
  return process.platform === "darwin"
    ? `  ${mac}`
    : `  Debian, Ubuntu: sudo apt-get install ${debian}\n  Fedora:         sudo dnf install ${fedora}`;
}

/**
 * The first of `names` that passes `probe`. A setting in `variable` replaces the names.
 * @param {object} tool
 * @param {string} tool.needed
 * @param {string} tool.variable
 * @param {string[]} tool.names
 * @param {string[]} tool.probe Arguments.
 * @param {string} [tool.input]
 * @param {string} tool.remedy
 * @returns {string[]} The program and its leading arguments, as in `CXX="ccache g++"`.
 */
function findTool({ needed, variable, names, probe, input, remedy }) {
  const setting = process.env[variable]?.trim();
  const faults = [];
  for (const name of setting ? [setting] : names) {
    const [first, ...args] = findProgram(name) ? [name] : name.split(/\s+/);
    const program = findProgram(first);
    if (!program) continue;
    const { status, stderr, error } = spawnSync(program, [...args, ...probe], { input, encoding: "utf8" });
    if (status === 0) return [program, ...args];
    faults.push(
      `${program} will not do: ${stderr?.trim().split("\n")[0] || (error?.message ?? "it failed")}`,
    );
  }
  const absent = setting ? `${variable} names ${setting}, which is not a program.` : "None is on PATH.";
  const found = faults.length > 0 ? faults.slice(0, 2).join("\n") : absent;
  throw new SetupError(`${needed} is needed. ${found}\nInstall one, or name one in ${variable}:\n${remedy}`);
}

/** @returns {string[]} */
export function findCompiler() {
  return findTool({
    needed: "A C++20 compiler",
    variable: "CXX",
    names: ["c++", "g++", "clang++"],
    probe: ["-std=c++20", "-fsyntax-only", "-x", "c++", "-"],
    input: CXX20_PROBE,
    remedy: howToInstall({ debian: "g++", fedora: "gcc-c++", mac: "xcode-select --install" }),
  });
}

/** @returns {string[]} */
export function findPython() {
  const length = NEWEST_PYTHON_3 - OLDEST_PYTHON_3 + 1;
  return findTool({
    needed: `Python 3.${OLDEST_PYTHON_3} or later`,
    variable: "SPLINEBOOK_PYTHON",
    names: ["python3", "python", ...Array.from({ length }, (_, i) => `python3.${NEWEST_PYTHON_3 - i}`)],
    probe: ["-c", PYTHON_PROBE],
    remedy: howToInstall({ debian: "python3 python3-venv", fedora: "python3", mac: "brew install python" }),
  });
}

/**
 * @param {string} version
 * @returns {string | undefined}
 */
export function nodeFault(version) {
  const [major, minor] = version.split(".").map(Number);
  const recent = major > 20 || (major === 20 && minor >= 19);
  return recent ? undefined : `Node 20.19 or later is needed, and this is ${version}.`;
}

/** @returns {void} */
export function checkPlatform() {
  const fault = nodeFault(process.versions.node);
  if (fault) throw new SetupError(`${fault} Get it from https://nodejs.org.`);
  if (process.platform === "win32") throw new SetupError("Linux or macOS is needed. On Windows, use WSL.");
}

/**
 * Runs every check and reports all the faults at once, so that one trip to the package manager is enough.
 * @param {Array<() => unknown>} checks
 * @returns {void}
 */
export function checkAll(checks) {
  const faults = [];
  for (const check of checks) {
    try {
      check();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new SetupError(faults.join("\n\n"));
}
