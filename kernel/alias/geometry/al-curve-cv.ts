import { AlTM, readTM } from "../dag/al-tm.js";
import { untransformed } from "../dag/pivots.js";
import { AlClusterable } from "../deformers/al-clusterable.js";
import { deformationMatrix } from "../deformers/influences.js";
import { AlMessageType } from "../messages/message-type.js";
import { setUpdates } from "../messages/updates.js";
import { finiteNumber, flag, integerIn, positiveWeight } from "../status/arguments.js";
import { asStatus, asValue, orElse } from "../status/mistakes.js";
import { statusCode } from "../status/status-code.js";
import { live, RECORD, registerClass, wrap } from "../universe/al-object.js";
import type { BlindDataResult } from "../universe/blind-data.js";
import { edit, notify } from "../universe/edit.js";
import { AlObjectType } from "../universe/object-type.js";
import { related, stepTo } from "../universe/relations.js";
import type { AlCurve } from "./al-curve.js";
import type { CVRecord } from "./cv-record.js";
import { withMultiplicity, type CurveShape } from "./curve-shape.js";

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
export class AlCurveCV extends AlClusterable {
  /** @internal */
  declare [RECORD]: CVRecord | null;

  type(): AlObjectType {
    return AlObjectType.kCurveCVType;
  }

  /** This handle, which is already a curve CV. */
  override asCurveCVPtr(): this {
    return this;
  }

  /** The curve that it belongs to, or null if the CV is not valid. */
  curve(): AlCurve | null {
    return asValue(null, () => wrap(this.#live("curve").curve) as AlCurve);
  }

  /** The curve's next CV, or null after the last. */
  next(): AlCurveCV | null {
    return related<AlCurveCV, AlCurveCV>(this, "next", (cv) => cv.neighbour(1));
  }

  /** The curve's previous CV, or null before the first. */
  prev(): AlCurveCV | null {
    return related<AlCurveCV, AlCurveCV>(this, "prev", (cv) => cv.neighbour(-1));
  }

  /** Points this handle at the next CV. At the end it stays and returns `sFailure`. */
  nextD(): statusCode {
    return stepTo<AlCurveCV>(this, "nextD", (cv) => cv.neighbour(1));
  }

  /** Points this handle at the previous CV. At the start it stays and returns `sFailure`. */
  prevD(): statusCode {
    return stepTo<AlCurveCV>(this, "prevD", (cv) => cv.neighbour(-1));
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
      const reshaped = ({ curve, index }: CVRecord): CurveShape =>
        withMultiplicity(method, curve.shape, index, integerIn(method, "multiplicity", multiplicity, 1, 3));
      const cv = this.#live(method);
      reshaped(cv);
      if (cv.curve.shape.multiplicities[cv.index] === multiplicity) return;
      notify(AlMessageType.kMessageDagNodePreReplaceGeometry, cv.node);
      // A handler may have changed or deleted the curve.
      const shape = reshaped(this.#live(method));
      edit(() => cv.curve.reshape(shape));
    });
  }

  /** Its position after the transforms of all the nodes above it, and then its clusters. */
  worldPosition(): CVPosition {
    return positionResult(() => this.#live("worldPosition").placed());
  }

  /** Its position after `tm`, which a walk down the scene has built, and then its clusters. */
  affectedPosition(tm: AlTM): CVPosition {
    const method = "AlCurveCV.affectedPosition";
    return positionResult(() => this.#live(method).placed(readTM(method, "tm", tm).values));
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
      edit(() => curve.moveCV(index, position));
    });
  }

  /**
   * Moves it so that the nodes above it and its clusters take it to a point. With `false`, the nodes are left out;
   * with an `AlTM`, that stands in for them.
   */
  setWorldPosition(x: number, y: number, z: number, includeWorld: boolean | AlTM = true): statusCode {
    return asStatus(() => {
      const method = "AlCurveCV.setWorldPosition";
      const cv = this.#live(method);
      const position = readPosition(method, x, y, z, cv.position()[3]);
      let matrix: Float64Array | undefined;
      if (includeWorld instanceof AlTM) matrix = readTM(method, "tm", includeWorld).values;
      else if (flag(method, "includeWorld", includeWorld)) matrix = cv.node.worldMatrix();
      position.set(
        untransformed(method, matrix, untransformed(method, deformationMatrix(cv.influences()), position)),
      );
      edit(() => cv.curve.moveCV(cv.index, position));
    });
  }

  /** While off, messages of its curve's changes are held back. Turning it on, by any CV, sends each kind once. */
  doUpdates(newState = true): statusCode {
    const method = "AlCurveCV.doUpdates";
    return asStatus(() => void setUpdates(this.#live(method).node, flag(method, "newState", newState)));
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
