import { quote } from "../../alias/status/arguments.js";
import { invalidArgument } from "../../alias/status/error.js";
import { currentAuthor, type Author } from "../../alias/universe/author.js";
import { Activity, within } from "../activity.js";
import type { Frontend } from "../frontend.js";

/** A function of a cell, which goes when that cell runs again. */
export class Handler<Arguments extends unknown[]> {
  readonly author: Author = currentAuthor();
  readonly #callback: (...args: Arguments) => unknown;

  constructor(
    method: string,
    callback: (...args: Arguments) => unknown,
    readonly retire: () => void,
  ) {
    if (typeof callback !== "function")
      throw invalidArgument(method, `expected a function, not ${quote(callback)}`);
    this.#callback = callback;
    this.author.made.add(this);
  }

  remove(): void {
    this.author.made.delete(this);
    this.retire();
  }

  /** A throw becomes an unhandled rejection, which is reported where the handler's output goes. */
  call(frontend: Frontend, ...args: Arguments): void {
    within(
      new Activity(frontend, this.author),
      () => void new Promise((done) => done(this.#callback(...args))),
    );
  }
}
