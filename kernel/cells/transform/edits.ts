import { marked } from "./markers.js";

export interface Span {
  start: number;
  end: number;
}

interface Insertion {
  at: number;
  text: string;
  /** Sorts those at one place: closing text inside out, then opening text outside in. */
  rank: number;
  sequence: number;
  /** The place that an error in this text belongs to. */
  origin: number;
}

/** Four numbers for each insertion: where it starts and ends in the output, its place, and its origin. */
export type InsertionTable = Int32Array;

/** The place in the unedited code that a place in the output stands for. */
export function offsetBeforeEdits(table: InsertionTable, output: string, offset: number): number {
  let row = table.length - 4;
  while (row > 0 && table[row] > offset) row -= 4;
  const [, end, at, origin] = table.subarray(row, row + 4);
  // V8 puts a call of `(0, f)` at the bracket after it, and users expect it at `f`.
  if (offset < end || (offset === end && output[offset] === "(" && origin < at)) return origin;
  return at + offset - end;
}

/** Changes to a cell's JavaScript that keep the way back from each place in the output. */
export class Edits {
  #code: string;
  readonly #insertions: Insertion[] = [];

  constructor(code: string) {
    this.#code = code;
  }

  /** Text before all of the code, in the order of the calls. */
  prologue(text: string, origin = 0): void {
    this.#add(0, text, -Infinity, 1, origin);
  }

  /** Of two wraps of one span, the later goes outside. */
  wrap({ start, end }: Span, before: string, after: string): void {
    if (before) this.#add(start, marked(before), this.#code.length + 1 - (end - start), -1, start);
    if (after) this.#add(end, marked(after), -1 - start, 1, start);
  }

  /** Makes a name longer. It comes before any other edit of that name. */
  extend({ start, end }: Span, suffix: string): void {
    this.#add(end, suffix, -1 - start, 1, start);
  }

  /** A statement at the start of a block. */
  enter(block: Span, statement: string): void {
    this.#add(block.start + 1, marked(statement), 0, 1, block.start);
  }

  blank({ start, end }: Span): void {
    this.#code = this.#code.slice(0, start) + " ".repeat(end - start) + this.#code.slice(end);
  }

  apply(opening: string, closing: string): { output: string; table: InsertionTable } {
    const insertions = this.#insertions.sort(
      (a, b) => a.at - b.at || (a.rank === b.rank ? a.sequence - b.sequence : a.rank - b.rank),
    );
    const table = new Int32Array(4 * insertions.length + 4);
    table[1] = opening.length;
    let output = opening;
    let copied = 0;
    insertions.forEach(({ at, text, origin }, i) => {
      output += this.#code.slice(copied, at) + text;
      copied = at;
      table.set([output.length - text.length, output.length, at, origin], 4 * i + 4);
    });
    return { output: output + this.#code.slice(copied) + closing, table };
  }

  #add(at: number, text: string, rank: number, direction: 1 | -1, origin: number): void {
    this.#insertions.push({ at, text, rank, sequence: direction * this.#insertions.length, origin });
  }
}
