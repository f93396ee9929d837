const STEP = 0;
const CELL = 1;
const IDLE = -1;

/** What the worker is doing, in shared memory: it can be read while the worker hangs, and after it has died. */
export class Progress {
  readonly #slots: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(8)) {
    this.#slots = new Int32Array(buffer);
  }

  /** Starts a step, on behalf of a cell or (0) of none. */
  begin(cell = 0): void {
    Atomics.store(this.#slots, CELL, cell);
    Atomics.add(this.#slots, STEP, 1);
  }

  rest(): void {
    this.begin(IDLE);
  }

  get step(): number {
    return Atomics.load(this.#slots, STEP);
  }

  get cell(): number {
    return Atomics.load(this.#slots, CELL);
  }

  get idle(): boolean {
    return this.cell === IDLE;
  }
}
