import { AlDagNode } from "../dag/al-dag-node.js";
import { asValue } from "../status/mistakes.js";
import { live, RECORD, registerClass, wrap } from "../universe/al-object.js";
import { AlObjectType } from "../universe/object-type.js";
import type { AlCurve } from "./al-curve.js";
import type { CurveNodeRecord } from "./curve-record.js";

/** The DAG node that places a curve in the world. Deleting either deletes both. */
export class AlCurveNode extends AlDagNode {
  /** @internal */
  declare [RECORD]: CurveNodeRecord | null;

  type(): AlObjectType {
    return AlObjectType.kCurveNodeType;
  }

  /** The curve under this node, or null if the node is not valid. */
  curve(): AlCurve | null {
    return asValue(null, () => wrap(live<AlCurveNode>(this, "curve").curve) as AlCurve);
  }
}

registerClass(AlObjectType.kCurveNodeType, AlCurveNode);
