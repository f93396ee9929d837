import { setFlagsFromString } from "node:v8";
import { runInThisContext } from "node:vm";

import ts from "./compiler.js";

/** Each is thousands of closures in one function, called once a cell. */
const GIANTS = ["createTypeChecker", "createProgram"];

/**
 * After some hundreds of cells V8 would optimise the compiler's giant functions, which gains nothing and takes
 * seconds and over 100 MB. The flag is the whole process's, so it is on only for this moment.
 */
export function keepGiantsUnoptimised(): void {
  const giants = GIANTS.map((name): unknown => Reflect.get(ts, name)).filter((f) => typeof f === "function");
  setFlagsFromString("--allow-natives-syntax");
  try {
    giants.forEach(runInThisContext("(f) => %NeverOptimizeFunction(f)") as (giant: unknown) => void);
  } catch {
    // A V8 without this intrinsic only uses more memory.
  } finally {
    setFlagsFromString("--no-allow-natives-syntax");
  }
}
