import { AlPlacedNode } from "../dag/al-placed-node.js";
import { asStatus } from "../status/mistakes.js";
import type { statusCode } from "../status/status-code.js";
import { live, methodName } from "../universe/al-object.js";
import { related } from "../universe/relations.js";
import type { AlJoint } from "./al-joint.js";
import { addJoint, removeJoint } from "./joint-record.js";

/** The layer of `AlDagNode` that makes a node part of a skeleton. */
export abstract class AlJointedNode extends AlPlacedNode {
  /** Makes the node a joint, if it is not one. `sFailure` at or below an instance. */
  addJoint(): statusCode {
    return asStatus(() => void addJoint(methodName(this, "addJoint"), live<AlJointedNode>(this, "addJoint")));
  }

  /** The node's joint, or null if it is not one. */
  joint(): AlJoint | null {
    return related<AlJoint, AlJointedNode>(this, "joint", (node) => node.joint);
  }

  /** Deletes its joint, and the IK handles that start or end there. `sFailure` if it has none. */
  removeJoint(): statusCode {
    return asStatus(
      () => void removeJoint(methodName(this, "removeJoint"), live<AlJointedNode>(this, "removeJoint")),
    );
  }
}
