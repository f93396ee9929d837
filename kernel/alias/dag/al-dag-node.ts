import { uninterrupted } from "../../../native/binding/interruption.js";
import { finiteNumber } from "../status/arguments.js";
import { asStatus, asValue, orElse } from "../status/mistakes.js";
import { statusCode } from "../status/status-code.js";
import { AlObject, live, methodName, RECORD, wrap } from "../universe/al-object.js";
import type { AlGroupNode } from "./al-group-node.js";
import { ROTATION, SCALE, TRANSLATION, type NodeRecord } from "./node-record.js";

export interface TripleResult {
  status: statusCode;
  x: number;
  y: number;
  z: number;
}

/** A node of the scene graph. It scales, then rotates about X, Y and Z, then translates. */
export abstract class AlDagNode extends AlObject {
  /** @internal */
  declare [RECORD]: NodeRecord | null;

  /** Sets the translation, relative to the parent. */
  setTranslation(x: number, y: number, z: number): statusCode {
    return this.#setTriple("setTranslation", TRANSLATION, { x, y, z });
  }

  /** Sets the rotation, in degrees. */
  setRotation(x: number, y: number, z: number): statusCode {
    return this.#setTriple("setRotation", ROTATION, { x, y, z });
  }

  /** Sets the scale factors. */
  setScale(x: number, y: number, z: number): statusCode {
    return this.#setTriple("setScale", SCALE, { x, y, z });
  }

  /** The translation, relative to the parent. */
  translation(): TripleResult {
    return this.#triple("translation", TRANSLATION);
  }

  /** The rotation, in degrees. */
  rotation(): TripleResult {
    return this.#triple("rotation", ROTATION);
  }

  /** The scale factors. */
  scale(): TripleResult {
    return this.#triple("scale", SCALE);
  }

  /** Where the node's origin is in world space. */
  worldPosition(): [x: number, y: number, z: number] {
    return live<AlDagNode>(this, "worldPosition").worldPosition();
  }

  /** The group that holds this node, or null at the top of the scene. */
  parentNode(): AlGroupNode | null {
    const parent = asValue(null, () => live<AlDagNode>(this, "parentNode").parent);
    return parent && (wrap(parent) as AlGroupNode);
  }

  #setTriple(method: string, start: number, triple: Record<string, unknown>): statusCode {
    return asStatus(() => {
      const node = live<AlDagNode>(this, method);
      const values = Object.entries(triple).map(([axis, value]) =>
        finiteNumber(methodName(this, method), axis, value),
      );
      uninterrupted(() => node.setTriple(start, values));
    });
  }

  #triple(method: string, start: number): TripleResult {
    return orElse(
      (status) => ({ status, x: 0, y: 0, z: 0 }),
      () => {
        const [x, y, z] = live<AlDagNode>(this, method).transform.slice(start, start + 3);
        return { status: statusCode.sSuccess, x, y, z };
      },
    );
  }
}
