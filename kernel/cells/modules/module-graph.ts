import { fingerprint } from "./local-files.js";

interface Entry {
  version: number;
  /** Of the file that this version was loaded from. */
  fingerprint: string | undefined;
  /** The number of the cell's import during which this version was loaded. */
  attempt: number;
  imports: Set<Entry>;
  importers: Set<Entry>;
  path: string;
}

/** Which local modules must be loaded again: those that were edited, and all that import them. */
export class ModuleGraph {
  readonly #entries = new Map<string, Entry>();
  #attempts = 0;

  /** The current version of a module. Modules that need no reloading keep theirs, and so their state. */
  version(path: string, importer: string | undefined): number {
    const entry = this.#entry(path);
    const reached = new Set([entry]);
    for (const each of reached) {
      if (each.fingerprint !== undefined && each.fingerprint !== fingerprint(each.path))
        this.outdate(each.path);
      for (const imported of each.imports) reached.add(imported);
    }
    if (entry.fingerprint === undefined)
      Object.assign(entry, { fingerprint: fingerprint(path), attempt: this.#attempts });
    if (importer !== undefined) {
      entry.importers.add(this.#entry(importer));
      this.#entry(importer).imports.add(entry);
    }
    return entry.version;
  }

  /** Notes that a cell begins an import. */
  begin(): void {
    this.#attempts++;
  }

  /** Outdates a module that failed, with those that were first loaded for it: any of them may have thrown. */
  retry(path: string): void {
    const { attempt } = this.#entry(path);
    for (const entry of this.#entries.values()) if (entry.attempt === attempt) this.outdate(entry.path);
  }

  outdate(path: string): void {
    const outdated = new Set([this.#entry(path)]);
    for (const entry of outdated) {
      entry.version++;
      entry.fingerprint = undefined;
      for (const importer of entry.importers) outdated.add(importer);
      entry.importers.clear();
    }
  }

  #entry(path: string): Entry {
    let entry = this.#entries.get(path);
    if (!entry) {
      entry = {
        path,
        version: 0,
        attempt: 0,
        fingerprint: undefined,
        imports: new Set(),
        importers: new Set(),
      };
      this.#entries.set(path, entry);
    }
    return entry;
  }
}
