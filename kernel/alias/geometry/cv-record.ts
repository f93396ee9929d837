import type { Member } from "../dag/member.js";
import type { NodeRecord } from "../dag/node-record.js";
import { influencesOn, type Influence } from "../deformers/influences.js";
import { BlindData } from "../universe/blind-data.js";
import { AlObjectType } from "../universe/object-type.js";
import { brief, Entity } from "../universe/record.js";
import { settle } from "../universe/revisions.js";
import type { CurveRecord } from "./curve-record.js";
import { placeCVs } from "./placing.js";

export class CVRecord extends Entity implements Member {
  readonly type = AlObjectType.kCurveCVType;
  readonly name = null;
  readonly permanent = true;
  #blindData: BlindData | undefined;

  constructor(
    readonly curve: CurveRecord,
    readonly index: number,
  ) {
    super(false);
  }

  get node(): NodeRecord {
    return this.curve.node;
  }

  get parent(): NodeRecord {
    return this.curve.node;
  }

  get blindData(): BlindData {
    return (this.#blindData ??= new BlindData());
  }

  membersBelow(): Member[] {
    return [];
  }

  /** A copy of x, y, z, w in the curve's own space. */
  position(): Float64Array {
    settle();
    return this.curve.shape.cvs.slice(4 * this.index, 4 * this.index + 4);
  }

  influences(): Influence[] {
    return influencesOn(this.node, [this], 1);
  }

  /** Its position after a matrix, the node's own unless another is given, and then its clusters. */
  placed(matrix = this.node.worldMatrix()): Float64Array {
    return placeCVs(this.position(), matrix, this.influences());
  }

  neighbour(step: 1 | -1): CVRecord | null {
    const index = this.index + step;
    return index >= 0 && index < this.curve.cvCount ? this.curve.cv(index) : null;
  }

  summary(): string {
    const [x, y, z, w] = Array.from(this.placed(), brief);
    return `${this.index} of ${JSON.stringify(this.curve.name)}, at ${x}, ${y}, ${z}, weight ${w}`;
  }
}
