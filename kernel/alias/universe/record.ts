import { currentAuthor, type Author, type Retirable } from "./author.js";
import { claimName, releaseName } from "./names.js";
import type { AlObjectType } from "./object-type.js";

/** The data behind any number of handles. It outlives its deletion only to tell them so. */
export interface ObjectRecord {
  readonly type: AlObjectType;
  readonly alive: boolean;
  readonly name: string | null;
  /** What follows the class and name when a handle is printed. */
  summary(): string;
  /** Absent on parts that cannot be deleted alone, such as CVs. */
  delete?(): void;
}

/** A record that is listed in the universe under a unique name. */
export abstract class NamedRecord implements ObjectRecord, Retirable {
  abstract readonly type: AlObjectType;
  alive = true;
  name: string;
  readonly #author: Author = currentAuthor();

  /** Without a wanted name it is called `stem` and a number. */
  constructor(wanted: string | undefined, stem: string) {
    this.name = claimName(wanted ?? `${stem}1`, this);
    this.#author.made.add(this);
  }

  abstract summary(): string;

  rename(wanted: string): void {
    releaseName(this.name);
    this.name = claimName(wanted, this);
  }

  delete(): void {
    this.alive = false;
    releaseName(this.name);
    this.#author.made.delete(this);
  }

  retire(): void {
    this.delete();
  }
}

/** "1 key", "2 keys". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A number for a summary, without the noise of its last digits. */
export function brief(value: number): string {
  return String(Number(value.toPrecision(10)));
}
