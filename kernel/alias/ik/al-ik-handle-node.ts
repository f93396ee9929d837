import { AlDagNode } from "../dag/al-dag-node.js";
import { asTM, readTM, type AlTM } from "../dag/al-tm.js";
import { RECORD, registerClass } from "../universe/al-object.js";
import { AlObjectType } from "../universe/object-type.js";
import { related } from "../universe/relations.js";
import type { AlIKHandle } from "./al-ik-handle.js";
import type { HandleNodeRecord } from "./handle-record.js";

/** The goal of an IK handle: move it to pose the chain. Deleting either deletes both. */
export class AlIKHandleNode extends AlDagNode {
  /** @internal */
  declare [RECORD]: HandleNodeRecord | null;

  type(): AlObjectType {
    return AlObjectType.kIKHandleNodeType;
  }

  /** The handle whose goal this is. The node's matrix is put before `tm`, as in a walk with `childNode(tm)`. */
  IKHandle(tm?: AlTM): AlIKHandle | null {
    return related<AlIKHandle, AlIKHandleNode>(this, "IKHandle", (node) => {
      if (tm === undefined) return node.handle;
      readTM("AlIKHandleNode.IKHandle", "tm", tm).values.set(asTM(node.localMatrix()).multiply(tm).values);
      return node.handle;
    });
  }
}

registerClass(AlObjectType.kIKHandleNodeType, AlIKHandleNode);
