import { finiteNumber, list } from "../status/arguments.js";
import { invalidArgument } from "../status/error.js";

/** A value for each of X, Y and Z. */
export type Triple<T = number> = [x: T, y: T, z: T];

type Reader<T> = (method: string, name: string, value: unknown) => T;

/** A checked copy of an array of three. */
export function tripleOf<T>(method: string, name: string, given: unknown, read: Reader<T>): Triple<T> {
  const entries = list(method, name, given, 3);
  if (entries.length < 3) throw invalidArgument(method, `${name} needs 3 entries, not ${entries.length}`);
  return [0, 1, 2].map((i) => read(method, `${name}[${i}]`, entries[i])) as Triple<T>;
}

export function threeNumbers(method: string, name: string, given: unknown): Triple {
  return tripleOf(method, name, given, finiteNumber);
}
