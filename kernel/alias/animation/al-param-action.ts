import { uninterrupted } from "../../../native/binding/interruption.js";
import { finiteNumber, isList, list, member, options, quote } from "../status/arguments.js";
import { invalidArgument } from "../status/error.js";
import { MAX_KEYS, MIN_GAP } from "../status/limits.js";
import { asValue } from "../status/mistakes.js";
import { handle, live, registerClass } from "../universe/al-object.js";
import { optionalName } from "../universe/names.js";
import { AlObjectType } from "../universe/object-type.js";
import { ActionRecord, type KeyData, type KeyRecord } from "./action-record.js";
import { AlAction, readExtrapolation } from "./al-action.js";
import { AlKeyframe } from "./al-keyframe.js";
import { kEXTRAP_CONSTANT, type AlActionExtrapType } from "./extrapolation-type.js";
import {
  AlTangentType,
  kTangentAuto,
  kTangentFast,
  kTangentFixed,
  kTangentFlat,
  kTangentInOut,
  kTangentLinear,
  kTangentSlow,
  kTangentSmooth,
  kTangentStep,
} from "./tangent-type.js";

const TANGENTS = [
  kTangentSmooth,
  kTangentLinear,
  kTangentFlat,
  kTangentStep,
  kTangentSlow,
  kTangentInOut,
  kTangentFast,
  kTangentFixed,
  kTangentAuto,
];

export interface ActionOptions {
  /** The tangent on both sides of every key. The default is `kTangentFlat`. */
  tangent?: AlTangentType;
  /** Before the first key. The default is `kEXTRAP_CONSTANT`. */
  pre?: AlActionExtrapType;
  /** After the last key. The default is `kEXTRAP_CONSTANT`. */
  post?: AlActionExtrapType;
  name?: string;
}

function readKeys(method: string, given: unknown, tangent: AlTangentType): KeyData[] {
  const keys = Array.from(list(method, "keys", given, MAX_KEYS), (key, i): KeyData => {
    if (!isList(key) || key.length !== 2)
      throw invalidArgument(method, `keys[${i}] must be [time, value], not ${quote(key)}`);
    const time = finiteNumber(method, `the time of keys[${i}]`, key[0]);
    const value = finiteNumber(method, `the value of keys[${i}]`, key[1]);
    return { time, value, inType: tangent, outType: tangent };
  });
  if (keys.length === 0) throw invalidArgument(method, "keys is empty; an action needs at least one");

  const sorted = keys.toSorted((a, b) => a.time - b.time);
  const clash = sorted.findIndex((key, i) => i > 0 && key.time - sorted[i - 1].time < MIN_GAP);
  if (clash < 0) return sorted;
  const [a, b] = [keys.indexOf(sorted[clash - 1]), keys.indexOf(sorted[clash])];
  const fault = keys[a].time === keys[b].time ? `both at time ${keys[a].time}` : `less than ${MIN_GAP} apart`;
  throw invalidArgument(method, `keys[${a}] and keys[${b}] are ${fault}`);
}

/** An animation curve through keys: a cubic Hermite in value, linear in time. */
export class AlParamAction extends AlAction {
  /** Makes an action from `[frame, value]` pairs, in any order, and puts it in the universe. */
  static fromKeys(keys: ArrayLike<ArrayLike<number>>, settings?: ActionOptions): AlParamAction {
    const method = "AlParamAction.fromKeys";
    const given = options(method, settings, ["tangent", "pre", "post", "name"]);
    const name = optionalName(method, given.name);
    const tangent = member(method, "tangent", given.tangent ?? kTangentFlat, AlTangentType, TANGENTS);
    const pre = readExtrapolation(method, "pre", given.pre ?? kEXTRAP_CONSTANT);
    const post = readExtrapolation(method, "post", given.post ?? kEXTRAP_CONSTANT);
    const data = readKeys(method, keys, tangent);
    return handle(
      AlParamAction,
      uninterrupted(() => new ActionRecord(name, data, { pre, post })),
    );
  }

  type(): AlObjectType {
    return AlObjectType.kParamActionType;
  }

  /** This handle, which is already a parameter action. */
  asParamActionPtr(): this {
    return this;
  }

  /** The number of keys, or -1 if the action is not valid. */
  numberOfKeyframes(): number {
    return asValue(-1, () => this.#keys("numberOfKeyframes").length);
  }

  /** The earliest key, or null if the action is not valid. */
  firstKeyframe(): AlKeyframe | null {
    return asValue(null, () => handle(AlKeyframe, this.#keys("firstKeyframe")[0]));
  }

  /** The latest key, or null if the action is not valid. */
  lastKeyframe(): AlKeyframe | null {
    return asValue(null, () => handle(AlKeyframe, this.#keys("lastKeyframe").at(-1)!));
  }

  /** A handle on each key, in order of time. */
  keyframes(): AlKeyframe[] {
    return this.#keys("keyframes").map((key) => handle(AlKeyframe, key));
  }

  #keys(method: string): readonly KeyRecord[] {
    return live<AlAction>(this, method).keys;
  }
}

registerClass(AlObjectType.kParamActionType, AlParamAction);
