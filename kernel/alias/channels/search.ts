/** A search that pauses after each step, and ends with what it found. */
export type Search<T> = Generator<void, T | null>;

/** Walks from `starts` until it meets what is `wanted`. */
export function* search<T>(
  starts: Iterable<T>,
  next: (from: T) => Iterable<T>,
  wanted: (item: T) => boolean,
): Search<T> {
  const seen = new Set<T>();
  const pending = [starts];
  for (const items of pending) {
    for (const item of items) {
      if (wanted(item)) return item;
      if (!seen.has(item)) pending.push(next(item));
      seen.add(item);
      yield;
    }
  }
  return null;
}

/**
 * Whether there is a way between two ends, given a search from each. They take turns and the shorter one decides,
 * so a long chain is not walked again for each new link, from whichever end it is built.
 */
export function connected(...searches: Search<unknown>[]): boolean {
  for (;;) {
    for (const each of searches) {
      const { done, value } = each.next();
      if (done) return value !== null;
    }
  }
}

export function outcome<T>(walk: Search<T>): T | null {
  for (;;) {
    const { done, value } = walk.next();
    if (done) return value;
  }
}
