/** What a key list holds. The list sets the two links. */
export interface Listed<K> {
  readonly time: number;
  previous: K | null;
  next: K | null;
}

const LARGEST_BLOCK = 256;

/** How many of the first `length` entries, whose times increase, are at or before `time`. */
function countUpTo(length: number, timeOf: (index: number) => number, time: number): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (timeOf(middle) <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Keys in order of time: linked for stepping, and in short blocks so that an edit anywhere is cheap. */
export class KeyList<K extends Listed<K>> {
  first: K | null = null;
  last: K | null = null;
  size = 0;
  /** None is empty. */
  readonly #blocks: K[][] = [];

  /** The latest key at or before a time. */
  atOrBefore(time: number): K | null {
    if (!this.last || time >= this.last.time) return this.last;
    const block = this.#blocks[this.#blockIndex(time)];
    return block[countUpTo(block.length, (i) => block[i].time, time) - 1] ?? null;
  }

  /** From one time to another, both included. */
  between(from: number, to: number): K[] {
    const keys: K[] = [];
    let key = this.atOrBefore(from) ?? this.first;
    if (key && key.time < from) key = key.next;
    for (; key && key.time <= to; key = key.next) keys.push(key);
    return keys;
  }

  all(): K[] {
    return this.between(-Infinity, Infinity);
  }

  /** Precondition: its time is free. */
  insert(key: K): void {
    const previous = this.atOrBefore(key.time);
    this.#join(key, previous ? previous.next : this.first);
    this.#join(previous, key);
    if (this.size++ === 0) {
      this.#blocks.push([key]);
      return;
    }
    const index = key.next ? this.#blockIndex(key.time) : this.#blocks.length - 1;
    const block = this.#blocks[index];
    if (key.next) block.splice(previous ? block.indexOf(previous) + 1 : 0, 0, key);
    else block.push(key);
    if (block.length > LARGEST_BLOCK) this.#blocks.splice(index + 1, 0, block.splice(LARGEST_BLOCK / 2));
  }

  remove(key: K): void {
    const index = this.#blockIndex(key.time);
    const block = this.#blocks[index];
    block.splice(block.indexOf(key), 1);
    if (block.length === 0) this.#blocks.splice(index, 1);
    this.#join(key.previous, key.next);
    key.previous = key.next = null;
    this.size--;
  }

  #blockIndex(time: number): number {
    return Math.max(0, countUpTo(this.#blocks.length, (i) => this.#blocks[i][0].time, time) - 1);
  }

  #join(earlier: K | null, later: K | null): void {
    if (earlier) earlier.next = later;
    else this.first = later;
    if (later) later.previous = earlier;
    else this.last = earlier;
  }
}
