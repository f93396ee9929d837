import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

import { kernelCommand } from "../../dist/kernel/protocol/launch.js";
import { venvBin } from "../../dist/setup/locations.js";

const PEERS = join(import.meta.dirname, "peers");
const CONNECTION = "{connection_file}";

/** @type {() => void} */
function installPeers() {
  const lock = readFileSync(join(PEERS, "package-lock.json"), "utf8");
  const stamp = join(PEERS, "node_modules", ".installed-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  console.error("Installing Deno and tslab…");
  execFileSync("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], {
    cwd: PEERS,
    stdio: ["ignore", 2, 2],
  });
  writeFileSync(stamp, lock);
}

/**
 * Writes a kernelspec for us and for each peer under `folder`, which is a Jupyter data directory.
 * @type {(folder: string) => void}
 */
export function writeKernelspecs(folder) {
  installPeers();
  const require = createRequire(join(PEERS, "package.json"));
  // The binary itself: the package's own command would add Node's start-up to Deno's.
  const deno = require("deno/install_api.cjs").runInstall();
  const specs = {
    splinebook: { argv: kernelCommand(CONNECTION), language: "typescript", interrupt_mode: "message" },
    deno: {
      argv: [deno, "jupyter", "--kernel", "--conn", CONNECTION],
      language: "typescript",
      env: { DENO_DIR: join(folder, "deno"), DENO_NO_UPDATE_CHECK: "1" },
    },
    tslab: {
      argv: [process.execPath, require.resolve("tslab/bin/tslab"), "kernel", "--config-path", CONNECTION],
      language: "typescript",
    },
    ipykernel: {
      argv: [venvBin("python"), "-m", "ipykernel_launcher", "-f", CONNECTION],
      language: "python",
      env: { IPYTHONDIR: join(folder, "ipython") },
    },
  };
  for (const [name, spec] of Object.entries(specs)) {
    const home = join(folder, "kernels", name);
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "kernel.json"), JSON.stringify({ display_name: name, ...spec }));
  }
}
