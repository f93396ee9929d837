import type { CompiledCurve } from "../../../native/binding/addon-types.js";
import { native } from "../../../native/binding/addon.js";
import { uninterrupted } from "../../../native/binding/interruption.js";
import { NodeRecord } from "../dag/node-record.js";
import { influencesOn, type Influence } from "../deformers/influences.js";
import { AlMessageType } from "../messages/message-type.js";
import { isCoordinate } from "../status/arguments.js";
import { AlError } from "../status/error.js";
import { MAX_MAGNITUDE } from "../status/limits.js";
import { statusCode } from "../status/status-code.js";
import { notify } from "../universe/edit.js";
import { AlObjectType } from "../universe/object-type.js";
import { brief, counted, type Entity, type ObjectRecord } from "../universe/record.js";
import { revisions, settle, touchStructure } from "../universe/revisions.js";
import { kClosed, kPeriodic } from "./curve-form.js";
import { currentForm, domainOf, expandedCVs, spanCount, type CurveShape } from "./curve-shape.js";
import { CVRecord } from "./cv-record.js";
import { placeCVs } from "./placing.js";

/** A curve lives exactly as long as its node, and goes by the node's name. */
export class CurveNodeRecord extends NodeRecord {
  readonly type = AlObjectType.kCurveNodeType;
  readonly curve: CurveRecord;

  constructor(name: string | undefined, shape: CurveShape) {
    super(name, "curve");
    this.curve = new CurveRecord(this, shape);
  }

  override duplicate(name: string): CurveNodeRecord {
    const { shape } = this.curve;
    return new CurveNodeRecord(name, { ...shape, cvs: shape.cvs.slice() });
  }

  override parts(): CVRecord[] {
    return this.curve.madeCVs();
  }

  override casualties(doomed: ReadonlySet<Entity>): Entity[] {
    return [...super.casualties(doomed), ...this.parts()];
  }

  override unlink(): void {
    this.curve.forgetCompiled();
    super.unlink();
  }
}

interface Compiled {
  form: CompiledCurve;
  /** All that moved its CVs: the node's matrix, and each cluster's matrix and effects. */
  inputs: Float64Array[];
  placement: number;
}

function areEqual(a: readonly Float64Array[], b: readonly Float64Array[]): boolean {
  return a.length === b.length && a.every((numbers, i) => numbers.every((value, j) => value === b[i][j]));
}

export class CurveRecord implements ObjectRecord {
  readonly type = AlObjectType.kCurveType;
  #shape: CurveShape;
  /** Made on demand: most CVs never get a handle. */
  readonly #cvs: (CVRecord | undefined)[] = [];
  #compiled: Compiled | null = null;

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

  madeCVs(): CVRecord[] {
    return this.#cvs.filter((cv) => cv !== undefined);
  }

  /** Precondition: the new shape has the same visible CVs. */
  reshape(shape: CurveShape): void {
    this.#shape = shape;
    this.#edited();
    notify(AlMessageType.kMessageDagNodeReplaceGeometry, this.node);
  }

  moveCV(index: number, position: ArrayLike<number>): void {
    this.#shape.cvs.set(position, 4 * index);
    this.#edited();
  }

  /** The clusters that move it, with an effect for each visible CV. */
  influences(): Influence[] {
    return influencesOn(this.node, this.#cvs, this.cvCount);
  }

  /** A copy of the visible CVs after a matrix, the node's own unless another is given, and then their clusters. */
  placedCVs(matrix = this.node.worldMatrix()): Float64Array {
    return placeCVs(this.#shape.cvs.slice(), matrix, this.influences());
  }

  /** The curve in world space. It is compiled again only after an edit, or when something has moved it. */
  compiled(method = "AlCurve"): CompiledCurve {
    settle();
    const cached = this.#compiled;
    return cached?.placement === revisions.placement ? cached.form : this.#compile(method);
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

  #edited(): void {
    this.forgetCompiled();
    touchStructure();
    notify(AlMessageType.kMessageDagNodeModifiedGeometry, this.node);
  }

  #compile(method: string): CompiledCurve {
    const clusters = this.influences().flatMap(({ node, effects }) => [node.worldMatrix(), effects]);
    const inputs = [this.node.worldMatrix(), ...clusters];
    const cached = this.#compiled;
    if (cached && areEqual(cached.inputs, inputs)) {
      cached.placement = revisions.placement;
      return cached.form;
    }
    const { degree, knots, form } = this.#shape;
    const cvs = expandedCVs({ ...this.#shape, cvs: this.placedCVs() });
    if (!cvs.every(isCoordinate)) {
      const reason = `the nodes above ${JSON.stringify(this.name)} move it beyond ±${MAX_MAGNITUDE}`;
      throw new AlError(method, statusCode.sFailure, reason);
    }
    const compiled = new native.CompiledCurve(degree, knots, cvs, form === kPeriodic);
    uninterrupted(() => {
      this.forgetCompiled();
      this.#compiled = { form: compiled, inputs, placement: revisions.placement };
    });
    return compiled;
  }
}
