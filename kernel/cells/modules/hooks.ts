// Node runs these on a thread of its own, for every import in the process.

import type { InitializeHook, LoadHook, ResolveFnOutput, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";

import { packagePath } from "../../../setup/package-root.js";
import { alternativeSpecifiers, isLocalFile } from "./local-files.js";
import { ModuleGraph } from "./module-graph.js";
import { expectInstalled } from "./packages.js";
import { API_GLOBAL, readRequest } from "./request.js";
import { checkSyntax, compileFile, readText } from "./typescript-file.js";

const API_URL = pathToFileURL(packagePath("dist/kernel/index.js")).href;
const NOT_THERE = /^ERR_(?:MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT)$/;

const graph = new ModuleGraph();
let apiSource = "";

export const initialize: InitializeHook<string[]> = (names) => {
  apiSource = `export const { ${names.join()} } = globalThis[${JSON.stringify(API_GLOBAL)}];`;
};

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

async function locate(...[specifier, context, next]: Parameters<ResolveHook>): Promise<ResolveFnOutput> {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!NOT_THERE.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    for (const alternative of alternativeSpecifiers(specifier)) {
      const found = await Promise.resolve(next(alternative, context)).catch(() => undefined);
      if (found) return found;
    }
    throw error;
  }
}

export const resolve: ResolveHook = async (given, context, next) => {
  const request = readRequest(given);
  const specifier = request?.specifier ?? given;
  if (specifier === "splinebook") return { url: API_URL, shortCircuit: true };
  for (const path of request?.outdated ?? []) graph.outdate(path);

  const importer = request ? undefined : pathOf(context.parentURL);
  const localImporter = importer !== undefined && isLocalFile(importer) ? importer : undefined;
  let found: ResolveFnOutput;
  try {
    const own = request ? pathOf(request.base) : localImporter;
    if (own) expectInstalled(specifier, own, "ERR_MODULE_NOT_FOUND");
    found = await locate(specifier, { ...context, parentURL: request?.base ?? context.parentURL }, next);
  } catch (error) {
    // Node remembers the failure, though the missing file may be there next time.
    if (localImporter) graph.outdate(localImporter);
    throw error;
  }

  const path = pathOf(found.url);
  if (path === undefined || !isLocalFile(path)) return found;
  if (request?.retry) graph.retry(path);
  if (request) graph.begin();
  const url = new URL(found.url);
  const version = graph.version(path, localImporter);
  if (version > 0) url.searchParams.set("version", String(version));
  return { ...found, url: url.href };
};

export const load: LoadHook = async (url, context, next) => {
  if (url === API_URL) return { format: "module", source: apiSource, shortCircuit: true };
  const path = pathOf(url) ?? "";
  if (path.endsWith(".json")) {
    // As a module of ours it needs no import attribute, and prints no warning.
    const source = `export default JSON.parse(${JSON.stringify(readText(path))});`;
    return { format: "module", source, shortCircuit: true };
  }
  if (/\.m?ts$/.test(path)) return { format: "module", source: compileFile(path, false), shortCircuit: true };
  if (path.endsWith(".cts")) return { format: "commonjs", shortCircuit: true };
  const loaded = await next(url, context);
  if (path && loaded.format === "module" && isLocalFile(path)) checkSyntax(path);
  return loaded;
};
