import { AlPlacedNode } from "../dag/al-placed-node.js";

/** The layer of `AlDagNode` for `addJoint`, `joint` and `removeJoint`. */
export abstract class AlJointedNode extends AlPlacedNode {}
