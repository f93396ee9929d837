import { runInThisContext } from "node:vm";

import { uninterrupted } from "../../native/binding/interruption.js";

export type BindingKind = "const" | "let" | "var" | "class" | "function" | "import";

/** Holds a value. Each has a prototype of its own, so that V8 specialises every use to its kind of value. */
export interface Slot {
  v: unknown;
}

function accessorSlot(get: () => unknown, set: (value: unknown) => void): Slot {
  return Object.create(Object.defineProperty({}, "v", { get, set })) as Slot;
}

/** V8 stores numbers more slowly in a property that has held anything else, so `undefined` is not stored. */
function valueSlot(value: unknown): Slot {
  const store = (first: unknown): void =>
    void Object.defineProperty(slot, "v", { value: first, writable: true });
  const slot = accessorSlot(() => undefined, store);
  if (value !== undefined) store(value);
  return slot;
}

function globalSlot(name: string): Slot {
  let read: (() => unknown) | undefined;
  return accessorSlot(
    () => (read ??= runInThisContext(`() => ${name}`, import.meta.url) as () => unknown)(),
    (value) => {
      if (!(name in globalThis)) throw new ReferenceError(`${name} is not defined`);
      (globalThis as Record<string, unknown>)[name] = value;
    },
  );
}

function refuseAssignment(): never {
  throw new TypeError("Assignment to constant variable.");
}

/** One top-level name, shared by all cells. Generated code reads `r.v`, assigns `w.v` and takes `typeof t`. */
export class Binding {
  r: Slot;
  w: Slot;
  /** Undefined while the name stands for the global, if there is one. */
  kind: BindingKind | undefined;
  /** Whether a function in any cell assigns to it, so that it can change under a running cell. */
  volatile = false;
  /** Where the value is, while it is an import. */
  imported: { holder: object; key: string } | undefined;

  constructor(readonly name: string) {
    this.r = this.w = globalSlot(name);
  }

  get t(): unknown {
    return this.kind || this.name in globalThis ? this.r.v : undefined;
  }

  /** Gives the slot to assign through. It is kept if it can be, since functions are optimised for it. */
  define(kind: BindingKind, value: unknown): Slot {
    const held = kind === this.kind ? this.r.v : null;
    if (kind === this.kind && (held === undefined || typeof value === typeof held)) this.r.v = value;
    else this.#become(kind, valueSlot(value));
    return this.w;
  }

  /** Leaves the value in the cell's own variable, where an `eval` in that cell reads and assigns it. */
  alias(kind: BindingKind, read: () => unknown, write: (value: unknown) => void): Slot {
    this.#become(kind, accessorSlot(read, write));
    return this.w;
  }

  /** Declares a `var`, which keeps the value of an earlier `var` unless it must start afresh. */
  hoist(afresh: boolean): unknown {
    if (afresh || this.kind !== "var") this.#become("var", valueSlot(undefined));
    return this.r.v;
  }

  /** Makes it an import, which follows the module's own variable. */
  link(holder: object, key: string, read: () => unknown): void {
    this.imported = { holder, key };
    this.#become("import", accessorSlot(read, refuseAssignment));
  }

  #become(kind: BindingKind, slot: Slot): void {
    const w = kind === "const" ? accessorSlot(() => slot.v, refuseAssignment) : slot;
    uninterrupted(() => Object.assign(this, { kind, r: slot, w }));
  }
}
