import { readFileSync } from "node:fs";

import { SourceFault, stripTypes } from "../transform/strip-types.js";

export function readText(path: string): string {
  return readFileSync(path, "utf8").replace(/^\uFEFF/, "");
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
    const lines = source.slice(0, fault.offset).split("\n");
    const frame = `    at ${path}:${lines.length}:${lines.at(-1)!.length + 1}`;
    throw Object.assign(new SyntaxError(fault.message), { stack: `SyntaxError: ${fault.message}\n${frame}` });
  }
}
