import { native } from "../../native/binding/addon.js";
import type { CurveRecord } from "../alias/geometry/curve-record.js";
import { domainOf } from "../alias/geometry/curve-shape.js";
import { knotRuns } from "../alias/geometry/knots.js";
import { graphOf, outline } from "./polyline.js";
import type { Graph, KnotPanel } from "./spec/types.js";

/** Past this many, each function would be a few pixels wide. */
export const MAX_BASIS_FUNCTIONS = 500;

function basisGraph(support: Float64Array): Graph {
  const breaks = knotRuns(support).map((knot) => knot.value);
  // On an unclamped vector, knots outside the domain may pile up and leave a function no width.
  if (breaks.length < 2) return { t: [], value: [] };
  const sample = (params: Float64Array): Float64Array => {
    const values = new Float64Array(params.length);
    native.sampleBasisFunction(support, params, values);
    return values;
  };
  return graphOf(outline(breaks, 3, sample, 1));
}

export function knotPanel(curve: CurveRecord): KnotPanel {
  const { degree, knots } = curve.shape;
  return {
    kind: "knots",
    name: curve.name,
    summary: curve.summary(),
    degree,
    domain: domainOf(curve.shape),
    knots: knotRuns(knots),
    basis: Array.from({ length: knots.length - degree - 1 }, (_, i) =>
      basisGraph(knots.subarray(i, i + degree + 2)),
    ),
  };
}
