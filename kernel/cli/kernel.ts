import { ConnectionFileError } from "../protocol/connection.js";
import { WRONG_USAGE, fail } from "./exit-status.js";

export async function kernel(connectionFile: string): Promise<void> {
  const entry = "../protocol/kernel.js";
  const { startKernel } = (await import(entry)) as { startKernel: (file: string) => Promise<void> };
  try {
    await startKernel(connectionFile);
  } catch (error) {
    if (!(error instanceof ConnectionFileError)) throw error;
    fail(WRONG_USAGE, error.message);
  }
}
