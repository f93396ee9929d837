import { cellsNamedIn, cellStem, GENERATED } from "./generated-names.js";
import type { NotedCell } from "./messages.js";
import { outline, type Declared, type Outline } from "./outline.js";

/** A cell as a module: imports of the earlier names it mentions, then its code, then exports of its own names. */
export interface CellModule {
  cell: NotedCell;
  outline: Outline;
  text: string;
  /** Where the cell's code starts in `text`. */
  shift: number;
  /** The module's declaration file. It names only the cells its types need, which is what cuts chains short. */
  summary?: string;
  /** No more work will be done to summarise it. */
  settled: boolean;
  imports: number[];
}

interface Owner {
  specifier: string;
  id?: number;
  mutable: boolean;
}

const API: Owner = { specifier: "splinebook", mutable: false };
const MAX_OFFERED_NAMES = 200;

/** Which cell each name comes from, as a value and as a type, and the modules of the cells that still matter. */
export class Notebook {
  extraGlobals: string[] = [];
  readonly modules = new Map<number, CellModule>();

  readonly #augmenters = new Map<string, number>();
  readonly #values = new Map<string, Owner>();
  readonly #types = new Map<string, Owner>();
  readonly #api: string[];
  #keptLastTime = 0;

  constructor(api: string[]) {
    this.#api = api;
    for (const name of api) {
      this.#values.set(name, API);
      this.#types.set(name, API);
    }
  }

  add(cell: NotedCell): CellModule {
    const shape = outline(cell.code);
    const module = this.#link(cell, shape);
    const specifier = `./${cellStem(cell.id)}`;
    for (const [name, { value, type, mutable }] of shape.declared) {
      const owner = { specifier, id: cell.id, mutable };
      if (value) this.#values.set(name, owner);
      if (type) this.#types.set(name, owner);
    }
    if (cell.opaque) return module;
    this.modules.set(cell.id, module);

    if (shape.augmentations) this.#augmenters.set(shape.augmentations, cell.id);
    return module;
  }

  /** A module for code that has not run. With `prefix`, it also sees the names that start so. */
  draft(code: string, id: number, prefix?: string): CellModule {
    const shape = outline(code);
    if (prefix !== undefined) {
      const fits = (name: string): boolean => name.toLowerCase().startsWith(prefix.toLowerCase());
      const own = [...this.#values, ...this.#types].filter(([name, owner]) => owner !== API && fits(name));
      const names = own.slice(-MAX_OFFERED_NAMES).map(([name]) => name);
      for (const name of [...names, ...this.#api.filter(fits)]) shape.mentioned.add(name);
    }
    return this.#link({ id, code, label: "", time: Infinity, check: false, opaque: false }, shape);
  }

  /** The cells that these modules need, directly or not, oldest first. */
  needs(modules: CellModule[]): CellModule[] {
    const ids = new Set([...this.#augmenters.values(), ...modules.flatMap(({ imports }) => imports)]);
    for (const id of ids) for (const next of this.modules.get(id)?.imports ?? []) ids.add(next);
    for (const { cell } of modules) ids.delete(cell.id);
    return [...ids].sort((a, b) => a - b).flatMap((id) => this.modules.get(id) ?? []);
  }

  /** Drops the cells that no name and no pending check leads to, whenever their number has doubled. */
  prune(): void {
    if (this.modules.size < 2 * this.#keptLastTime + 32) return;
    const owners = new Set([...this.#values.values(), ...this.#types.values()].map(({ id }) => id));
    const roots = [...this.modules.values()].filter(({ cell }) => cell.check || owners.has(cell.id));
    const kept = new Set([...roots, ...this.needs(roots)]);
    for (const [id, module] of this.modules) if (!kept.has(module)) this.modules.delete(id);
    this.#keptLastTime = kept.size;
  }

  #link(cell: NotedCell, shape: Outline): CellModule {
    const { declared, objectLiteral, body } = shape;
    const extra = new Set([...this.extraGlobals, ...shape.globals]);
    let header = "";
    for (const name of shape.mentioned) header += this.#bringIn(name, declared.get(name), extra.has(name));
    header += objectLiteral ? "(\n" : "\n";
    const text = `${header}${body}\n${objectLiteral ? ")" : ""};export { ${[...declared.keys()].join(", ")} };`;
    const imports = cellsNamedIn(header);
    return { cell, outline: shape, text, shift: header.length, settled: false, imports };
  }

  /** An import may share its name with a local declaration: it supplies the meaning that the other lacks. */
  #bringIn(name: string, own: Declared | undefined, extra: boolean): string {
    const value = own?.value ? undefined : this.#values.get(name);
    const type = own?.type ? undefined : this.#types.get(name);
    const from = (owner: Owner, local = name): string =>
      `import { ${name} as ${local} } from "${owner.specifier}";`;
    if (!value) {
      const untyped = extra && !own?.value && !(name in globalThis);
      return (type ? from(type) : "") + (untyped ? `declare let ${name}: any;` : "");
    }
    if (!value.mutable && (!type || type === value)) return from(value);
    // An import cannot be assigned to, and two cannot share a name.
    const standIn = `declare ${value.mutable ? "let" : "const"} ${name}: typeof ${GENERATED}${name};`;
    return from(value, GENERATED + name) + standIn + (type ? from(type) : "");
  }
}
