import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";

import { SetupError } from "../../../setup/bootstrap/failure.mjs";
import { findProgram } from "../../../setup/bootstrap/programs.mjs";

/** At most one is given. With none, the user's folder is meant. */
export interface Destination {
  user?: boolean;
  sysPrefix?: boolean;
  prefix?: string;
}

const SYSTEM_FOLDERS = ["/usr/local/share/jupyter", "/usr/share/jupyter"];

/** Jupyter's own reading of a switch in the environment. */
function isOn(value: string | undefined): boolean {
  return value !== undefined && !/^(no?|false|off|0|0\.0)$/i.test(value);
}

/** What `jupyter --data-dir` prints. */
function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, JUPYTER_PLATFORM_DIRS, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return resolve(JUPYTER_DATA_DIR);
  if (process.platform !== "darwin")
    return resolve(XDG_DATA_HOME || join(homedir(), ".local/share"), "jupyter");
  return join(homedir(), "Library", isOn(JUPYTER_PLATFORM_DIRS) ? "Application Support/jupyter" : "Jupyter");
}

function under(prefix: string): string {
  return resolve(prefix, "share", "jupyter");
}

function activeEnvironment(): string | undefined {
  return process.env.VIRTUAL_ENV || process.env.CONDA_PREFIX || undefined;
}

function pythonPrefix(): string {
  const python = findProgram("python3", "python");
  const answer = python && spawnSync(python, ["-c", "import sys; print(sys.prefix)"], { encoding: "utf8" });
  if (answer && answer.status === 0) return answer.stdout.trim();
  throw new SetupError(
    "--sys-prefix needs an active environment or a Python on PATH. Use --prefix DIR instead.",
  );
}

export function dataFolderFor({ sysPrefix, prefix }: Destination): string {
  if (prefix !== undefined) return under(prefix);
  return sysPrefix ? under(activeEnvironment() ?? pythonPrefix()) : userDataFolder();
}

function reportedBy(jupyter: string): string[] | undefined {
  const { stdout } = spawnSync(jupyter, ["--paths", "--json"], { encoding: "utf8" });
  try {
    return (JSON.parse(stdout) as { data?: string[] }).data;
  } catch {
    return undefined;
  }
}

/** Where kernelspecs and extensions are looked for, in order: as `jupyter` says, or else as it is documented. */
export function searchedFolders(jupyter: string | undefined): string[] {
  const reported = jupyter && reportedBy(jupyter);
  if (reported) return reported;
  const environment = activeEnvironment();
  return [
    ...(process.env.JUPYTER_PATH ?? "").split(delimiter).filter(Boolean),
    ...(environment ? [under(environment)] : []),
    userDataFolder(),
    ...SYSTEM_FOLDERS,
  ];
}
