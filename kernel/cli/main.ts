import { Command, CommanderError } from "commander";

import { VERSION } from "../../setup/package-root.js";
import { WRONG_USAGE } from "./exit-status.js";

export async function main(argv: string[]): Promise<void> {
  const program = new Command("splinebook").version(VERSION).exitOverride();
  program
    .command("kernel")
    .argument("<connection-file>")
    .action(async (file: string) => (await import("./kernel.js")).kernel(file));
  try {
    await program.parseAsync(argv);
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  }
}
