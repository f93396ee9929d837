import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";

import { BUILT_EXTENSION, EXTENSION_NAME, venvFirstPath } from "../../../setup/locations.js";
import { kernelspecFolder, writeKernelspec } from "./kernelspec.js";

/**
 * Fills `home` with this package's kernelspec and extension, and gives an environment in which the private
 * Jupyter finds them and keeps all its own files there.
 */
export function privateJupyterEnv(home: string): NodeJS.ProcessEnv {
  const data = join(home, "data");
  writeKernelspec(kernelspecFolder(data));
  const link = join(data, "labextensions", EXTENSION_NAME);
  mkdirSync(join(data, "labextensions"), { recursive: true });
  rmSync(link, { force: true });
  symlinkSync(BUILT_EXTENSION, link);
  return {
    ...process.env,
    PATH: venvFirstPath(),
    // Searched before every other folder, so that another Splinebook's kernelspec cannot win.
    JUPYTER_PATH: [data, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter),
    JUPYTER_DATA_DIR: data,
    JUPYTER_CONFIG_DIR: join(home, "config"),
    JUPYTER_RUNTIME_DIR: join(home, "runtime"),
    IPYTHONDIR: join(home, "ipython"),
  };
}
