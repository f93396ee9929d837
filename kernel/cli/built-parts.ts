import { existsSync } from "node:fs";

import { buildAddon } from "../../setup/addon.js";
import { SetupError } from "../../setup/bootstrap/failure.mjs";
import { BUILT_EXTENSION } from "../../setup/locations.js";
import { ADDON_PATH, packagePath } from "../../setup/package-root.js";
import { entryScript } from "./jupyter/extension.js";

export const REBUILD = `Run \`npm run build\` in ${packagePath()}.`;

/** A missing addon is built now, while the user can see why it fails, and not under a notebook's first cell. */
export async function requireBuiltParts(): Promise<void> {
  if (!entryScript(BUILT_EXTENSION))
    throw new SetupError(`the JupyterLab extension is not built. ${REBUILD}`);
  if (!existsSync(ADDON_PATH)) await buildAddon();
}
