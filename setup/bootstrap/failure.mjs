/** A fault that the user can mend. Its message names the remedy, and is shown without a stack. */
export class SetupError extends Error {}

/**
 * Runs `work`. What the user can mend, a refusal by the file system included, becomes a message and status 1.
 * @param {() => void | Promise<void>} work
 * @returns {Promise<void>}
 */
export async function reportingFailure(work) {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof SetupError || (error instanceof Error && "syscall" in error))) throw error;
    console.error(`splinebook: ${error.message}`);
    process.exitCode = 1;
  }
}
