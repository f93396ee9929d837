import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";

import { packagePath } from "../../../setup/package-root.js";
import { COMPILER_OPTIONS } from "./compiler-options.js";
import ts from "./compiler.js";
import { cellsNamedIn, cellStem, GENERATED } from "./generated-names.js";
import type { CellModule } from "./notebook.js";

const API_TYPES = packagePath("dist", "kernel", "index.d.ts");
const NODE_TYPES = resolve(
  dirname(createRequire(import.meta.url).resolve("@types/node/package.json")),
  "index.d.ts",
);
const OWN_FILES = packagePath("dist", "/");
const UNRESOLVED = { resolvedModule: undefined };

function resolvedTo(resolvedFileName: string): ts.ResolvedModuleWithFailedLookupLocations {
  const extension = resolvedFileName.endsWith(".d.ts") ? ts.Extension.Dts : ts.Extension.Ts;
  return { resolvedModule: { resolvedFileName, extension } };
}

/** Node loads a package once, so the checker need not look for changes in one either. */
function isInstalled(file: string): boolean {
  return file.includes("/node_modules/") || file.startsWith(OWN_FILES);
}

function modified(file: string): number {
  return ts.sys.fileExists(file) ? statSync(file).mtimeMs : 0;
}

/** The language service, over the files on disk and whichever cells are shown to it. */
export class Project {
  readonly service: ts.LanguageService;
  readonly #folder: string;
  readonly #base: string;
  readonly #installedResolutions: ts.ModuleResolutionCache;
  #files = new Map<string, { text: string; module?: CellModule }>();
  #fileOfCell = new Map<number, string>();
  #version = 0;

  constructor(folder: string) {
    this.#folder = resolve(folder);
    this.#base = resolve(folder, `${GENERATED}base.ts`);
    this.#installedResolutions = this.#newCache();
    this.service = ts.createLanguageService(this.#host());
  }

  /** The names that `splinebook` exports. */
  apiNames(): string[] {
    const program = this.show([], [], []);
    const checker = program.getTypeChecker();
    const file = program.getSourceFile(API_TYPES);
    const symbol = file && checker.getSymbolAtLocation(file);
    return symbol ? checker.getExportsOfModule(symbol).map(({ name }) => name) : [];
  }

  /**
   * Makes a program of `open` cells in full and of `needed` ones by their summaries. `packages` stay loaded
   * even while no cell in view uses them: they are slow to read, and may declare globals.
   */
  show(open: CellModule[], needed: CellModule[], packages: Iterable<string>): ts.Program {
    const base = ["splinebook", ...packages].map((name) => `import ${JSON.stringify(name)};`).join("");
    this.#files = new Map([[this.#base, { text: base }]]);
    this.#fileOfCell = new Map();
    for (const module of needed) this.#place(module, module.summary);
    for (const module of open) this.#place(module, undefined);
    this.#version++;
    return this.service.getProgram() as ts.Program;
  }

  /** The file of a cell that is in view. */
  fileOf({ cell }: CellModule): string {
    return this.#fileOfCell.get(cell.id) as string;
  }

  moduleOf(file: string): CellModule | undefined {
    return this.#files.get(file)?.module;
  }

  #place(module: CellModule, summary: string | undefined): void {
    const file = resolve(this.#folder, cellStem(module.cell.id) + (summary === undefined ? ".ts" : ".d.ts"));
    this.#files.set(file, { text: summary ?? module.text, module });
    this.#fileOfCell.set(module.cell.id, file);
  }

  #resolve(
    literal: ts.StringLiteralLike,
    from: ts.SourceFile,
    cache: ts.ModuleResolutionCache,
  ): ts.ResolvedModuleWithFailedLookupLocations {
    const name = literal.text;
    if (name === "splinebook") return resolvedTo(API_TYPES);
    if (name.includes(GENERATED)) {
      const file = this.#fileOfCell.get(cellsNamedIn(name)[0]);
      return file ? resolvedTo(file) : UNRESOLVED;
    }
    if (name.startsWith("node:")) return UNRESOLVED; // Declared by name in Node's types.
    const mode = ts.getModeForUsageLocation(from, literal, COMPILER_OPTIONS);
    const found = ts.resolveModuleName(name, from.fileName, COMPILER_OPTIONS, ts.sys, cache, undefined, mode);
    const file = found.resolvedModule?.resolvedFileName;
    const module = this.moduleOf(from.fileName);
    if (!file || isInstalled(file) || !module || from.isDeclarationFile) return found;
    // What is on disk now may not be what the cell got.
    const rewritten = module.outline.writesFiles && ts.isCallExpression(literal.parent);
    return rewritten || Math.floor(modified(file)) > module.cell.time ? UNRESOLVED : found;
  }

  #newCache(): ts.ModuleResolutionCache {
    return ts.createModuleResolutionCache(this.#folder, (name) => name, COMPILER_OPTIONS);
  }

  #host(): ts.LanguageServiceHost & Pick<ts.CompilerHost, "getModuleResolutionCache"> {
    const manifests = this.#newCache();
    const read = (file: string): string | undefined => this.#files.get(file)?.text ?? ts.sys.readFile(file);
    return {
      getCompilationSettings: () => COMPILER_OPTIONS,
      getCurrentDirectory: () => this.#folder,
      getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
      useCaseSensitiveFileNames: () => true,
      getProjectVersion: () => String(this.#version),
      getScriptFileNames: () => [NODE_TYPES, ...this.#files.keys()],
      getScriptVersion: (file) => {
        if (file === this.#base) return read(file) as string;
        return this.#files.has(file) || isInstalled(file) ? "" : String(modified(file));
      },
      getScriptSnapshot: (file) => {
        // Asked for every file of every program, but read only for those that have changed.
        if (!this.#files.has(file) && !ts.sys.fileExists(file)) return undefined;
        let text: string | undefined;
        const whole = (): string => (text ??= read(file) ?? "");
        return {
          getText: (start, end) => whole().slice(start, end),
          getLength: () => whole().length,
          getChangeRange: () => undefined,
        };
      },
      readFile: read,
      fileExists: (file) => this.#files.has(file) || ts.sys.fileExists(file),
      directoryExists: (path) => ts.sys.directoryExists(path),
      realpath: (path) => ts.sys.realpath?.(path) ?? path,
      // Without this, each program parses a package.json for each of its files.
      getModuleResolutionCache: () => manifests,
      resolveModuleNameLiterals: (literals, file, _reference, _options, from) => {
        const cache = isInstalled(file) ? this.#installedResolutions : this.#newCache();
        return literals.map((literal) => this.#resolve(literal, from, cache));
      },
      // A second copy of Node's types, from beside the notebook, would clash with ours.
      resolveTypeReferenceDirectiveReferences: (references, file) =>
        references.map((reference) => {
          const name = typeof reference === "string" ? reference : reference.fileName;
          if (name !== "node") return ts.resolveTypeReferenceDirective(name, file, COMPILER_OPTIONS, ts.sys);
          return { resolvedTypeReferenceDirective: { primary: true, resolvedFileName: NODE_TYPES } };
        }),
    };
  }
}
