const POLL_MILLISECONDS = 250;

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Calls `onOrphaned` once the parent has gone, or the Jupyter that started the kernel through a wrapper. */
export function watchParent(parent: number, onOrphaned: () => void): void {
  const launcher = Number(process.env.JPY_PARENT_PID);
  // From inside a container the launcher cannot be seen at all.
  const watchesLauncher = launcher > 1 && exists(launcher);
  const timer = setInterval(() => {
    if (process.ppid === parent && !(watchesLauncher && !exists(launcher))) return;
    clearInterval(timer);
    onOrphaned();
  }, POLL_MILLISECONDS);
}
