import type { statusCode } from "../status/status-code.js";
import { AlObject, RECORD } from "./al-object.js";
import type { ObjectRecord } from "./record.js";
import { related, stepTo } from "./relations.js";

export interface ListItemRecord extends ObjectRecord {
  /** The record one place later (1) or earlier (-1), or null past the end. */
  neighbour(step: 1 | -1): ListItemRecord | null;
}

/** An object that stands in a list, such as a key. Reaching an end is no mistake. */
export abstract class AlListItem extends AlObject {
  /** @internal */
  declare [RECORD]: ListItemRecord | null;

  /** A handle on the next one, or null after the last. */
  next(): this | null {
    return related<this, AlListItem>(this, "next", (item) => item.neighbour(1));
  }

  /** A handle on the previous one, or null before the first. */
  prev(): this | null {
    return related<this, AlListItem>(this, "prev", (item) => item.neighbour(-1));
  }

  /** Points this handle at the next one. At the end it stays and returns `sFailure`. */
  nextD(): statusCode {
    return stepTo<AlListItem>(this, "nextD", (item) => item.neighbour(1));
  }

  /** Points this handle at the previous one. At the start it stays and returns `sFailure`. */
  prevD(): statusCode {
    return stepTo<AlListItem>(this, "prevD", (item) => item.neighbour(-1));
  }
}
