import { asStatus, asValue } from "../status/mistakes.js";
import { statusCode } from "../status/status-code.js";
import { AlObject, live, RECORD, wrap } from "./al-object.js";
import type { ObjectRecord } from "./record.js";

export interface ListItemRecord extends ObjectRecord {
  /** The record one place later (1) or earlier (-1), or null past the end. */
  neighbour(step: 1 | -1): ListItemRecord | null;
}

/** An object that stands in a list, such as a CV or a key. Reaching an end is no mistake. */
export abstract class AlListItem extends AlObject {
  /** @internal */
  declare [RECORD]: ListItemRecord | null;

  /** A handle on the next one, or null after the last. */
  next(): this | null {
    return this.#neighbour("next", 1);
  }

  /** A handle on the previous one, or null before the first. */
  prev(): this | null {
    return this.#neighbour("prev", -1);
  }

  /** Points this handle at the next one. At the end it stays and returns `sFailure`. */
  nextD(): statusCode {
    return this.#step("nextD", 1);
  }

  /** Points this handle at the previous one. At the start it stays and returns `sFailure`. */
  prevD(): statusCode {
    return this.#step("prevD", -1);
  }

  #neighbour(method: string, step: 1 | -1): this | null {
    const neighbour = asValue(null, () => live<AlListItem>(this, method).neighbour(step));
    return neighbour && (wrap(neighbour) as this);
  }

  #step(method: string, step: 1 | -1): statusCode {
    return asStatus(() => {
      const neighbour = live<AlListItem>(this, method).neighbour(step);
      if (!neighbour) return statusCode.sFailure;
      this[RECORD] = neighbour;
      return statusCode.sSuccess;
    });
  }
}
