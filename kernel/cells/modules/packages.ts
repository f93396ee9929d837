import { existsSync, readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join } from "node:path";

const PACKAGE_NAME = /^(?:@[^/]+\/)?[^./#:][^/:]*(?=\/|$)/;

/** Whether a folder is inside the package of that name, whose files may import it by name. */
function isWithin(folder: string, name: string): boolean {
  try {
    return (
      (JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { name?: string }).name === name
    );
  } catch (error) {
    // Node says best what is wrong with a broken one.
    if (error instanceof SyntaxError) return true;
    return dirname(folder) !== folder && isWithin(dirname(folder), name);
  }
}

/**
 * Throws if the specifier names a package that is not installed. Node must not be the one to find that out:
 * it would remember that there is no `package.json`, also after `npm install`.
 */
export function expectInstalled(specifier: string, importer: string, code: string): void {
  const name = PACKAGE_NAME.exec(specifier)?.[0];
  if (name === undefined || name === "splinebook" || isBuiltin(specifier)) return;
  const isIn = (folder: string): boolean =>
    ["", ".js", ".json", ".node"].some((ending) => existsSync(join(folder, name + ending)));
  if (createRequire(importer).resolve.paths(specifier)?.some(isIn) || isWithin(dirname(importer), name))
    return;
  const message = `Cannot find package '${name}' from ${dirname(importer)}. Install it there with npm, and run the cell again`;
  throw Object.assign(new Error(message), { code });
}
