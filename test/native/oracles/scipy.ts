import { execFileSync } from "node:child_process";
import { join } from "node:path";

import { PYTHON } from "../../support/tools.js";

interface Answers {
  curve: number[][][];
  basis: number[];
  hermite: number[];
  pchip_slopes: number[];
  by_length: { length: number; points: number[][] };
}

/** Calls a function of scipy_oracle.py on each set of named arguments, in one Python process. */
export function askSciPy<F extends keyof Answers>(name: F, questions: object[]): Answers[F][] {
  const output = execFileSync(PYTHON, [join(import.meta.dirname, "scipy_oracle.py"), name], {
    input: JSON.stringify(questions),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return JSON.parse(output) as Answers[F][];
}
