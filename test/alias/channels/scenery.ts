import { expect } from "vitest";

import { AlCurve, AlGroupNode, AlParamAction, kTangentLinear } from "../../../kernel/alias/index.js";

export function node(name?: string): AlGroupNode {
  return AlGroupNode.of([], { name });
}

/** Straight from key to key, given as time, value, time, value… */
export function linear(...numbers: number[]): AlParamAction {
  const keys = Array.from({ length: numbers.length / 2 }, (_, i) => numbers.slice(2 * i, 2 * i + 2));
  return AlParamAction.fromKeys(keys, { tangent: kTangentLinear });
}

/** From the origin to a point. Its parameter runs unevenly, so only arc length gives even steps. */
export function road(to: number[], name?: string): AlCurve {
  return AlCurve.fromCVs(
    [0, 0.1, 0.2, 1].map((share) => to.map((value) => share * value)),
    { name },
  );
}

export function expectNear(actual: ArrayLike<number>, expected: ArrayLike<number>, tolerance = 1e-10): void {
  expect(actual).toHaveLength(expected.length);
  const close = Array.from(actual, (value, i) =>
    Math.abs(value - expected[i]) <= tolerance ? expected[i] : value,
  );
  expect(close).toEqual(Array.from(expected));
}
