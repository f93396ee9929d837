import { createRequire } from "node:module";

import type { JsonObject } from "./message.js";

/** What `kernel_info_reply` and a notebook's metadata say about the language. */
export function languageInfo(): JsonObject {
  const { version } = createRequire(import.meta.url)("typescript/package.json") as { version: string };
  return {
    name: "typescript",
    version,
    mimetype: "application/typescript",
    file_extension: ".ts",
    codemirror_mode: "typescript",
    pygments_lexer: "typescript",
  };
}
