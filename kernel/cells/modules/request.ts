/** An import made by a cell, which reaches the hooks' thread in the guise of a specifier. */
export interface ImportRequest {
  specifier: string;
  /** The URL of the notebook's folder. */
  base: string;
  /** Load it afresh though it is unchanged, because it failed last time. */
  retry: boolean;
  /** CommonJS files that have been dropped from `require.cache`. */
  outdated: string[];
}

const SCHEME = "splinebook-import:";

export function requestSpecifier(request: ImportRequest): string {
  return SCHEME + encodeURIComponent(JSON.stringify(request));
}

export function readRequest(specifier: string): ImportRequest | undefined {
  if (!specifier.startsWith(SCHEME)) return undefined;
  return JSON.parse(decodeURIComponent(specifier.slice(SCHEME.length))) as ImportRequest;
}

/** The global from which modules get `splinebook`. Loading its files again would make a second universe. */
export const API_GLOBAL = "splinebook:api";
