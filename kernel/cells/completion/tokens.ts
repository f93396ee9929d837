export interface Token {
  /** A template is one token for each stretch of text, with its delimiters. */
  kind: "name" | "number" | "string" | "template" | "regex" | "comment" | "punctuation";
  text: string;
  start: number;
  end: number;
  /** Its closing delimiter is missing, so what is typed at its end joins it. */
  open: boolean;
}

const NAME = /#?[\p{ID_Start}$_][\p{ID_Continue}$\u200c\u200d]*|#/uy;
const NUMBER = /0[box]\w*|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d+)?n?/iy;
const PUNCTUATION = /\.\.\.|\?\.(?!\d)|=>|\+\+|--|[^]/uy;
const LINE_COMMENT = /\/\/.*/y;
const REGEX = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+\/\w*/y;
const SPACE = /\s*/y;
const BEFORE_OPERAND = /^(await|case|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield)$/;

export function endsOperand(token: Token | undefined): boolean {
  if (token?.kind === "punctuation") return [")", "]", "}", "++", "--"].includes(token.text);
  if (token?.kind === "name") return !BEFORE_OPERAND.test(token.text);
  return token !== undefined && !token.text.endsWith("${");
}

function endOf(pattern: RegExp, code: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(code) ? pattern.lastIndex : undefined;
}

type Extent = [kind: Token["kind"], end: number, open?: boolean];

function quoted(code: string, start: number, kind: "string" | "template"): Extent {
  const quote = kind === "string" ? code[start] : "`";
  for (let at = start + 1; at < code.length; at++) {
    if (code[at] === "\\") at += code.startsWith("\r\n", at + 1) ? 2 : 1;
    else if (code[at] === quote) return [kind, at + 1];
    else if (kind === "template" && code.startsWith("${", at)) return [kind, at + 2];
    else if (kind === "string" && code[at] === "\n") return [kind, at, true];
  }
  return [kind, code.length, true];
}

function scan(code: string, start: number, previous: Token | undefined, inSubstitution: boolean): Extent {
  const first = code[start];
  if (first === '"' || first === "'") return quoted(code, start, "string");
  if (first === "`" || (first === "}" && inSubstitution)) return quoted(code, start, "template");
  if (code.startsWith("/*", start)) {
    const close = code.indexOf("*/", start + 2);
    return close < 0 ? ["comment", code.length, true] : ["comment", close + 2];
  }
  let end: number | undefined;
  if ((end = endOf(LINE_COMMENT, code, start))) return ["comment", end, true];
  if ((end = endOf(NAME, code, start))) return ["name", end];
  if ((end = endOf(NUMBER, code, start))) return ["number", end];
  if (first === "/" && !endsOperand(previous) && (end = endOf(REGEX, code, start))) return ["regex", end];
  return ["punctuation", endOf(PUNCTUATION, code, start) as number];
}

/** Splits code that may be unfinished or wrong. Parsers give nothing for such code, and the compiler may be away. */
export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  const braces: Token["kind"][] = [];
  let previous: Token | undefined;
  for (let start = endOf(SPACE, code, 0) as number; start < code.length;) {
    const [kind, end, open = false] = scan(code, start, previous, braces.at(-1) === "template");
    const token = { kind, text: code.slice(start, end), start, end, open };
    if (closes(token) && token.text[0] === "}") braces.pop();
    if (opens(token) && token.text.endsWith("{")) braces.push(kind);
    tokens.push(token);
    if (kind !== "comment") previous = token;
    start = endOf(SPACE, code, end) as number;
  }
  return tokens;
}

function opens({ kind, text, open }: Token): boolean {
  return kind === "template" ? !open && text.endsWith("${") : kind === "punctuation" && "([{".includes(text);
}

function closes({ kind, text }: Token): boolean {
  return kind === "template" ? text[0] === "}" : kind === "punctuation" && ")]}".includes(text);
}

/** The brackets that are still open after these tokens, outermost first. */
export function openBrackets(tokens: Token[]): Token[] {
  const stack: Token[] = [];
  for (const token of tokens) {
    if (closes(token)) stack.pop();
    if (opens(token)) stack.push(token);
  }
  return stack;
}
