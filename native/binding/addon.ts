import { existsSync } from "node:fs";
import { createRequire } from "node:module";

import { ADDON_PATH, packagePath } from "../../setup/package-root.js";
import type { Addon } from "./addon-types.js";

const require = createRequire(import.meta.url);

/** Install scripts are often disabled, so a missing addon is built here. */
function buildAddon(): void {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const build = spawnSync(process.execPath, [packagePath("dist/setup/main.js"), "addon"], {
    stdio: ["ignore", 2, 2],
  });
  if (build.status !== 0)
    throw new Error("Splinebook's native addon is missing and could not be built: see above.");
}

if (!existsSync(ADDON_PATH)) buildAddon();

export const native: Addon = require(ADDON_PATH) as Addon;
