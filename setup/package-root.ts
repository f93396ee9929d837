import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);
const manifestPath = require.resolve("splinebook/package.json");

/** A path inside the package, wherever it is checked out or installed. */
export function packagePath(...parts: string[]): string {
  return join(dirname(manifestPath), ...parts);
}

export const VERSION: string = (require(manifestPath) as { version: string }).version;

export const ADDON_PATH: string = packagePath("build", "Release", "splinebook.node");
