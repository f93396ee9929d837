import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";

import { findProgram } from "../../../setup/bootstrap/programs.mjs";
import { BUILT_EXTENSION, venvBin } from "../../../setup/locations.js";
import { packagePath } from "../../../setup/package-root.js";
import { REBUILD } from "../built-parts.js";
import { dataFolderFor } from "../jupyter/data-folders.js";
import { entryScript, extensionFolder } from "../jupyter/extension.js";
import { SPEC_FILE, kernelspecFolder, readLaunch } from "../jupyter/kernelspec.js";
import { type Finding, fault, note, ok, shellWord } from "./finding.js";

/** The user's own Jupyter, if there is one on PATH, and the data folders that are searched, in order. */
export interface Installation {
  jupyter?: string;
  folders: string[];
}

/** An installation in a later folder would stay hidden, so the remedy names the one that is found. */
function reinstallIn(dataFolder: string): string {
  if (dataFolder === dataFolderFor({})) return "Run `splinebook install`.";
  const prefix = /^(.+)\/share\/jupyter$/.exec(dataFolder)?.[1];
  if (prefix) return `Run \`splinebook install --prefix ${shellWord(prefix)}\`.`;
  return `Run \`splinebook install\` with JUPYTER_DATA_DIR=${dataFolder}.`;
}

function notInstalled({ jupyter }: Installation): Finding {
  return jupyter
    ? fault(`${jupyter} does not find it`, "Run `splinebook install`.")
    : note(
        "it is not installed",
        "`splinebook lab` and `run` do without. For other front ends, run `splinebook install`.",
      );
}

export function examineJupyterLab(): Finding {
  const own = findProgram("jupyter-lab");
  const program = own ?? findProgram(venvBin("jupyter-lab"));
  const getPrivate = "Run `splinebook lab`, which sets up a private one.";
  if (!program) return fault("there is none on PATH", getPrivate);
  const { status, stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
  const remedy = own ? `Install "jupyterlab>=4,<5" there with pip. Or: ${getPrivate}` : getPrivate;
  if (status !== 0) return fault(`${program} does not start`, remedy);
  const version = stdout.trim();
  if (version.startsWith("4.")) return ok(`${version}, ${program}`);
  return fault(`${program} is version ${version}, and the extension needs 4`, remedy);
}

export function examineKernelspec(installation: Installation): Finding {
  const data = installation.folders.find((folder) => existsSync(join(kernelspecFolder(folder), SPEC_FILE)));
  if (!data) return notInstalled(installation);
  const folder = kernelspecFolder(data);
  const launch = readLaunch(folder);
  const remedy = reinstallIn(data);
  if (!launch) return fault(`${join(folder, SPEC_FILE)} is damaged`, remedy);
  const { program, script } = launch;
  if (!script) return fault(`${folder} starts another program, ${program}`, `Move it away. ${remedy}`);
  if (!findProgram(program)) return fault(`${folder} starts a Node that is gone, ${program}`, remedy);
  if (!existsSync(script)) return fault(`${folder} starts a Splinebook that is gone, ${script}`, remedy);
  if (realpathSync(script) === packagePath("bin", "splinebook.js")) return ok(folder);
  return note(`${folder} starts another copy of Splinebook, ${script}`, remedy);
}

export function examineExtension(installation: Installation): Finding {
  const built = entryScript(BUILT_EXTENSION);
  if (!built) return fault("it is not built", REBUILD);
  const data = installation.folders.find((folder) => existsSync(extensionFolder(folder)));
  if (!data) return notInstalled(installation);
  const folder = extensionFolder(data);
  const installed = entryScript(folder);
  if (!installed || !existsSync(join(folder, installed)))
    return fault(`${folder} is damaged`, reinstallIn(data));
  return installed === built ? ok(folder) : fault(`${folder} is from another build`, reinstallIn(data));
}
