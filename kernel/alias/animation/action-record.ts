import type { CompiledAction } from "../../../native/binding/addon-types.js";
import { native } from "../../../native/binding/addon.js";
import type { ListItemRecord } from "../universe/list-item.js";
import { AlObjectType } from "../universe/object-type.js";
import { brief, counted, NamedRecord } from "../universe/record.js";
import { rosters } from "../universe/rosters.js";
import { AlActionExtrapType, kEXTRAP_CONSTANT } from "./extrapolation-type.js";
import type { AlTangentType } from "./tangent-type.js";

export interface KeyData {
  readonly time: number;
  readonly value: number;
  readonly inType: AlTangentType;
  readonly outType: AlTangentType;
}

export type Side = "pre" | "post";

/** "cycle offset" for `kEXTRAP_CYCLE_OFFSET`. */
export function extrapolationLabel(type: AlActionExtrapType): string {
  return AlActionExtrapType[type].replace("kEXTRAP_", "").replace("_", " ").toLowerCase();
}

export class ActionRecord extends NamedRecord {
  readonly type = AlObjectType.kParamActionType;
  readonly keys: readonly KeyRecord[];
  comment = "";
  #compiled: CompiledAction | null = null;
  #slopes: Float64Array | null = null;

  /** Precondition: there are keys, and their times increase. */
  constructor(
    name: string | undefined,
    keys: readonly KeyData[],
    readonly extrapolation: Record<Side, AlActionExtrapType>,
  ) {
    super(name, "action");
    this.enrol(rosters.actions);
    this.keys = keys.map((data, index) => new KeyRecord(this, index, data));
  }

  setExtrapolation(side: Side, type: AlActionExtrapType): void {
    this.extrapolation[side] = type;
    this.#forgetCompiled();
  }

  compiled(): CompiledAction {
    return (this.#compiled ??= this.#compile());
  }

  /** The in and out slope of each key, in value per frame. */
  slopes(): Float64Array {
    if (!this.#slopes) {
      const slopes = new Float64Array(2 * this.keys.length);
      this.compiled().slopes(slopes);
      this.#slopes = slopes;
    }
    return this.#slopes;
  }

  frameRange(): [first: number, last: number] {
    return [this.keys[0].data.time, this.keys[this.keys.length - 1].data.time];
  }

  override unlink(): void {
    this.#forgetCompiled();
    super.unlink();
  }

  summary(): string {
    const [first, last] = this.frameRange().map(brief);
    const { pre, post } = this.extrapolation;
    const parts = [
      counted(this.keys.length, "key"),
      first === last ? `frame ${first}` : `frames ${first} to ${last}`,
    ];
    if (pre !== kEXTRAP_CONSTANT) parts.push(`${extrapolationLabel(pre)} before`);
    if (post !== kEXTRAP_CONSTANT) parts.push(`${extrapolationLabel(post)} after`);
    return parts.join(", ");
  }

  #compile(): CompiledAction {
    const packed = new Float64Array(6 * this.keys.length);
    for (const { index, data } of this.keys)
      packed.set([data.time, data.value, data.inType, 0, data.outType, 0], 6 * index);
    return new native.CompiledAction(packed, this.extrapolation.pre, this.extrapolation.post);
  }

  #forgetCompiled(): void {
    this.#compiled?.dispose();
    this.#compiled = null;
    this.#slopes = null;
  }
}

export class KeyRecord implements ListItemRecord {
  readonly type = AlObjectType.kKeyframeType;
  readonly name = null;

  constructor(
    readonly action: ActionRecord,
    readonly index: number,
    readonly data: KeyData,
  ) {}

  get alive(): boolean {
    return this.action.alive;
  }

  get inSlope(): number {
    return this.action.slopes()[2 * this.index];
  }

  get outSlope(): number {
    return this.action.slopes()[2 * this.index + 1];
  }

  neighbour(step: 1 | -1): KeyRecord | null {
    return this.action.keys[this.index + step] ?? null;
  }

  summary(): string {
    return `frame ${brief(this.data.time)} of ${JSON.stringify(this.action.name)}, value ${brief(this.data.value)}`;
  }
}
