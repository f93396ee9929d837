import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { ROOT, fingerprint } from "./files.mjs";
import { runStep } from "./step.mjs";

/** @typedef {Record<string, { version?: string, optional?: boolean } | undefined>} Packages */

/** npm writes this list last, so an interrupted install has none. */
const INSTALLED_LIST = "node_modules/.package-lock.json";

/**
 * @param {string} lockFile
 * @returns {Packages}
 */
function packagesIn(lockFile) {
  try {
    /** @type {unknown} */
    const lock = JSON.parse(readFileSync(join(ROOT, lockFile), "utf8"));
    return /** @type {{ packages: Packages }} */ (lock).packages;
  } catch {
    return {};
  }
}

/**
 * Whether the user's own `npm install` has already done the work.
 * @returns {boolean}
 */
function matchesLockFile() {
  const installed = packagesIn(INSTALLED_LIST);
  const wanted = Object.entries(packagesIn("package-lock.json")).filter(([path]) => path !== "");
  return (
    wanted.length > 0 &&
    wanted.every(([path, entry]) =>
      installed[path]
        ? installed[path].version === entry?.version && existsSync(join(ROOT, path))
        : entry?.optional,
    )
  );
}

/** @returns {Promise<void>} */
export function installDependencies() {
  return runStep({
    name: "npm",
    title: "Installing the npm packages",
    inputs: [fingerprint(["package-lock.json"])],
    outputs: [INSTALLED_LIST],
    remedy: "Check the network and npm's registry and proxy settings, then try again.",
    async work(run) {
      if (matchesLockFile()) return;
      await run([
        "npm",
        "ci",
        "--include=dev",
        "--no-audit",
        "--no-fund",
        "--cache",
        join(ROOT, ".cache/npm"),
      ]);
    },
  });
}
