import { native } from "../../../native/binding/addon.js";
import { AlObjectType } from "../universe/object-type.js";
import { brief, counted, NamedRecord } from "../universe/record.js";

/** Where each triple starts in a node's `transform`. */
export const TRANSLATION = 0;
export const ROTATION = 3;
export const SCALE = 6;

/** Counts the changes that can move any node, so that a cached world position is checked in one step. */
export const placement = { revision: 0 };

export abstract class NodeRecord extends NamedRecord {
  parent: GroupRecord | null = null;
  readonly transform: number[] = [0, 0, 0, 0, 0, 0, 1, 1, 1];

  setTriple(start: number, values: readonly number[]): void {
    this.transform.splice(start, 3, ...values);
    placement.revision++;
  }

  setParent(parent: GroupRecord | null): void {
    this.parent?.children.delete(this);
    this.parent = parent;
    parent?.children.add(this);
    placement.revision++;
  }

  worldMatrix(): Float64Array {
    const [fields, matrix, above] = [24, 16, 16].map((length) => new Float64Array(length));
    fields.set(this.transform);
    native.localMatrix(fields, matrix);
    for (let node = this.parent; node; node = node.parent) {
      fields.set(node.transform);
      native.localMatrix(fields, above);
      native.multiplyMatrices(matrix, above, matrix);
    }
    return matrix;
  }

  worldPosition(): [number, number, number] {
    const matrix = this.worldMatrix();
    return [matrix[12], matrix[13], matrix[14]];
  }

  summary(): string {
    return `at ${this.worldPosition().map(brief).join(", ")}`;
  }

  override delete(): void {
    this.parent?.children.delete(this);
    this.parent = null;
    super.delete();
  }
}

export class GroupRecord extends NodeRecord {
  readonly type = AlObjectType.kGroupNodeType;
  readonly children = new Set<NodeRecord>();

  constructor(name: string | undefined) {
    super(name, "group");
  }

  /** Everything below it, parents before their children. A loop, since chains can be deeper than the stack. */
  descendants(): NodeRecord[] {
    const found = [...this.children];
    for (const node of found) {
      if (node instanceof GroupRecord) for (const child of node.children) found.push(child);
    }
    return found;
  }

  override summary(): string {
    return `${counted(this.children.size, "node")}, ${super.summary()}`;
  }

  override delete(): void {
    for (const node of this.descendants().reverse()) node.delete();
    super.delete();
  }

  /** The children may be another cell's, so they move up instead of going with it. */
  override retire(): void {
    for (const child of this.children) child.setParent(this.parent);
    this.delete();
  }
}
