#!/usr/bin/env node
const { existsSync } = process.getBuiltinModule?.("node:fs") ?? {};
const [command, file] = process.argv.slice(2);

if (!existsSync) {
  console.error(`splinebook: Node ${process.version} is too old. Install Node 20.19 or later.`);
  process.exitCode = 1;
} else if (!existsSync(new URL("../dist/kernel/cli/main.js", import.meta.url))) {
  console.error("splinebook: this checkout is not built. Run `npm run build` in it.");
  process.exitCode = 1;
} else if (command === "kernel" && file && !file.startsWith("-")) {
  // Every notebook waits for this path, so it does not load the argument parser.
  await (await import("../dist/kernel/cli/kernel.js")).kernel(file);
} else {
  await (await import("../dist/kernel/cli/main.js")).main(process.argv);
}
