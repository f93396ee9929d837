import { isJsonObject, type JsonObject } from "../../protocol/message.js";

const OURS = /type-?script|java-?script|ecmascript|^(splinebook|tsx?|jsx?|[tj]slab|deno|bun|node(\.?js)?)$/i;
/** For a notebook that names its kernel but no language. */
const OTHER_KERNELS: [name: RegExp, language: string][] = [
  [/python|ipykernel/i, "Python"],
  [/^julia/i, "Julia"],
  [/^ir$/, "R"],
];

function textAt(record: unknown, key: string): string | undefined {
  const value = isJsonObject(record) ? record[key] : undefined;
  return (typeof value === "string" && value.trim()) || undefined;
}

/**
 * The language that a notebook declares, if it is neither TypeScript nor JavaScript. The kernelspec counts
 * first: `language_info` is left over from whichever kernel ran last.
 */
export function foreignLanguage({ kernelspec, language_info }: JsonObject): string | undefined {
  const kernel = textAt(kernelspec, "name") ?? "";
  if (OURS.test(kernel)) return undefined;
  const language =
    textAt(kernelspec, "language") ??
    OTHER_KERNELS.find(([name]) => name.test(kernel))?.[1] ??
    textAt(language_info, "name");
  if (language === undefined || OURS.test(language) || /^(plaintext|text)$/i.test(language)) return undefined;
  return language[0].toUpperCase() + language.slice(1);
}
