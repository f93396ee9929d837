// Both pivots are held in the space between a node's scale and its rotation. Setting one changes the offsets on both
// sides of its step, so that nothing moves.

import { native } from "../../../native/binding/addon.js";
import { isCoordinate } from "../status/arguments.js";
import { AlError } from "../status/error.js";
import { statusCode } from "../status/status-code.js";
import type { NodeRecord } from "./node-record.js";
import { ROTATE_IN, ROTATE_OUT, SCALE, SCALE_IN, SCALE_OUT, TRANSLATE } from "./node-store.js";

export type Pivot = "rotate" | "scale";

function transformed(matrix: Float64Array | undefined, point: ArrayLike<number>): number[] {
  const moved = Float64Array.of(point[0], point[1], point[2], 1);
  if (matrix) native.transformCVs(matrix, moved);
  return [moved[0], moved[1], moved[2]];
}

/** The point that `matrix` takes to the given one. */
export function untransformed(
  method: string,
  matrix: Float64Array | undefined,
  point: ArrayLike<number>,
): number[] {
  const inverse = matrix && new Float64Array(16);
  const result = matrix && !native.invertMatrix(matrix, inverse!) ? [NaN] : transformed(inverse, point);
  if (result.every(isCoordinate)) return result;
  throw new AlError(method, statusCode.sFailure, "a transform above it has a scale of zero, or too near it");
}

/** The node's matrix from after its scale on. */
function afterScale(fields: Float64Array): Float64Array {
  const matrix = new Float64Array(16);
  native.localMatrix(
    fields
      .slice()
      .fill(1, SCALE, SCALE + 3)
      .fill(0, SCALE_IN, ROTATE_IN),
    matrix,
  );
  return matrix;
}

export function worldPivot(node: NodeRecord, pivot: Pivot): number[] {
  const fields = node.fields();
  const held = fields.subarray(pivot === "rotate" ? ROTATE_IN : SCALE_OUT);
  return transformed(node.parent?.worldMatrix(), transformed(afterScale(fields), held));
}

/** The node's fields with the pivot at a point in world space. */
export function withPivot(method: string, node: NodeRecord, pivot: Pivot, world: number[]): Float64Array {
  const fields = node.fields();
  const inParent = untransformed(method, node.parent?.worldMatrix(), world);
  untransformed(method, afterScale(fields), inParent).forEach((held, i) => {
    if (pivot === "rotate") {
      fields[ROTATE_IN + i] = held;
      fields[ROTATE_OUT + i] = inParent[i] - fields[TRANSLATE + i];
    } else if (held !== fields[SCALE_OUT + i]) {
      fields[SCALE_IN + i] += (held - fields[SCALE_OUT + i]) / fields[SCALE + i];
      fields[SCALE_OUT + i] = held;
    }
  });
  if (fields.every(isCoordinate)) return fields;
  throw new AlError(method, statusCode.sFailure, "the node has a scale of zero, or too near it");
}
