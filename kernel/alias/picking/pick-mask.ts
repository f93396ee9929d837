import { GroupRecord } from "../dag/group-record.js";
import type { NodeRecord } from "../dag/node-record.js";
import { AlObjectType } from "../universe/object-type.js";

export enum AlPickMaskType {
  kMaskUnchanged = 0x0,
  kMaskTemplate = 0x1,
  kMaskRoot = 0x2,
  kMaskInterior = 0x4,
  kMaskLeaf = 0x8,
  kMaskLight = 0x10,
  kMaskCurveOnSurface = 0x20,
  kMaskCamera = 0x40,
  kMaskLine = 0x80,
  kMaskPoint = 0x100,
  kMaskEditPoint = 0x200,
  kMaskParamCurve = 0x400,
  kMaskUnused = 0x800,
  kMaskJoint = 0x1000,
  kMaskCluster = 0x2000,
  kMaskSelectionHandle = 0x4000,
  kMaskIKHandle = 0x8000,
}

const { kMaskRoot, kMaskInterior, kMaskLeaf, kMaskJoint, kMaskCluster, kMaskIKHandle } = AlPickMaskType;

export const ALL_MASK_BITS = 0xffff;

export const pickMask = {
  bits: kMaskRoot | kMaskInterior | kMaskLeaf | kMaskJoint | kMaskCluster | kMaskIKHandle,
};

/** Whether the mask has a bit for what the node is, or for where it stands. */
export function maskAllows(node: NodeRecord): boolean {
  const hasChildren = node instanceof GroupRecord && node.children.size > 0;
  const bits =
    (node.parent ? 0 : kMaskRoot) |
    (hasChildren ? (node.parent ? kMaskInterior : 0) : kMaskLeaf) |
    (node.joint ? kMaskJoint : 0) |
    (node.type === AlObjectType.kClusterNodeType ? kMaskCluster : 0) |
    (node.type === AlObjectType.kIKHandleNodeType ? kMaskIKHandle : 0);
  return (bits & pickMask.bits) !== 0;
}

export function maskHas(bit: AlPickMaskType): boolean {
  return (pickMask.bits & bit) !== 0;
}
