import { createRequire } from "node:module";

import type { CurveDefinition } from "../random-curves.js";

/** The package's own declarations leave out parts of this. */
interface RhinoCurve {
  points(): { set(index: number, point: number[]): void };
  knots(): { set(index: number, knot: number): void };
  derivativeAt(t: number, order: number): number[][];
  delete(): void;
}
interface Rhino {
  NurbsCurve: new (dimension: number, rational: boolean, order: number, count: number) => RhinoCurve;
}

const rhino = await (createRequire(import.meta.url)("rhino3dm") as () => Promise<Rhino>)();

/** For each parameter, the point and its derivatives. */
export function askRhino(definition: CurveDefinition, params: number[], order: number): number[][][] {
  const { degree, knots, points, weights } = definition;
  const rational = weights.some((weight) => weight !== 1);
  const curve = new rhino.NurbsCurve(3, rational, degree + 1, points.length);
  points.forEach((point, i) => curve.points().set(i, [...point.map((x) => x * weights[i]), weights[i]]));
  knots.slice(1, -1).forEach((knot, i) => curve.knots().set(i, knot));
  const values = params.map((t) => curve.derivativeAt(t, order));
  curve.delete();
  return values;
}
