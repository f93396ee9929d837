import { readdirSync, statSync } from "node:fs";
import { builtinModules } from "node:module";
import { dirname, join, resolve } from "node:path";

import type { Match } from "../types/messages.js";

const IMPORTABLE = /(\/|\.([cm]?[jt]s|json))$/;

/** The visible entries of a folder that start with `stem`. Those that are folders end in a slash. */
function entries(folder: string, stem = ""): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(
        ({ name }) => name.toLowerCase().startsWith(stem.toLowerCase()) && (stem !== "" || name[0] !== "."),
      )
      .map((entry) => {
        const target = entry.isSymbolicLink()
          ? statSync(join(folder, entry.name), { throwIfNoEntry: false })
          : entry;
        return entry.name + (target?.isDirectory() ? "/" : "");
      });
  } catch {
    return []; // What was typed is not a folder that can be read.
  }
}

export function pathMatches(typed: string, folder: string): Match[] {
  const parent = typed.slice(0, typed.lastIndexOf("/") + 1);
  const names = entries(resolve(folder, parent), typed.slice(parent.length));
  return names.map((name) => ({ text: parent + name, type: "path" }));
}

function installedPackages(folder: string): string[] {
  const store = join(folder, "node_modules");
  const here = entries(store)
    .filter((name) => name.endsWith("/") && name !== "@types/")
    .flatMap((name) => (name[0] === "@" ? entries(join(store, name)).map((inner) => name + inner) : name))
    .map((name) => name.replace(/\/$/, ""));
  return dirname(folder) === folder ? here : [...here, ...installedPackages(dirname(folder))];
}

/** What an import could name. The caller filters by what was typed. */
export function specifierMatches(typed: string, folder: string): Match[] {
  if (/^[./]/.test(typed)) {
    const files = pathMatches(typed === "." ? "./" : typed, folder);
    return files.filter(({ text }) => IMPORTABLE.test(text) && !text.endsWith("node_modules/"));
  }
  const builtins = builtinModules.filter((name) => name[0] !== "_");
  const prefixed = builtins.map((name) => name.replace(/^(node:)?/, "node:"));
  const names = [
    "splinebook",
    ...installedPackages(resolve(folder)),
    ...prefixed,
    ...(typed ? builtins : []),
  ];
  return names.map((text) => ({ text, type: "module" }));
}
