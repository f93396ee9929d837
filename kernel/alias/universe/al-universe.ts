import { uninterrupted } from "../../../native/binding/interruption.js";
import { flag, text } from "../status/arguments.js";
import { mistakePolicy } from "../status/mistakes.js";
import { statusCode } from "../status/status-code.js";
import { wrap, type AlObject } from "./al-object.js";
import { findByName, namedRecords } from "./names.js";

/** Everything that exists: one universe for each process. */
export abstract class AlUniverse {
  /** While true, a mistake in an Alias-style call throws an `AlError` instead of returning a status. */
  static get strict(): boolean {
    return mistakePolicy.strict;
  }

  static set strict(value: boolean) {
    mistakePolicy.strict = flag("AlUniverse.strict", "the value", value);
  }

  /** The DAG node or action of that name, or null. */
  static find(name: string): AlObject | null {
    const record = findByName(text("AlUniverse.find", "name", name));
    return record && wrap(record);
  }

  /** Deletes every object. */
  static deleteAll(): statusCode {
    for (const record of namedRecords()) {
      if (record.alive) uninterrupted(() => record.delete());
    }
    return statusCode.sSuccess;
  }
}
