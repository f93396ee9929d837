// Generated code is only ever inserted, and is marked, so that it can be taken out of whatever users see.

const MARKER = "$_sb_";
const OPEN = `/*${MARKER}<*/`;
const CLOSE = `/*${MARKER}>*/`;

const INSERTED = /\/\*\$_sb_<\*\/.*?\/\*\$_sb_>\*\//gs;
const BINDING_SUFFIX = /\$_sb_+\.(?:[rw]\.v|t)\b|(?<=\bimport)\$_sb_+/g;
const DETACHED_CALLEE = /\(0 , ([^\s()]+)\$_sb_+(?:\.r\.v)?\)/g;
/** How V8 quotes an `await` with its checkpoint. */
const CHECKED_WAIT = /\((?:\$_sb_+K\.at[^$]*)?\$_sb_+T ,.*? , \$_sb_+T\)/g;

/** The names that one cell's generated code uses. None can occur in the cell itself. */
export class GeneratedNames {
  readonly suffix: string = MARKER;
  /** The cell's `CellRuntime`. */
  readonly runtime: string;
  readonly temporary: string;
  readonly result: string;
  /** How many interrupts there had been when the function was called. */
  readonly epoch: string;

  constructor(code: string) {
    while (code.includes(this.suffix)) this.suffix += "_";
    [this.runtime, this.temporary, this.result, this.epoch] = ["K", "T", "R", "E"].map(
      (x) => this.suffix + x,
    );
  }

  binding(name: string): string {
    return name + this.suffix;
  }

  /** The variable in which top-level code keeps a binding's slot. No function shares it, so it can be a register. */
  slot(name: string): string {
    return `${name}${this.suffix}S`;
  }
}

export function marked(text: string): string {
  return text && OPEN + text + CLOSE;
}

/** A function's text or an error's message, as it would be without the generated code. */
export function unmarked(text: string): string {
  if (!text.includes(MARKER)) return text;
  return text
    .replace(INSERTED, "")
    .replace(CHECKED_WAIT, "(intermediate value)")
    .replace(DETACHED_CALLEE, "$1")
    .replace(BINDING_SUFFIX, "");
}
