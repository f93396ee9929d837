import { native } from "../../../native/binding/addon.js";
import { uninterrupted } from "../../../native/binding/interruption.js";
import { finiteNumber, flag, integerIn, isCoordinate, positiveWeight } from "../status/arguments.js";
import { AlError } from "../status/error.js";
import { asStatus, asValue, orElse } from "../status/mistakes.js";
import { statusCode } from "../status/status-code.js";
import { live, RECORD, registerClass, wrap } from "../universe/al-object.js";
import type { BlindDataResult } from "../universe/blind-data.js";
import { AlListItem } from "../universe/list-item.js";
import { AlObjectType } from "../universe/object-type.js";
import type { AlCurve } from "./al-curve.js";
import type { CVRecord } from "./curve-record.js";
import { withMultiplicity } from "./curve-shape.js";

/** x, y and z are not multiplied by the weight w. */
export interface CVPosition {
  status: statusCode;
  x: number;
  y: number;
  z: number;
  w: number;
}

function readPosition(method: string, x: unknown, y: unknown, z: unknown, weight: unknown): Float64Array {
  return Float64Array.of(
    finiteNumber(method, "x", x),
    finiteNumber(method, "y", y),
    finiteNumber(method, "z", z),
    positiveWeight(method, "weight", weight),
  );
}

function positionResult(find: () => Float64Array): CVPosition {
  return orElse(
    (status) => ({ status, x: 0, y: 0, z: 0, w: 0 }),
    () => {
      const [x, y, z, w] = find();
      return { status: statusCode.sSuccess, x, y, z, w };
    },
  );
}

/** A control vertex of a curve. It comes from `curve.firstCV()` or `curve.cvs()`. */
export class AlCurveCV extends AlListItem {
  /** @internal */
  declare [RECORD]: CVRecord | null;

  type(): AlObjectType {
    return AlObjectType.kCurveCVType;
  }

  /** This handle, which is already a curve CV. */
  asCurveCVPtr(): this {
    return this;
  }

  /** The curve that it belongs to, or null if the CV is not valid. */
  curve(): AlCurve | null {
    return asValue(null, () => wrap(this.#live("curve").curve) as AlCurve);
  }

  /** Its place among the visible CVs, from 0, or -1 if it is not valid. */
  index(): number {
    return asValue(-1, () => this.#live("index").index);
  }

  /** How many times the curve counts it: 1, 2 or 3, or 0 if it is not valid. */
  multiplicity(): number {
    return asValue(0, () => {
      const { curve, index } = this.#live("multiplicity");
      return curve.shape.multiplicities[index];
    });
  }

  /** Counts it 1, 2 or 3 times, which adds or drops spans beside it. The end CVs stay at 1. */
  setMultiplicity(multiplicity: number): statusCode {
    return asStatus(() => {
      const method = "AlCurveCV.setMultiplicity";
      const { curve, index } = this.#live(method);
      const shape = withMultiplicity(
        method,
        curve.shape,
        index,
        integerIn(method, "multiplicity", multiplicity, 1, 3),
      );
      uninterrupted(() => curve.reshape(shape));
    });
  }

  /** Its position after the transforms of all the nodes above it. */
  worldPosition(): CVPosition {
    return positionResult(() => {
      const cv = this.#live("worldPosition");
      return cv.curve.toWorld(cv.position());
    });
  }

  /** Its position in the curve's own space. */
  unaffectedPosition(): CVPosition {
    return positionResult(() => this.#live("unaffectedPosition").position());
  }

  /** Moves it in the curve's own space, and sets its weight. */
  setUnaffectedPosition(x: number, y: number, z: number, weight: number): statusCode {
    return asStatus(() => {
      const method = "AlCurveCV.setUnaffectedPosition";
      const { curve, index } = this.#live(method);
      const position = readPosition(method, x, y, z, weight);
      uninterrupted(() => curve.moveCV(index, position));
    });
  }

  /** Moves it to a point in world space. Without `includeWorld`, the nodes' transforms are left out. */
  setWorldPosition(x: number, y: number, z: number, includeWorld = true): statusCode {
    return asStatus(() => {
      const method = "AlCurveCV.setWorldPosition";
      const cv = this.#live(method);
      const position = readPosition(method, x, y, z, cv.position()[3]);
      if (flag(method, "includeWorld", includeWorld)) {
        const inverse = new Float64Array(16);
        const invertible = native.invertMatrix(cv.curve.node.worldMatrix(), inverse);
        native.transformCVs(inverse, position);
        if (!invertible || !position.every(isCoordinate)) {
          throw new AlError(
            method,
            statusCode.sFailure,
            "a node above the CV has a scale of zero, or too near it",
          );
        }
      }
      uninterrupted(() => cv.curve.moveCV(cv.index, position));
    });
  }

  /** A copy of the bytes stored under `userType`. With none, the size is 0 and the data null. */
  blindData(userType: number): BlindDataResult {
    return orElse(
      (status) => ({ status, size: 0, data: null }),
      () => this.#live("blindData").blindData.get("AlCurveCV.blindData", userType),
    );
  }

  /** Stores a copy of the first `size` bytes under `userType`, in place of any there. */
  setBlindData(userType: number, size: number, data: Uint8Array): statusCode {
    const method = "AlCurveCV.setBlindData";
    return asStatus(() => void this.#live(method).blindData.set(method, userType, size, data));
  }

  /** Removes the bytes stored under `userType`; `sFailure` if there were none. */
  removeBlindData(userType: number): statusCode {
    const method = "AlCurveCV.removeBlindData";
    return asStatus(() => void this.#live(method).blindData.remove(method, userType));
  }

  #live(method: string): CVRecord {
    return live<AlCurveCV>(this, method);
  }
}

registerClass(AlObjectType.kCurveCVType, AlCurveCV);
