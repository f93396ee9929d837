/** Looks at live values without running the user's code: no getter, no proxy trap, no `toString`. */
import { types } from "node:util";

import type { Match } from "../types/messages.js";

export interface LiveScope {
  /** The users' declared names, and those on `globalThis`. */
  names(): string[];
  /** The names that users put on `globalThis` themselves. */
  extraGlobals(): string[];
  /** Never runs user code. */
  peek(name: string): { value: unknown } | undefined;
}

/** Listing the keys of an array lists every index. */
const MAX_LISTED_ARRAY = 10_000;
const MAX_PREVIEW_KEYS = 12;
const MAX_PREVIEW_TEXT = 200;
// Taken now, before a cell can replace them.
const { getOwnPropertyDescriptor, getOwnPropertyNames, getPrototypeOf, hasOwn } = Object;
const { apply } = Reflect;
// eslint-disable-next-line @typescript-eslint/unbound-method
const functionText = Function.prototype.toString;

/** The value and its prototypes, as far as the first proxy. */
function lineage(value: unknown): object[] {
  const objects: object[] = [];
  let at = value === null || value === undefined ? null : (Object(value) as object | null);
  for (; at !== null && !types.isProxy(at); at = getPrototypeOf(at) as object | null) objects.push(at);
  return objects;
}

function property(value: unknown, key: string): { value: unknown } | undefined {
  try {
    const owner = lineage(value).find((object) => hasOwn(object, key));
    // An error's stack looks like data, but is formatted on first use, from the error's name and message.
    if (!owner || (key === "stack" && (types.isNativeError(owner) || isHidden(owner, key)))) return undefined;
    const descriptor = getOwnPropertyDescriptor(owner, key);
    return descriptor && hasOwn(descriptor, "value") ? { value: descriptor.value as unknown } : undefined;
  } catch {
    return undefined; // A module's export that is not initialised yet.
  }
}

function isHidden(object: object, key: string): boolean {
  return !Object.prototype.propertyIsEnumerable.call(object, key);
}

function ownKeys(object: object): string[] {
  if (types.isTypedArray(object)) return [];
  if (!Array.isArray(object) && !types.isStringObject(object)) return getOwnPropertyNames(object);
  if ((object as unknown[]).length > MAX_LISTED_ARRAY) return ["length"];
  return getOwnPropertyNames(object).filter((key) => !/^\d+$/.test(key));
}

export function lookUp(scope: LiveScope, [name, ...keys]: string[]): { value: unknown } | undefined {
  return keys.reduce((found, key) => found && property(found.value, key), scope.peek(name));
}

/** The completer's word for a value. */
export function typeOf(value: unknown, otherwise: string): string {
  if (types.isModuleNamespaceObject(value)) return "module";
  if (typeof value !== "function") return otherwise;
  return /^class\b/.test(apply(functionText, value, [])) ? "class" : "function";
}

/** The first `limit` members that `wanted` accepts: own ones, then with `inherited` those of each prototype. */
export function members(
  value: unknown,
  wanted: (key: string) => boolean,
  inherited: boolean,
  limit: number,
): Match[] {
  const owners = lineage(value).slice(0, inherited ? undefined : 1);
  // What every object has is clutter.
  const keys = owners.flatMap((owner) => (owner === Object.prototype ? [] : ownKeys(owner)));
  const useful = [...new Set(keys.filter(wanted))].filter((key) => !inherited || key !== "constructor");
  return useful
    .slice(0, limit)
    .map((text) => ({ text, type: typeOf(property(value, text)?.value, "property") }));
}

function nameOf(callable: unknown): string {
  const name = property(callable, "name")?.value;
  return typeof name === "string" ? name : "";
}

/** One line on what a value is. */
export function preview(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.slice(0, MAX_PREVIEW_TEXT)) + (value.length > MAX_PREVIEW_TEXT ? "…" : "");
  }
  if (typeof value === "bigint") return `${value}n`;
  if (types.isProxy(value)) return "Proxy";
  if (typeof value === "function") {
    const parameters = /^[^({]*(\([^()]{0,200}\))/.exec(apply(functionText, value, []))?.[1] ?? "";
    return `${typeOf(value, "")} ${nameOf(value)}${parameters}`;
  }
  if (typeof value !== "object" || value === null) return String(value);
  const kind = nameOf(property(value, "constructor")?.value) || "Object";
  if (Array.isArray(value)) return `${kind}(${value.length})`;
  const keys = ownKeys(value);
  const shown = [...keys.slice(0, MAX_PREVIEW_KEYS), ...(keys.length > MAX_PREVIEW_KEYS ? ["…"] : [])];
  return keys.length > 0 ? `${kind} { ${shown.join(", ")} }` : kind;
}
