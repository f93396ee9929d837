import { packagePath } from "../../setup/package-root.js";

export const KERNEL_NAME = "splinebook";
export const KERNEL_DISPLAY_NAME = "TypeScript (Splinebook)";

/** The environment variable that turns type warnings off when it is `off`. */
export const TYPE_CHECK_VARIABLE = "SPLINEBOOK_TYPE_CHECK";

/** The program and arguments that start a kernel. */
export function kernelCommand(connectionFile: string): [program: string, ...args: string[]] {
  return [process.execPath, packagePath("bin", "splinebook.js"), "kernel", connectionFile];
}
