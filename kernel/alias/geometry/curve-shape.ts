import {
  finiteNumber,
  finiteNumbers,
  integerIn,
  isCoordinate,
  isList,
  list,
  member,
  positiveWeight,
  quote,
} from "../status/arguments.js";
import { AlError, invalidArgument } from "../status/error.js";
import { MAX_CVS, MAX_DEGREE } from "../status/limits.js";
import { statusCode } from "../status/status-code.js";
import { counted } from "../universe/record.js";
import { curveFormType, kClosed, kOpen, kPeriodic } from "./curve-form.js";
import { checkSpans, extendKnots, fullKnots, resizeSpans } from "./knots.js";

/** A valid curve in its own space. */
export interface CurveShape {
  readonly degree: number;
  readonly form: curveFormType;
  /** The full vector. */
  readonly knots: Float64Array;
  /** x, y, z, w of each visible CV, without repeats or the periodic wrap. */
  readonly cvs: Float64Array;
  readonly multiplicities: Uint8Array;
}

export function spanCount({ knots, degree }: CurveShape): number {
  return knots.length - 2 * degree - 1;
}

export function domainOf({ knots, degree }: CurveShape): [number, number] {
  return [knots[degree], knots[knots.length - degree - 1]];
}

/** The CVs as the knots count them: repeated by multiplicity, and wrapped if periodic. */
export function expandedCVs(shape: CurveShape): Float64Array {
  const expanded = new Float64Array(4 * (spanCount(shape) + shape.degree));
  let filled = 0;
  shape.multiplicities.forEach((multiplicity, index) => {
    for (let k = 0; k < 4 * multiplicity; k++) expanded[filled++] = shape.cvs[4 * index + (k % 4)];
  });
  return expanded.copyWithin(filled, 0);
}

function readCVs(method: string, given: unknown, givenWeights: unknown): Float64Array {
  const points = list(method, "points", given, MAX_CVS);
  const weights = givenWeights === undefined ? undefined : list(method, "weights", givenWeights, MAX_CVS);
  if (weights && weights.length !== points.length) {
    throw invalidArgument(
      method,
      `there are ${counted(weights.length, "weight")} for ${counted(points.length, "point")}`,
    );
  }
  const cvs = new Float64Array(4 * points.length);
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    if (!isList(point) || point.length < 2 || point.length > 3) {
      throw invalidArgument(method, `points[${i}] must be [x, y] or [x, y, z], not ${quote(point)}`);
    }
    for (let axis = 0; axis < point.length; axis++) {
      const value = point[axis];
      cvs[4 * i + axis] = isCoordinate(value) ? value : finiteNumber(method, `points[${i}][${axis}]`, value);
    }
    cvs[4 * i + 3] = weights ? positiveWeight(method, `weights[${i}]`, weights[i]) : 1;
  }
  return cvs;
}

/** Whether the last `count` CVs repeat the first, within rounding. */
function endRepeatsStart(cvs: Float64Array, count: number, withWeights: boolean): boolean {
  const size = cvs.reduce(
    (largest, value, i) => (i % 4 === 3 ? largest : Math.max(largest, Math.abs(value))),
    0,
  );
  return cvs.subarray(cvs.length - 4 * count).every((value, i) => {
    const gap = Math.abs(value - cvs[i]);
    return i % 4 === 3 ? !withWeights || gap <= 1e-12 * value : gap <= 1e-12 * size;
  });
}

/** A curve that was made closed counts as open while its end CVs are apart. */
export function currentForm({ form, cvs }: CurveShape): curveFormType {
  return form === kClosed && !endRepeatsStart(cvs, 1, false) ? kOpen : form;
}

type ShapeOptions = Partial<Record<"degree" | "form" | "knots" | "weights", unknown>>;

/** Checks what a user gave for a curve, and names the first thing wrong with it. */
export function readShape(method: string, points: unknown, given: ShapeOptions): CurveShape {
  const form = member(method, "form", given.form ?? kOpen, curveFormType, [kOpen, kClosed, kPeriodic]);
  const periodic = form === kPeriodic;
  let cvs = readCVs(method, points, given.weights);
  let count = cvs.length / 4;
  const allowed = Math.max(1, periodic ? count : count - 1);
  const degree = integerIn(method, "degree", given.degree ?? Math.min(3, allowed), 1, MAX_DEGREE);
  const fewest = periodic ? Math.max(3, degree) : degree + 1;
  if (count < fewest) {
    throw invalidArgument(
      method,
      `a ${periodic ? "periodic " : ""}curve of degree ${degree} needs at least ${fewest} points, not ${count}`,
    );
  }
  if (form === kClosed && !endRepeatsStart(cvs, 1, false)) {
    throw invalidArgument(
      method,
      "a closed curve ends where it starts: repeat points[0] at the end, or use kPeriodic",
    );
  }

  const givenKnots =
    given.knots === undefined ? undefined : finiteNumbers(method, "knots", given.knots, 2 * MAX_CVS);
  // Other libraries write a periodic curve with its wrapped CVs and the full vector, or the one without its ends.
  if (
    periodic &&
    (givenKnots?.length === count + degree + 1 || givenKnots?.length === count + degree - 1) &&
    count - degree >= fewest &&
    endRepeatsStart(cvs, degree, true)
  ) {
    count -= degree;
    cvs = cvs.slice(0, 4 * count);
  }
  const spans = periodic ? count : count - degree;
  const knots = givenKnots
    ? fullKnots(method, givenKnots, spans, degree, periodic)
    : extendKnots(
        new Float64Array(spans + 1).map((_, i) => i),
        degree,
        periodic,
      );
  if (form === kClosed && (knots[1] !== knots[degree] || knots.at(-2) !== knots[count])) {
    throw invalidArgument(
      method,
      "a closed curve needs clamped knots to reach its end CVs; use kOpen or kPeriodic",
    );
  }
  return { degree, form, knots, cvs, multiplicities: new Uint8Array(count).fill(1) };
}

/** The shape with one CV counted another number of times, which adds or drops spans beside it. */
export function withMultiplicity(
  method: string,
  shape: CurveShape,
  index: number,
  multiplicity: number,
): CurveShape {
  const { degree } = shape;
  const periodic = shape.form === kPeriodic;
  const change = multiplicity - shape.multiplicities[index];
  if (change !== 0 && (index === 0 || index === shape.multiplicities.length - 1)) {
    throw new AlError(method, statusCode.sFailure, "the first and last CV keep multiplicity 1");
  }
  const position = shape.multiplicities.subarray(0, index).reduce((sum, repeats) => sum + repeats, 0);
  let { knots } = shape;
  for (let step = 0; step < Math.abs(change); step++) {
    const spans = spanCount({ ...shape, knots });
    const span = Math.min(Math.max(position - Math.floor(degree / 2), 0), spans - 1);
    knots = resizeSpans(knots, degree, periodic, span, change > 0 ? 1 : -1);
  }
  checkSpans(method, knots, degree, 0);
  return { ...shape, knots, multiplicities: shape.multiplicities.with(index, multiplicity) };
}
