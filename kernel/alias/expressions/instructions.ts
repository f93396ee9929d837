import { native } from "../../../native/binding/addon.js";

/** Numbered as in `native/expression/program.hpp`. */
export enum Opcode {
  Number,
  Frame,
  Time,
  Read,
  Apply,
}

/** The operand is the number, the index of the reference that is read, or that of the operation. */
export type Instruction = readonly [opcode: Opcode, operand?: number];

export const VARIABLES: ReadonlyMap<string, Instruction> = new Map<string, Instruction>([
  ["Frame", [Opcode.Frame]],
  ["Time", [Opcode.Time]],
  ["pi", [Opcode.Number, Math.PI]],
  ["PI", [Opcode.Number, Math.PI]],
]);

/** The native evaluator's operators and functions. */
export const OPERATIONS: ReadonlyMap<string, { arity: number; apply: Instruction }> = new Map(
  native
    .expressionOperations()
    .map(({ name, arity }, index) => [name, { arity, apply: [Opcode.Apply, index] }]),
);

const VARIADIC = ["min", "max", "hypot"];

/** What follows the arguments of a call to a known function; or, if their count is wrong, how many it takes. */
export function callOf(name: string, count: number): Instruction[] | string {
  const { arity, apply } = OPERATIONS.get(name)!;
  if (count === arity) return [apply];
  if (VARIADIC.includes(name)) return count > arity ? Array<Instruction>(count - 1).fill(apply) : "2 or more";
  if (name === "noise") return count === 1 ? [[Opcode.Number, 0], apply] : "1 or 2";
  return String(arity);
}
