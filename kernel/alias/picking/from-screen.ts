import { native } from "../../../native/binding/addon.js";
import { asTM, type AlTM } from "../dag/al-tm.js";
import { GroupRecord } from "../dag/group-record.js";
import type { Member } from "../dag/member.js";
import { topNodes, type NodeRecord } from "../dag/node-record.js";
import { CurveNodeRecord, type CurveRecord } from "../geometry/curve-record.js";
import { kPeriodic } from "../geometry/curve-form.js";
import { expandedCVs } from "../geometry/curve-shape.js";
import { AlPickMaskType, maskAllows, maskHas } from "./pick-mask.js";

/** Left, bottom, right and top, in pixels. */
export type Area = Float64Array;

/** One appearance of a node. Below instances there are several. */
interface Placing {
  node: NodeRecord;
  above: Placing | null;
  matrix: AlTM;
}

function* placings(): Generator<Placing> {
  const place = (node: NodeRecord, above: Placing | null): Placing => {
    const local = asTM(node.localMatrix());
    return { node, above, matrix: above ? local.multiply(above.matrix) : local };
  };
  const stack = Array.from(topNodes, (node) => place(node, null)).reverse();
  for (let placing; (placing = stack.pop());) {
    if (!placing.node.visible || (placing.node.template && !maskHas(AlPickMaskType.kMaskTemplate))) continue;
    yield placing;
    for (const child of [...placing.node.childNodes()].reverse()) stack.push(place(child, placing));
  }
}

/** The CVs that are hit themselves, or by a line of their hull. */
function cvHits(curve: CurveRecord, cvs: Float64Array, view: AlTM, area: Area): Member[] {
  const count = curve.cvCount;
  const lines = maskHas(AlPickMaskType.kMaskLine) ? count - (curve.shape.form === kPeriodic ? 0 : 1) : 0;
  const points = maskHas(AlPickMaskType.kMaskPoint) ? count : 0;
  const ends = Array.from({ length: points + lines }, (_, i) =>
    i < points ? [i, i] : [i - points, (i - points + 1) % count],
  );
  const hits = new Float64Array(ends.length);
  native.hitSegments(view.values, area, cvs, new Float64Array(ends.flat()), hits);
  return ends.flatMap((pair, i) => (hits[i] ? pair.map((index) => curve.cv(index)) : []));
}

function isHit({ node, above, matrix }: Placing, cvs: Float64Array | null, view: AlTM, area: Area): boolean {
  if (cvs) {
    const { shape } = (node as CurveNodeRecord).curve;
    return native.hitCurve(view.values, area, shape.degree, shape.knots, expandedCVs({ ...shape, cvs }));
  }
  // A plain group has nothing of its own to see. A joint shows as the bone that leads to it.
  const bone = node.joint && above?.node.joint ? above.matrix : null;
  if (node instanceof GroupRecord && !node.joint) return false;
  const hits = new Float64Array(1);
  native.hitSegments(
    view.values,
    area,
    Float64Array.of(...matrix[3], ...(bone ?? matrix)[3]),
    Float64Array.of(0, 1),
    hits,
  );
  return hits[0] !== 0;
}

/** What the mask makes of all that shows in an area: CVs, or the lowest node that it allows at or above each thing. */
export function membersIn(view: AlTM, area: Area): Set<Member> {
  const found = new Set<Member>();
  for (const placing of placings()) {
    const { node, matrix } = placing;
    const cvs = node instanceof CurveNodeRecord ? node.curve.placedCVs(matrix.values) : null;
    const parts = cvs ? cvHits((node as CurveNodeRecord).curve, cvs, view, area) : [];
    for (const part of parts) found.add(part);
    if (parts.length > 0 || !isHit(placing, cvs, view, area)) continue;
    let chosen: Placing | null = placing;
    while (chosen && !maskAllows(chosen.node)) chosen = chosen.above;
    if (chosen) found.add(chosen.node);
  }
  return found;
}
