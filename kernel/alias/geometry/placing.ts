import { native } from "../../../native/binding/addon.js";
import { deform, type Influence } from "../deformers/influences.js";

/** Moves CVs from their own space by a matrix and then by their clusters, in place. */
export function placeCVs(
  cvs: Float64Array,
  matrix: Float64Array,
  influences: readonly Influence[],
): Float64Array {
  native.transformCVs(matrix, cvs);
  return deform(cvs, influences);
}
