import { uninterrupted } from "../../../native/binding/interruption.js";
import { list, options, quote } from "../status/arguments.js";
import { invalidArgument } from "../status/error.js";
import { handle, live, RECORD, registerClass, wrap } from "../universe/al-object.js";
import { optionalName } from "../universe/names.js";
import { AlObjectType } from "../universe/object-type.js";
import { AlDagNode } from "./al-dag-node.js";
import { GroupRecord } from "./node-record.js";

/** A DAG node that moves its children with it. Deleting it deletes them. */
export class AlGroupNode extends AlDagNode {
  /** @internal */
  declare [RECORD]: GroupRecord | null;

  /** A new group at the top of the scene. The children leave any group that they were in. */
  static of(children: readonly AlDagNode[], settings?: { name?: string }): AlGroupNode {
    const method = "AlGroupNode.of";
    const name = optionalName(method, options(method, settings, ["name"]).name);
    const nodes = Array.from(list(method, "children", children, Infinity), (child, i) => {
      if (child instanceof AlDagNode) return live(child, method);
      throw invalidArgument(
        method,
        `children[${i}] must be a DAG node, such as curve.curveNode(), not ${quote(child)}`,
      );
    });
    return uninterrupted(() => {
      const group = new GroupRecord(name);
      for (const node of nodes) node.setParent(group);
      return handle(AlGroupNode, group);
    });
  }

  type(): AlObjectType {
    return AlObjectType.kGroupNodeType;
  }

  /** The nodes directly below this one. */
  children(): AlDagNode[] {
    return Array.from(live<AlGroupNode>(this, "children").children, (child) => wrap(child) as AlDagNode);
  }
}

registerClass(AlObjectType.kGroupNodeType, AlGroupNode);
