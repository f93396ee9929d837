import { runInThisContext } from "node:vm";

import { uninterrupted } from "../../native/binding/interruption.js";

export type BindingKind = "const" | "let" | "var" | "class" | "function" | "import";

/**
 * One top-level name, shared by all cells. Generated code reads `v`, assigns `w.v` and takes `typeof t`.
 * Each binding has a prototype of its own, so that V8 specialises every use to it and its kind of value.
 */
export class Binding {
  /** An accessor on the prototype until the name is declared, and then a plain property. */
  declare v: unknown;
  declare w: { v: unknown };
  declare name: string;
  /** Undefined while the name stands for the global, if there is one. */
  declare kind: BindingKind | undefined;
  /** Whether a function in any cell mentions it. */
  declare captured: boolean;
  /** Where the value is, while it is an import. */
  declare imported: { holder: object; key: string } | undefined;

  static create(name: string): Binding {
    let read: (() => unknown) | undefined;
    const global: PropertyDescriptor = {
      configurable: true,
      get: () => (read ??= runInThisContext(`() => ${name}`, import.meta.url) as () => unknown)(),
      set: (value: unknown) => {
        if (!(name in globalThis)) throw new ReferenceError(`${name} is not defined`);
        (globalThis as Record<string, unknown>)[name] = value;
      },
    };
    const binding = Object.create(Object.create(Binding.prototype, { v: global }) as object) as Binding;
    return Object.assign(binding, {
      name,
      kind: undefined,
      captured: false,
      imported: undefined,
      w: binding,
    });
  }

  get t(): unknown {
    return this.kind || this.name in globalThis ? this.v : undefined;
  }

  get assignable(): boolean {
    return this.kind !== undefined && this.w === this;
  }

  define(kind: BindingKind, value: unknown): void {
    if (kind === this.kind) return void (this.v = value);
    become(this, kind, this, { value, writable: true });
  }

  /** Declares a `var`, which keeps the value of an earlier `var` unless it must start afresh. */
  hoist(afresh: boolean): unknown {
    if (afresh || this.kind !== "var") this.define("var", undefined);
    return this.v;
  }

  /** Makes it an import, which follows the module's own variable. */
  link(holder: object, key: string, read: () => unknown): void {
    this.imported = { holder, key };
    become(this, "import", Object.hasOwn(this, "v") ? this : (Object.getPrototypeOf(this) as object), {
      get: read,
    });
  }
}

function readOnly(binding: Binding): { v: unknown } {
  return {
    get v(): unknown {
      return binding.v;
    },
    set v(_: unknown) {
      throw new TypeError("Assignment to constant variable.");
    },
  };
}

function become(binding: Binding, kind: BindingKind, holder: object, value: PropertyDescriptor): void {
  uninterrupted(() => {
    Object.defineProperty(holder, "v", { ...value, configurable: true });
    binding.kind = kind;
    binding.w = kind === "const" || kind === "import" ? readOnly(binding) : binding;
  });
}
