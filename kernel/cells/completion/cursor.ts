import { endsOperand, openBrackets, tokenize, type Token } from "./tokens.js";

/** An expression such as `a.b[0]["c"]`, whose value can be looked up without running anything. */
export interface Chain {
  start: number;
  keys: string[];
}

/** What is being typed. `start` is where it begins, and `wordEnd` where it stops, at or after the cursor. */
export type Site = { start: number; wordEnd: number } & (
  | { kind: "name" }
  | { kind: "member"; owner?: Chain }
  | { kind: "string"; quote: string; owner?: Chain }
  | { kind: "specifier"; quote: string }
);

/** A name that Shift+Tab might be about. */
export interface Subject {
  start: number;
  chain?: Chain;
}

const STATEMENT_KEYWORD = /^(if|for|while|switch|catch|function|async|with)$/;

function isDot(token: Token | undefined): boolean {
  return token?.text === "." || token?.text === "?.";
}

/** The chain whose last token is `tokens[last]`, if that is the end of one. */
function chainEndingAt(tokens: Token[], last: number): Chain | undefined {
  const keys: string[] = [];
  for (let at = last; at >= 0;) {
    const token = tokens[at];
    if (token.text === "!" || token.text === "?.") at--;
    else if (token.kind === "name") {
      keys.unshift(token.text);
      if (!isDot(tokens[at - 1])) return { start: token.start, keys };
      at -= 2;
    } else if (token.text === "]" && tokens[at - 2]?.text === "[") {
      const { kind, text } = tokens[at - 1];
      if (kind !== "number" && (kind !== "string" || text.includes("\\"))) return undefined;
      keys.unshift(kind === "number" ? String(Number(text)) : text.slice(1, -1));
      at -= 3;
    } else return undefined;
  }
  return undefined;
}

function stringSite(token: Token, before: Token[]): Site {
  const span = { start: token.start + 1, wordEnd: token.end - (token.open ? 0 : 1), quote: token.text[0] };
  const [second, first] = [before.at(-2)?.text, before.at(-1)?.text];
  if (
    first === "from" ||
    first === "import" ||
    (first === "(" && (second === "import" || second === "require"))
  ) {
    return { kind: "specifier", ...span };
  }
  return {
    kind: "string",
    ...span,
    owner: first === "[" ? chainEndingAt(before, before.length - 2) : undefined,
  };
}

/** Gives `undefined` where nothing can be completed: in a comment, a number, a regex or a template's text. */
export function siteAt(code: string, offset: number): Site | undefined {
  const all = tokenize(code);
  const token = all.find(
    ({ kind, start, end, open }) =>
      start < offset && (offset < end || (offset === end && (open || kind === "name" || kind === "number"))),
  );
  const start = token?.start ?? offset;
  const before = all.filter(({ kind, end }) => end <= start && kind !== "comment");
  if (token?.kind === "string") return stringSite(token, before);
  if (token && token.kind !== "name") return undefined;
  const span = { start, wordEnd: token?.end ?? offset };
  const previous = before.at(-1);
  if (isDot(previous)) return { kind: "member", ...span, owner: chainEndingAt(before, before.length - 2) };
  const justClosed = previous?.end === offset && previous.kind !== "punctuation" && endsOperand(previous);
  return justClosed ? undefined : { kind: "name", ...span };
}

/** The index of the name that is called by the parenthesis at `index`, skipping type arguments. */
function calleeBefore(tokens: Token[], index: number): number {
  let at = index - 1;
  if (tokens[at]?.text === "?.") return at - 1;
  for (let depth = 0; at >= 0 && (depth > 0 || tokens[at].text === ">"); at--) {
    if (tokens[at].text === ">") depth++;
    else if (tokens[at].text === "<") depth--;
  }
  return at;
}

/** The name that the cursor touches, and the callee of the innermost call that it is in or has just left. */
export function subjectsAt(code: string, offset: number): { name?: Subject; callee?: Subject } {
  const tokens = tokenize(code).filter(({ kind }) => kind !== "comment");
  const subject = (index: number): Subject | undefined => {
    const token = tokens[index] as Token | undefined;
    if (token?.kind !== "name" || (STATEMENT_KEYWORD.test(token.text) && !isDot(tokens[index - 1])))
      return undefined;
    return { start: token.start, chain: chainEndingAt(tokens, index) };
  };
  const calleeAfter = (earlier: Token[]): Subject | undefined =>
    openBrackets(earlier)
      .filter(({ text }) => text === "(")
      .map((bracket) => subject(calleeBefore(tokens, tokens.indexOf(bracket))))
      .findLast(Boolean);
  const before = tokens.filter(({ end }) => end <= offset);
  const touched = tokens.findIndex(
    ({ kind, start, end }) => kind === "name" && start <= offset && offset <= end,
  );
  const last = before.at(-1);
  const name = subject(touched < 0 && isDot(last) ? before.length - 2 : touched);
  const leftCall = !name && last?.text === ")" && last.end === offset;
  return { name, callee: calleeAfter(before) ?? (leftCall ? calleeAfter(before.slice(0, -1)) : undefined) };
}
