import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { packagePath } from "../../../setup/package-root.js";
import { KERNEL_DISPLAY_NAME, KERNEL_NAME, kernelCommand } from "../../protocol/launch.js";

export const KERNELSPEC_FILES = { spec: "kernel.json", logo: "logo-svg.svg" } as const;

export function kernelspecFolder(dataFolder: string): string {
  return join(dataFolder, "kernels", KERNEL_NAME);
}

export function writeKernelspec(folder: string): void {
  const spec = {
    argv: kernelCommand("{connection_file}"),
    display_name: KERNEL_DISPLAY_NAME,
    language: "typescript",
    interrupt_mode: "message",
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, KERNELSPEC_FILES.spec), `${JSON.stringify(spec, null, 2)}\n`);
  copyFileSync(packagePath("kernel", "cli", "jupyter", "logo.svg"), join(folder, KERNELSPEC_FILES.logo));
}
