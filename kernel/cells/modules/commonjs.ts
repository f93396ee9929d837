import { existsSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { resolve } from "node:path";

import { parseSync } from "oxc-parser";

import { unowned } from "../activity.js";
import { alternativeSpecifiers, fingerprint, isLocalFile } from "./local-files.js";
import { expectInstalled } from "./packages.js";
import { compileFile, readText } from "./typescript-file.js";

type Compilable = NodeJS.Module & { _compile(code: string, path: string): void };

/** `require` for cells: it reads TypeScript, finds `splinebook`, and notices edits to local files. */
export class CommonJS {
  readonly require: NodeJS.Require;
  readonly #fingerprints = new Map<string, string>();
  #outdated: string[] = [];

  constructor(base: string, api: object) {
    const plain = createRequire(base);
    const fresh = (id: string): unknown => {
      this.dropEdited();
      return unowned((): unknown => plain(id));
    };
    this.require = Object.assign(fresh, plain);
    this.#addLoaders(plain.extensions);
    extendResolution(api);
  }

  /** Drops edited files from the cache, with the modules that hold them. */
  dropEdited(): void {
    const { cache } = this.require;
    const stale = new Set(
      [...this.#fingerprints].flatMap(([path, known]) => (fingerprint(path) === known ? [] : path)),
    );
    for (const path of stale) {
      for (const holder of this.#fingerprints.keys()) {
        if (cache[holder]?.children.some((child) => child.filename === path)) stale.add(holder);
      }
    }
    for (const path of stale) {
      delete cache[path];
      this.#fingerprints.delete(path);
      this.#outdated.push(path);
    }
  }

  /** The files dropped since the last call, which `import` must also forget. */
  takeOutdated(): string[] {
    return this.#outdated.splice(0);
  }

  /** After an interrupt, a module that was cut short must not pass for loaded. */
  dropUnfinished(): void {
    const { cache } = this.require;
    for (const path of Object.keys(cache)) if (cache[path]?.loaded === false) delete cache[path];
  }

  #addLoaders(extensions: NodeJS.RequireExtensions): void {
    for (const ending of [".js", ".json", ".ts", ".cts", ".mts"]) {
      const load = extensions[ending];
      extensions[ending] = (module, path): unknown => {
        const local = isLocalFile(path);
        if (local) this.#fingerprints.set(path, fingerprint(path));
        if (load && !/\.[cm]?ts$/.test(path) && !(local && isConvertibleModule(path)))
          return load(module, path);
        return (module as Compilable)._compile(compileFile(path, true), path);
      };
    }
  }
}

/** Node would load an ES module only once, so one that can be is made CommonJS. */
function isConvertibleModule(path: string): boolean {
  if (!/\.m?js$/.test(path)) return false;
  const { hasModuleSyntax, importMetas } = parseSync(path, readText(path)).module;
  return hasModuleSyntax && importMetas.length === 0;
}

function extendResolution(api: object): void {
  const original = Reflect.get(Module.prototype, "require") as (this: NodeJS.Module, id: string) => unknown;
  Module.prototype.require = function (this: NodeJS.Module, id: string): unknown {
    if (id === "splinebook") return api;
    if (typeof id === "string" && this.filename && isLocalFile(this.filename))
      expectInstalled(id, this.filename, "MODULE_NOT_FOUND");
    const namesTypeScript = /^\.\.?\/.*\.[cm]?js$/.test(id) && !existsSync(resolve(this.path, id));
    const [alternative] = namesTypeScript ? alternativeSpecifiers(id) : [];
    return original.call(this, alternative && existsSync(resolve(this.path, alternative)) ? alternative : id);
  };
}
