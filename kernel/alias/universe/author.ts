import { uninterrupted } from "../../../native/binding/interruption.js";

/** Something that goes away when the code that made it runs again. */
export interface Retirable {
  retire(): void;
}

/** A run of code that makes things and mistakes. In a notebook it is one run of one cell. */
export class Author {
  readonly made = new Set<Retirable>();
  readonly reported = new Set<string>();

  /** Retires what it made, newest first. */
  retire(): void {
    for (const thing of [...this.made].reverse()) {
      uninterrupted(() => {
        if (this.made.delete(thing)) thing.retire();
      });
    }
  }
}

const program = new Author();
let findAuthor: () => Author | undefined = () => undefined;

export function currentAuthor(): Author {
  return findAuthor() ?? program;
}

/** Lets a host say whose code is running. */
export function trackAuthors(find: () => Author | undefined): void {
  findAuthor = find;
}
