import { readFileSync } from "node:fs";

import { parseSync } from "oxc-parser";

import { SourceFault, stripTypes } from "../transform/strip-types.js";

export function readText(path: string): string {
  return readFileSync(path, "utf8").replace(/^\uFEFF/, "");
}

function syntaxError(path: string, source: string, { message, offset }: SourceFault): SyntaxError {
  const lines = source.slice(0, offset).split("\n");
  const frame = `    at ${path}:${lines.length}:${lines.at(-1)!.length + 1}`;
  return Object.assign(new SyntaxError(message), { stack: `SyntaxError: ${message}\n${frame}` });
}

/** Node's own error for an ES module says neither the file nor the line. */
export function checkSyntax(path: string): void {
  const source = readText(path);
  const error = parseSync("module.mjs", source).errors.at(0);
  if (error) throw syntaxError(path, source, new SourceFault(error.message, error.labels.at(-1)?.start ?? 0));
}

/** A TypeScript file as JavaScript, with a source map for Node to keep. */
export function compileFile(path: string, commonJS: boolean): string {
  const source = readText(path);
  try {
    const { code, mappings } = stripTypes(source, { commonJS, sourceMap: true });
    const map = Buffer.from(JSON.stringify({ version: 3, sources: [path], names: [], mappings }));
    return `${code}\n//# sourceMappingURL=data:application/json;base64,${map.toString("base64")}\n`;
  } catch (fault) {
    if (!(fault instanceof SourceFault)) throw fault;
    throw syntaxError(path, source, fault);
  }
}
