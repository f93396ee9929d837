import { uninterrupted } from "../../../native/binding/interruption.js";
import { batchOutput, batchParams, finiteNumber, isCoordinate, member, text } from "../status/arguments.js";
import { asStatus, asValue } from "../status/mistakes.js";
import type { statusCode } from "../status/status-code.js";
import { AlObject, live, methodName, RECORD } from "../universe/al-object.js";
import type { ActionRecord, Side } from "./action-record.js";
import {
  AlActionExtrapType,
  kEXTRAP_CONSTANT,
  kEXTRAP_CYCLE,
  kEXTRAP_CYCLE_OFFSET,
  kEXTRAP_IDENTITY,
  kEXTRAP_INVALID,
  kEXTRAP_LINEAR,
  kEXTRAP_OSCILLATE,
} from "./extrapolation-type.js";

const EXTRAPOLATIONS = [
  kEXTRAP_CONSTANT,
  kEXTRAP_CYCLE,
  kEXTRAP_OSCILLATE,
  kEXTRAP_LINEAR,
  kEXTRAP_IDENTITY,
  kEXTRAP_CYCLE_OFFSET,
];

/** @internal */
export function readExtrapolation(method: string, name: string, value: unknown): AlActionExtrapType {
  return member(method, name, value, AlActionExtrapType, EXTRAPOLATIONS);
}

/** A mapping from time, in frames, to a value. */
export abstract class AlAction extends AlObject {
  /** @internal */
  declare [RECORD]: ActionRecord | null;

  /** The value at a time in frames, or 0 if the action is not valid. */
  eval(time: number): number {
    return asValue(0, () => {
      const action = this.#live("eval");
      // Only a mistake pays for building the method's name.
      if (!isCoordinate(time)) finiteNumber(methodName(this, "eval"), "time", time);
      return action.compiled().valueAt(time);
    });
  }

  /** The value at each time, in any order. Reusing an `out` buffer is many times faster than getting a new one. */
  sample(times: ArrayLike<number>, out?: Float64Array): Float64Array {
    const method = methodName(this, "sample");
    const action = this.#live(method);
    const frames = batchParams(method, "times", times);
    const values = batchOutput(method, out, frames.length);
    const refused = action.compiled().sample(frames, values);
    if (refused >= 0) finiteNumber(method, `times[${refused}]`, frames[refused]);
    return values;
  }

  /** The comment, or null if the action is not valid. */
  comment(): string | null {
    return asValue(null, () => this.#live("comment").comment);
  }

  /** Replaces the comment. */
  setComment(comment: string): statusCode {
    return asStatus(() => {
      this.#live("setComment").comment = text(methodName(this, "setComment"), "comment", comment);
    });
  }

  /** What it does before its first key; `kEXTRAP_INVALID` if the action is not valid. */
  extrapTypePRE(): AlActionExtrapType {
    return asValue(kEXTRAP_INVALID, () => this.#live("extrapTypePRE").extrapolation.pre);
  }

  /** What it does after its last key; `kEXTRAP_INVALID` if the action is not valid. */
  extrapTypePOST(): AlActionExtrapType {
    return asValue(kEXTRAP_INVALID, () => this.#live("extrapTypePOST").extrapolation.post);
  }

  /** Sets what it does before its first key. */
  setExtrapTypePRE(type: AlActionExtrapType): statusCode {
    return this.#setExtrapolation("setExtrapTypePRE", "pre", type);
  }

  /** Sets what it does after its last key. */
  setExtrapTypePOST(type: AlActionExtrapType): statusCode {
    return this.#setExtrapolation("setExtrapTypePOST", "post", type);
  }

  #setExtrapolation(method: string, side: Side, given: unknown): statusCode {
    return asStatus(() => {
      const action = this.#live(method);
      const type = readExtrapolation(methodName(this, method), "type", given);
      uninterrupted(() => action.setExtrapolation(side, type));
    });
  }

  #live(method: string): ActionRecord {
    return live<AlAction>(this, method);
  }
}
