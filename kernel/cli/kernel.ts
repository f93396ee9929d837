import { ConnectionFileError } from "../protocol/connection.js";
import { startKernel } from "../protocol/kernel.js";
import { WRONG_USAGE, fail } from "./exit-status.js";

export async function kernel(connectionFile: string): Promise<void> {
  try {
    await startKernel(connectionFile);
  } catch (error) {
    if (!(error instanceof ConnectionFileError)) throw error;
    fail(WRONG_USAGE, error.message);
  }
}
