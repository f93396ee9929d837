const escaped = (text: string): string => text.replace(/[$()+.[\\\]^{|}]/g, "\\$&");

/** The expressions for the stretches between a pattern's stars. */
function stretches(pattern: string): string[] {
  const found = [""];
  for (const [token, negated, choices] of pattern.matchAll(/\[([!^]?)([^\]]+)\]|./gsu)) {
    if (token === "*") found.push("");
    else if (choices) found[found.length - 1] += `[${negated && "^"}${choices.replace(/[[\\^]/g, "\\$&")}]`;
    else found[found.length - 1] += token === "?" ? "." : escaped(token);
  }
  return found;
}

export function hasWildcards(pattern: string): boolean {
  return /[*?[]/.test(pattern);
}

/** `*` is any text, `?` any one character, and `[a-c]` or `[!a-c]` one of a class. A name also matches itself. */
export function globMatcher(pattern: string): (name: string) => boolean {
  const [first, ...rest] = stretches(pattern);
  const last = rest.length > 0 ? `.*${rest.pop()}` : "";
  // A lookahead never backtracks, so each inner stretch keeps its earliest place and many stars cost no more than one.
  const inner = rest.map((stretch, i) => `(?=(.*?${stretch}))\\${i + 1}`).join("");
  try {
    const expression = new RegExp(`^${first}${inner}${last}$`, "su");
    return (name) => name === pattern || expression.test(name);
  } catch {
    // A range that runs backwards.
    return (name) => name === pattern;
  }
}
