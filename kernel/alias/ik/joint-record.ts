import type { NodeRecord } from "../dag/node-record.js";
import type { Entity } from "../universe/record.js";

/** What makes a node part of a skeleton. */
export interface JointRecord extends Entity {
  readonly node: NodeRecord;
}
