import { createRequire } from "node:module";

import { parseSync } from "oxc-parser";
import { transformSync, type OxcError } from "oxc-transform";
import type TypeScript from "typescript";

import { uninterrupted } from "../../../native/binding/interruption.js";

/** A fault in source text. The offset counts UTF-16 units. */
export class SourceFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export interface StripOptions {
  /** A cell's imports stay even if it does not use them, since a later cell may. */
  keepImports?: boolean;
  commonJS?: boolean;
  sourceMap?: boolean;
}

export interface Stripped {
  code: string;
  /** The `mappings` of a source map, if one was asked for. */
  mappings: string;
  /** Whether TypeScript's own compiler was needed, which adds helpers under names of its own. */
  lowered: boolean;
}

/** Decorators, `accessor` and `using`, as oxc prints them. It leaves them in, and Node 20 lacks them. */
const NEEDS_LOWERING =
  /(?:^\s*|= |\(|\) |export |default |return )@[\p{ID_Start}_$(]|^\s*(?:static )?accessor [^=(]|(?:^\s*|\()(?:await )?using [\p{ID_Start}_$]/mu;

function faultOf({ message, labels, helpMessage }: OxcError, source: string): SourceFault {
  // Of two labels, as for a name declared twice, the later one is the mistake. They count bytes.
  const bytes = Math.max(0, ...labels.map((label) => label.start));
  const offset = Buffer.from(source).subarray(0, bytes).toString().length;
  return new SourceFault(helpMessage ? `${message} (${helpMessage})` : message, offset);
}

/** Whether the text is more than JavaScript that this Node knows, and not just a string that looks so. */
function needsLowering(code: string): boolean {
  if (!NEEDS_LOWERING.test(code)) return false;
  const tree = JSON.stringify(parseSync("cell.js", code, { sourceType: "module" }).program, (_, value) =>
    typeof value === "bigint" ? 0 : (value as unknown),
  );
  return /"type":"(?:Decorator|AccessorProperty)"|"kind":"(?:await )?using"/.test(tree);
}

function lower(source: string, { keepImports, commonJS, sourceMap }: StripOptions): Stripped {
  const ts = uninterrupted(() => createRequire(import.meta.url)("typescript") as typeof TypeScript);
  const { outputText, sourceMapText } = ts.transpileModule(source, {
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: commonJS ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext,
      moduleDetection: ts.ModuleDetectionKind.Force,
      verbatimModuleSyntax: keepImports,
      sourceMap,
    },
  });
  return {
    code: outputText.replace(/\/\/# sourceMappingURL=module\.js\.map\s*$/, ""),
    mappings: sourceMapText ? (JSON.parse(sourceMapText) as { mappings: string }).mappings : "",
    lowered: true,
  };
}

/** TypeScript to JavaScript. oxc does it in microseconds; the few things that it cannot go to `typescript`. */
export function stripTypes(source: string, options: StripOptions = {}): Stripped {
  const { code, map, errors } = transformSync("cell.ts", source, {
    sourceType: "module",
    sourcemap: options.sourceMap,
    typescript: { onlyRemoveTypeImports: options.keepImports },
  });
  const unsupported = errors.some(({ message }) => /^Namespaces? /.test(message));
  const error = errors.find(
    ({ severity, message }) => (severity as string) === "Error" && !/^Namespaces? /.test(message),
  );
  if (error) throw faultOf(error, source);
  if (options.commonJS || unsupported || needsLowering(code)) return lower(source, options);
  return { code, mappings: map?.mappings ?? "", lowered: false };
}
