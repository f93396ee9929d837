export const FAILED = 1;
/** Also for input that cannot be read. */
export const WRONG_USAGE = 2;

export function fail(status: number, message: string): void {
  console.error(`splinebook: ${message}`);
  process.exitCode = status;
}
