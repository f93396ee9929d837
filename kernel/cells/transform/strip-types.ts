import { createRequire } from "node:module";

import { transformSync, type OxcError } from "oxc-transform";
import type TypeScript from "typescript";

import { uninterrupted } from "../../../native/binding/interruption.js";
import { loweringFor, type Lowering } from "./lowering.js";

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

function faultOf({ message, labels, helpMessage }: OxcError, source: string): SourceFault {
  // Of two labels, as for a name declared twice, the later one is the mistake. They count bytes.
  const bytes = Math.max(0, ...labels.map((label) => label.start));
  const offset = Buffer.from(source).subarray(0, bytes).toString().length;
  return new SourceFault(helpMessage ? `${message} (${helpMessage})` : message, offset);
}

function lower(
  source: string,
  { keepImports, commonJS, sourceMap }: StripOptions,
  reason?: Lowering,
): Stripped {
  const ts = uninterrupted(() => createRequire(import.meta.url)("typescript") as typeof TypeScript);
  const { outputText, sourceMapText } = ts.transpileModule(source, {
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: commonJS ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext,
      moduleDetection: ts.ModuleDetectionKind.Force,
      verbatimModuleSyntax: keepImports,
      experimentalDecorators: reason === "parameter decorators",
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
  const reason = loweringFor(source);
  if (options.commonJS || unsupported || reason) return lower(source, options, reason);
  return { code, mappings: map?.mappings ?? "", lowered: false };
}
