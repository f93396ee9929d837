import { quote } from "../status/arguments.js";
import { AlError } from "../status/error.js";
import { statusCode } from "../status/status-code.js";

/** A piece of an expression, and where it starts. */
export interface Span {
  readonly text: string;
  readonly at: number;
}

export interface Token extends Span {
  readonly kind: "number" | "word" | "quoted" | "symbol" | "end";
}

const WORD = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_#]*`;
const WHOLE_WORD = new RegExp(`^${WORD}$`, "u");
const SPACE = /\s*/y;
const PATTERNS = [
  ["number", /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ["word", new RegExp(WORD, "uy")],
  ["quoted", /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy],
  ["symbol", /[<>=!]=|&&|\|\||[-+*/%^<>!?:(),.[\]]/y],
] as const;

export function isWord(text: string): boolean {
  return WHOLE_WORD.test(text);
}

export function quoted(name: string): string {
  return `"${name.replace(/["\\]/g, "\\$&")}"`;
}

/** The name that a word or a quoted token stands for. */
export function nameIn({ kind, text }: Token): string {
  return kind === "quoted" ? text.slice(1, -1).replace(/\\(.)/gs, "$1") : text;
}

/** An expression's text, read a token at a time. */
export class Source {
  #next: Token;

  constructor(
    readonly method: string,
    readonly text: string,
  ) {
    this.#next = this.#tokenAt(0);
  }

  peek(): Token {
    return this.#next;
  }

  take(): Token {
    const token = this.#next;
    this.#next = this.#tokenAt(token.at + token.text.length);
    return token;
  }

  /** Takes the next token if it is this one. */
  accept(text: string): boolean {
    const found = this.#next.text === text;
    if (found) this.take();
    return found;
  }

  /** An error that gives the position, counted in characters from 1, and the text around it. */
  error(status: statusCode, at: number, cause: string): AlError {
    const position = [...this.text.slice(0, at)].length + 1;
    const [from, to] = [Math.max(0, at - 40), at + 40];
    const excerpt = `${from > 0 ? "…" : ""}${this.text.slice(from, to)}${to < this.text.length ? "…" : ""}`;
    return new AlError(
      this.method,
      status,
      `${cause}, at position ${position} of ${JSON.stringify(excerpt)}`,
    );
  }

  unexpected(token: Token, wanted: string): AlError {
    const found = token.kind === "end" ? "the end" : quote(token.text);
    return this.error(statusCode.sExprParseError, token.at, `expected ${wanted} but found ${found}`);
  }

  #tokenAt(from: number): Token {
    SPACE.lastIndex = from;
    SPACE.test(this.text);
    const at = SPACE.lastIndex;
    if (at === this.text.length) return { kind: "end", text: "", at };
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = at;
      if (pattern.test(this.text)) return { kind, text: this.text.slice(at, pattern.lastIndex), at };
    }
    const character = String.fromCodePoint(this.text.codePointAt(at)!);
    const cause = `"'`.includes(character)
      ? "a quoted name is not closed"
      : `${quote(character)} has no meaning`;
    throw this.error(statusCode.sExprParseError, at, cause);
  }
}
