import { native } from "./addon.js";

/** Set by the thread that is about to terminate this one's JavaScript. Long native calls poll it. */
export const STOP_REQUESTED = 0;
/** How many `uninterrupted` calls are under way. The other thread waits for zero. */
export const PROTECTED_DEPTH = 1;

export const interruptionFlags: Int32Array = new Int32Array(new SharedArrayBuffer(8));
native.watchCancelFlag(interruptionFlags);

/** Runs a short change of state that an interrupt must find either not begun or complete. */
export function uninterrupted<T>(change: () => T): T {
  while (Atomics.add(interruptionFlags, PROTECTED_DEPTH, 1) === 0) {
    if (Atomics.load(interruptionFlags, STOP_REQUESTED) === 0) break;
    // The other thread may have seen a depth of zero already, so let its termination land here.
    Atomics.sub(interruptionFlags, PROTECTED_DEPTH, 1);
    Atomics.wait(interruptionFlags, STOP_REQUESTED, 1, 10);
  }
  try {
    return change();
  } finally {
    Atomics.sub(interruptionFlags, PROTECTED_DEPTH, 1);
  }
}
