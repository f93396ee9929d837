let waiting = 0;
let delivering = false;

/** After the running code, in order. Work queued by such work waits for the event loop, so as not to starve it. */
export function enqueue(work: () => void): void {
  const run = (): void => {
    delivering = true;
    work();
    delivering = false;
  };
  if (!delivering && waiting === 0) return queueMicrotask(run);
  waiting++;
  setImmediate(() => {
    waiting--;
    run();
  });
}

/** Once the event loop has come round and the queue is empty. */
export function whenIdle(work: () => void): void {
  setImmediate(() => (waiting > 0 ? whenIdle(work) : work()));
}
