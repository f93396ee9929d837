import { asValue } from "../status/mistakes.js";
import { live, RECORD, registerClass } from "../universe/al-object.js";
import { AlListItem } from "../universe/list-item.js";
import { AlObjectType } from "../universe/object-type.js";
import type { KeyRecord } from "./action-record.js";

function angleOf(slope: number): number {
  return (Math.atan(slope) * 180) / Math.PI + 0;
}

/** A key of a parameter action. Its getters give 0 if it is not valid. */
export class AlKeyframe extends AlListItem {
  /** @internal */
  declare [RECORD]: KeyRecord | null;

  type(): AlObjectType {
    return AlObjectType.kKeyframeType;
  }

  /** Its time, in frames. */
  location(): number {
    return asValue(0, () => this.#live("location").data.time);
  }

  /** The action's value at this key. */
  value(): number {
    return asValue(0, () => this.#live("value").data.value);
  }

  /** The angle of the tangent on its left, in degrees: 0 is level and 90 is up. */
  inTangent(): number {
    return asValue(0, () => angleOf(-this.#live("inTangent").inSlope));
  }

  /** The angle of the tangent on its right, in degrees: 0 is level and 90 is up. */
  outTangent(): number {
    return asValue(0, () => angleOf(this.#live("outTangent").outSlope));
  }

  #live(method: string): KeyRecord {
    return live<AlKeyframe>(this, method);
  }
}

registerClass(AlObjectType.kKeyframeType, AlKeyframe);
