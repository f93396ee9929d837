import type { CompiledCurve } from "../../../native/binding/addon-types.js";
import { native } from "../../../native/binding/addon.js";
import { uninterrupted } from "../../../native/binding/interruption.js";
import { NodeRecord, placement } from "../dag/node-record.js";
import { isCoordinate } from "../status/arguments.js";
import { AlError } from "../status/error.js";
import { MAX_MAGNITUDE } from "../status/limits.js";
import { statusCode } from "../status/status-code.js";
import { BlindData } from "../universe/blind-data.js";
import type { ListItemRecord } from "../universe/list-item.js";
import { AlObjectType } from "../universe/object-type.js";
import { brief, counted, type ObjectRecord } from "../universe/record.js";
import { kClosed, kPeriodic } from "./curve-form.js";
import { currentForm, domainOf, expandedCVs, spanCount, type CurveShape } from "./curve-shape.js";

/** A curve lives exactly as long as its node, and goes by the node's name. */
export class CurveNodeRecord extends NodeRecord {
  readonly type = AlObjectType.kCurveNodeType;
  readonly curve: CurveRecord;

  constructor(name: string | undefined, shape: CurveShape) {
    super(name, "curve");
    this.curve = new CurveRecord(this, shape);
  }

  override delete(): void {
    this.curve.forgetCompiled();
    super.delete();
  }
}

export class CurveRecord implements ObjectRecord {
  readonly type = AlObjectType.kCurveType;
  #shape: CurveShape;
  /** Made on demand: most CVs never get a handle. */
  readonly #cvs: (CVRecord | undefined)[] = [];
  #compiled: { form: CompiledCurve; matrix: Float64Array; placement: number } | null = null;

  constructor(
    readonly node: CurveNodeRecord,
    shape: CurveShape,
  ) {
    this.#shape = shape;
  }

  get alive(): boolean {
    return this.node.alive;
  }

  get name(): string {
    return this.node.name;
  }

  get shape(): CurveShape {
    return this.#shape;
  }

  get cvCount(): number {
    return this.#shape.multiplicities.length;
  }

  cv(index: number): CVRecord {
    return (this.#cvs[index] ??= new CVRecord(this, index));
  }

  /** Precondition: the new shape has the same visible CVs. */
  reshape(shape: CurveShape): void {
    this.#shape = shape;
    this.forgetCompiled();
  }

  moveCV(index: number, position: ArrayLike<number>): void {
    this.#shape.cvs.set(position, 4 * index);
    this.forgetCompiled();
  }

  /** Moves CVs of this curve into world space, in place. */
  toWorld(cvs: Float64Array): Float64Array {
    native.transformCVs(this.node.worldMatrix(), cvs);
    return cvs;
  }

  /** The curve in world space. It is compiled again only after an edit, or when its own matrix changes. */
  compiled(method = "AlCurve"): CompiledCurve {
    const cached = this.#compiled;
    return cached?.placement === placement.revision ? cached.form : this.#compile(method);
  }

  #compile(method: string): CompiledCurve {
    const matrix = this.node.worldMatrix();
    const cached = this.#compiled;
    if (cached?.matrix.every((value, i) => value === matrix[i])) {
      cached.placement = placement.revision;
      return cached.form;
    }
    const { degree, knots, form } = this.#shape;
    const cvs = this.toWorld(expandedCVs(this.#shape));
    if (!cvs.every(isCoordinate)) {
      const reason = `the nodes above ${JSON.stringify(this.name)} move it beyond ±${MAX_MAGNITUDE}`;
      throw new AlError(method, statusCode.sFailure, reason);
    }
    const compiled = new native.CompiledCurve(degree, knots, cvs, form === kPeriodic);
    uninterrupted(() => {
      this.forgetCompiled();
      this.#compiled = { form: compiled, matrix, placement: placement.revision };
    });
    return compiled;
  }

  forgetCompiled(): void {
    this.#compiled?.form.dispose();
    this.#compiled = null;
  }

  delete(): void {
    this.node.delete();
  }

  summary(): string {
    const { degree, cvs } = this.#shape;
    const form = currentForm(this.#shape);
    const [start, end] = domainOf(this.#shape).map(brief);
    const parts = [`degree ${degree}`, counted(this.cvCount, "CV"), counted(spanCount(this.#shape), "span")];
    if (form === kPeriodic) parts.push("periodic");
    if (form === kClosed) parts.push("closed");
    if (cvs.some((value, i) => i % 4 === 3 && value !== cvs[3])) parts.push("rational");
    return `${parts.join(", ")}, t from ${start} to ${end}`;
  }
}

export class CVRecord implements ListItemRecord {
  readonly type = AlObjectType.kCurveCVType;
  readonly name = null;
  #blindData: BlindData | undefined;

  constructor(
    readonly curve: CurveRecord,
    readonly index: number,
  ) {}

  get alive(): boolean {
    return this.curve.alive;
  }

  get blindData(): BlindData {
    return (this.#blindData ??= new BlindData());
  }

  /** A copy of x, y, z, w in the curve's own space. */
  position(): Float64Array {
    return this.curve.shape.cvs.slice(4 * this.index, 4 * this.index + 4);
  }

  neighbour(step: 1 | -1): CVRecord | null {
    const index = this.index + step;
    return index >= 0 && index < this.curve.cvCount ? this.curve.cv(index) : null;
  }

  summary(): string {
    const [x, y, z, w] = Array.from(this.curve.toWorld(this.position()), brief);
    return `${this.index} of ${JSON.stringify(this.curve.name)}, at ${x}, ${y}, ${z}, weight ${w}`;
  }
}
