import { mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { privateJupyterEnv } from "../../kernel/cli/jupyter/private-home.js";
import { findChromium } from "../../setup/chromium.js";
import { venvBin } from "../../setup/locations.js";
import { packagePath } from "../../setup/package-root.js";

export { venvBin };

export const ROOT: string = packagePath();
export const CLI: string = packagePath("bin", "splinebook.js");
export const PYTHON: string = venvBin("python");

export const CHROMIUM_FLAGS: string[] = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function chromiumPath(): string {
  const path = findChromium();
  if (!path) throw new Error("No Chromium was found. `npm test` sets one up.");
  return path;
}

/** A new empty folder, removed when the test run ends. */
export function scratchFolder(): string {
  return realpathSync(mkdtempSync(join(process.env.SPLINEBOOK_SCRATCH ?? tmpdir(), "s-")));
}

let environment: NodeJS.ProcessEnv | undefined;

/** An environment in which the private Jupyter finds this checkout's kernelspec and extension. */
export function jupyterEnv(): NodeJS.ProcessEnv {
  environment ??= privateJupyterEnv(scratchFolder());
  return { ...environment };
}
