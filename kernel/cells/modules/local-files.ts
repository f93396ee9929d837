import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { sep } from "node:path";

import { packagePath } from "../../../setup/package-root.js";

const OWN_CODE = packagePath("dist") + sep;

/** Whether a module is one that the user may edit while the kernel runs. */
export function isLocalFile(path: string): boolean {
  return !path.includes(`${sep}node_modules${sep}`) && !path.startsWith(OWN_CODE);
}

/** Changes when the file does. Times would miss an edit made within a tick of the last. */
export function fingerprint(path: string): string {
  try {
    return createHash("sha1").update(readFileSync(path)).digest("base64");
  } catch {
    return "";
  }
}

/** What an import may mean, as TypeScript reads it, if no file has exactly that name. */
export function alternativeSpecifiers(specifier: string): string[] {
  if (/\.[cm]?js$/.test(specifier)) return [specifier.replace(/js$/, "ts")];
  const stem = specifier.replace(/\/$/, "");
  return [".ts", ".js", ".mts", ".mjs", ".json", "/index.ts", "/index.js"].map((ending) => stem + ending);
}
