import { createRequire } from "node:module";

const { cache } = createRequire(import.meta.url);

/** What `import * as` gives. As in TypeScript, it has every member of CommonJS or JSON, where Node finds only some. */
export function withAllMembers(module: Record<string, unknown>, specifier: string): object {
  const whole = module.default as Record<string, unknown>;
  const missed = Object(whole) === whole ? Object.keys(whole).filter((key) => !(key in module)) : [];
  const isWhole = (loaded: NodeJS.Module | undefined): boolean => loaded?.exports === whole;
  if (missed.length === 0 || !(specifier.endsWith(".json") || Object.values(cache).some(isWhole)))
    return module;
  return Object.freeze({ ...module, ...Object.fromEntries(missed.map((key) => [key, whole[key]])) });
}
