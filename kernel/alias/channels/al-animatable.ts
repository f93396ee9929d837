import { AlObject, RECORD } from "../universe/al-object.js";
import type { Entity } from "../universe/record.js";

/** An object with fields that channels can drive. */
export abstract class AlAnimatable extends AlObject {
  /** @internal */
  declare [RECORD]: Entity | null;
}
