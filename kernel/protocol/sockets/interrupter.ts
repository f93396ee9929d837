import type { Session } from "node:inspector";
import { setTimeout as sleep } from "node:timers/promises";

import { INTERRUPT_ASKED, INTERRUPT_FORCED, NO_INTERRUPT } from "../../../native/binding/interruption.js";
import { TERMINATE_GLOBAL } from "../threads.js";

/** How long the main thread gets to answer by itself, and then to reach a good moment for being stopped. */
const PATIENCE_MILLISECONDS = 50;

/** Interrupts the main thread: by asking, and by force if it does not come back to its event loop. */
export class Interrupter {
  readonly #state: Int32Array;
  readonly #ask: () => void;
  #session: Session | undefined;
  #forcing = false;
  #ownSignals = 0;

  constructor(state: Int32Array, ask: () => void) {
    this.#state = state;
    this.#ask = ask;
  }

  interrupt(): void {
    if (Atomics.compareExchange(this.#state, 0, NO_INTERRUPT, INTERRUPT_ASKED) === NO_INTERRUPT) this.#ask();
    if (!this.#forcing) void this.#force();
  }

  onSignal(): void {
    if (this.#ownSignals > 0) this.#ownSignals--;
    else this.interrupt();
  }

  async #force(): Promise<void> {
    this.#forcing = true;
    for (;;) {
      await sleep(PATIENCE_MILLISECONDS);
      if (Atomics.compareExchange(this.#state, 0, INTERRUPT_ASKED, INTERRUPT_FORCED) === NO_INTERRUPT) break;
      const deadline = Date.now() + PATIENCE_MILLISECONDS;
      while (Atomics.load(this.#state, 0) === INTERRUPT_FORCED) await this.#tryTerminating(deadline);
    }
    // While a session is connected, Node waits for it at exit.
    this.#session?.disconnect();
    this.#session = undefined;
    this.#forcing = false;
  }

  async #tryTerminating(deadline: number): Promise<void> {
    if (!this.#session) {
      this.#session = new (process.getBuiltinModule("node:inspector").Session)();
      this.#session.connectToMainThread();
    }
    const expression = `this[${JSON.stringify(TERMINATE_GLOBAL)}]?.(${deadline})`;
    const blocked = setTimeout(() => this.#signalChildren(), 2 * PATIENCE_MILLISECONDS);
    await new Promise((answered) => this.#session!.post("Runtime.evaluate", { expression }, answered));
    clearTimeout(blocked);
    await sleep(1);
  }

  /** The inspector cannot reach a thread that waits in `execSync`. The program that it waits for can be ended. */
  #signalChildren(): void {
    try {
      // Jupyter makes each kernel the leader of a process group. If this one is not, there is no such group.
      process.kill(-process.pid, "SIGINT");
      this.#ownSignals++;
    } catch {
      return;
    }
  }
}
