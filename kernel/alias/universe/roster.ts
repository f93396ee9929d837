interface Entry<T> {
  readonly item: T;
  previous: Entry<T> | null;
  next: Entry<T> | null;
}

/** An ordered set in which a member's neighbours are found in one step. */
export class Roster<T> {
  readonly #entries = new Map<T, Entry<T>>();
  #first: Entry<T> | null = null;
  #last: Entry<T> | null = null;

  get size(): number {
    return this.#entries.size;
  }

  get first(): T | null {
    return this.#first?.item ?? null;
  }

  get last(): T | null {
    return this.#last?.item ?? null;
  }

  has(item: T): boolean {
    return this.#entries.has(item);
  }

  /** One place later (1) or earlier (-1); null past the end, or for no member. */
  neighbour(item: T, step: 1 | -1): T | null {
    return this.#entries.get(item)?.[step > 0 ? "next" : "previous"]?.item ?? null;
  }

  /** At the end, or after a member. Nothing happens if it is there already. */
  add(item: T, after?: T): void {
    if (this.#entries.has(item)) return;
    const previous = after === undefined ? this.#last : this.#entries.get(after)!;
    const entry: Entry<T> = { item, previous, next: previous?.next ?? null };
    this.#entries.set(item, entry);
    this.#join(entry, entry.next);
    this.#join(previous, entry);
  }

  delete(item: T): void {
    const entry = this.#entries.get(item);
    if (!entry) return;
    this.#entries.delete(item);
    this.#join(entry.previous, entry.next);
  }

  *[Symbol.iterator](): Generator<T, void> {
    for (let entry = this.#first; entry; entry = entry.next) yield entry.item;
  }

  #join(previous: Entry<T> | null, next: Entry<T> | null): void {
    if (previous) previous.next = next;
    else this.#first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
  }
}
