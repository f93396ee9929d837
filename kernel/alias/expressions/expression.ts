import { fieldNames, fieldOf, type Field } from "../channels/field.js";
import { CurveNodeRecord } from "../geometry/curve-record.js";
import { quote } from "../status/arguments.js";
import { statusCode } from "../status/status-code.js";
import { findByName } from "../universe/names.js";
import { counted, type Entity } from "../universe/record.js";
import { VARIABLES, type Instruction } from "./instructions.js";
import { parse, type WrittenReference } from "./parser.js";
import { isWord, nameIn, quoted, Source } from "./tokens.js";

/** A parsed expression. It holds the fields that it reads, not their names, so it survives a rename. */
export class Expression {
  private constructor(
    readonly source: Source,
    readonly code: readonly Instruction[],
    readonly written: readonly WrittenReference[],
    /** What each of `written` stands for. */
    readonly reads: readonly Field[],
  ) {}

  /** Throws an `AlError` with an `sExpr…` status, and the position of the fault. */
  static parse(method: string, text: string): Expression {
    const source = new Source(method, text);
    const { code, references } = parse(source);
    return new Expression(
      source,
      code,
      references,
      references.map((each) => resolve(source, each)),
    );
  }

  /** The same, reading the copy of each item that has one. */
  redirected(copyOf: (item: Entity) => Entity | undefined): Expression {
    const reads = this.reads.map(({ item, number }) => fieldOf(copyOf(item) ?? item, number));
    return new Expression(this.source, this.code, this.written, reads);
  }

  /** As it was written, with the names that things have now. */
  toString(): string {
    const { text } = this.source;
    let done = 0;
    const parts = this.written.map(({ name }, i) => {
      const current = (this.reads[i].node ?? this.reads[i].item).name!;
      const before = text.slice(done, name.at);
      done = name.at + name.text.length;
      return before + (current === nameIn(name) ? name.text : spelling(current));
    });
    return parts.join("") + text.slice(done);
  }
}

function spelling(name: string): string {
  return isWord(name) && !VARIABLES.has(name) ? name : quoted(name);
}

function resolve(source: Source, { name, cv, field }: WrittenReference): Field {
  const label = JSON.stringify(nameIn(name));
  let item: Entity | null = findByName(nameIn(name));
  if (!item) throw source.error(statusCode.sExprNotValidName, name.at, `nothing is named ${label}`);
  if (fieldNames(item).length === 0)
    throw source.error(statusCode.sExprNotDagObject, name.at, `${label} is not a DAG node`);
  if (cv) {
    if (!(item instanceof CurveNodeRecord))
      throw source.error(statusCode.sExprNotValidCV, cv.at, `${label} is not a curve`);
    const [index, count] = [Number(cv.text), item.curve.cvCount];
    if (!Number.isInteger(index) || index >= count) {
      const cause = `${label} has ${counted(count, "CV")}, counted from 0, so none is ${cv.text}`;
      throw source.error(statusCode.sExprNotValidCV, cv.at, cause);
    }
    item = item.curve.cv(index);
  }
  const names = fieldNames(item);
  if (names.includes(field.text)) return fieldOf(item, names.indexOf(field.text));
  throw source.error(
    statusCode.sExprNotValidParameter,
    field.at,
    `${quote(field.text)} is none of the fields ${names.join(", ")}`,
  );
}
