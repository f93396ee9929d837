import type { AlObject } from "./al-object.js";
import type { AlObjectType } from "./object-type.js";
import type { ObjectRecord } from "./record.js";

/** @internal The key under which a handle keeps its record. */
export const RECORD = Symbol("record");

/** @internal */
export function handle<H extends AlObject>(Class: new () => H, record: NonNullable<H[typeof RECORD]>): H {
  const object = new Class();
  object[RECORD] = record;
  return object;
}

const classes = new Map<AlObjectType, new () => AlObject>();

/** @internal Lets a base class hand out handles of its subclasses without importing them. */
export function registerClass(type: AlObjectType, Class: new () => AlObject): void {
  classes.set(type, Class);
}

/** @internal A new handle of the record's own class. */
export function wrap(record: ObjectRecord): AlObject {
  return handle(classes.get(record.type)!, record);
}
