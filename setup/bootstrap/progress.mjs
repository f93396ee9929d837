/**
 * Shows `title` on stderr while `work` runs: with a running clock on a terminal, as one plain line elsewhere.
 * @param {string} title
 * @param {() => Promise<void>} work
 * @returns {Promise<void>}
 */
export async function withProgress(title, work) {
  const { stderr } = process;
  const started = Date.now();
  const label = `${title}... `;
  const elapsed = () => `${Math.round((Date.now() - started) / 1000)} s`;
  const restart = stderr.isTTY ? `\r\x1b[K${label}` : "";
  stderr.write(label);
  const clock = stderr.isTTY ? setInterval(() => stderr.write(restart + elapsed()), 1000) : undefined;
  let outcome = "failed";
  try {
    await work();
    outcome = "done";
  } finally {
    clearInterval(clock);
    stderr.write(`${restart}${outcome} (${elapsed()})\n`);
  }
}
