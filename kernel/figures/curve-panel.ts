import { kPeriodic } from "../alias/geometry/curve-form.js";
import type { CurveRecord } from "../alias/geometry/curve-record.js";
import { knotRuns, shortKnots } from "../alias/geometry/knots.js";
import { extentOf, outline, rounded } from "./polyline.js";
import type { CurveData, CurvePanel, View } from "./spec/types.js";

/** Past this many in a panel, the markers would hide the curve. */
const MAX_DRAWN_CVS = 1000;

function curveData(curve: CurveRecord, hull: boolean): CurveData {
  const { degree, knots, form } = curve.shape;
  const sample = (params: Float64Array): Float64Array => {
    const points = new Float64Array(3 * params.length);
    curve.compiled().sample(params, points);
    return points;
  };
  const breaks = knotRuns(shortKnots(knots, degree)).map((knot) => knot.value);
  const line = rounded(outline(breaks, 2 * degree - 1, sample, 3).values, 3);

  const cvs = hull ? Array.from(curve.placedCVs()) : [];
  const editParams = hull ? breaks.slice(0, form === kPeriodic ? -1 : undefined) : [];
  return {
    name: curve.name,
    summary: curve.summary(),
    line,
    cvs: cvs.filter((_, i) => i % 4 !== 3),
    weights: cvs.filter((_, i) => i % 4 === 3),
    periodic: form === kPeriodic,
    editPoints: Array.from(sample(new Float64Array(editParams))),
    editParams,
  };
}

/** The view that hides the axis along which the curves extend least. */
function widestView(curves: CurveData[]): View {
  const points = curves.flatMap((curve) => curve.line);
  const [x, y, z] = [0, 1, 2].map((axis) => extentOf(points, 3, axis));
  if (z <= Math.min(x, y)) return "xy";
  return y <= x ? "xz" : "yz";
}

export function curvePanel(records: CurveRecord[], hull: boolean, view: View | undefined): CurvePanel {
  const crowded = hull && records.reduce((sum, curve) => sum + curve.cvCount, 0) > MAX_DRAWN_CVS;
  const curves = records.map((curve) => curveData(curve, hull && !crowded));
  const panel: CurvePanel = { kind: "curves", view: view ?? widestView(curves), curves };
  return crowded ? { ...panel, note: "too many CVs to draw" } : panel;
}
