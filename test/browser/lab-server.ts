import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";

import { vi } from "vitest";

import { jupyterEnv, scratchFolder, venvBin } from "../support/tools.js";

export interface LabServer {
  url: string;
  token: string;
  /** The folder that it serves. */
  folder: string;
  stop(): Promise<void>;
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/** Settings that stop JupyterLab from asking about news, in a pop-up over the figures. */
function quietSettings(): string {
  const settings = scratchFolder();
  const folder = join(settings, "@jupyterlab", "apputils-extension");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "notification.jupyterlab-settings"), JSON.stringify({ fetchNews: "false" }));
  return settings;
}

/** A real JupyterLab on the loopback interface, with its own token, that contacts no other host. */
export async function startLab(): Promise<LabServer> {
  const folder = scratchFolder();
  const runtime = scratchFolder();
  const options = [
    "--no-browser",
    "--allow-root",
    "--expose-app-in-browser",
    "--ip=127.0.0.1",
    `--port=${await freePort()}`,
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  ];
  const server = spawn(venvBin("jupyter-lab"), options, {
    cwd: folder,
    env: { ...jupyterEnv(), JUPYTER_RUNTIME_DIR: runtime, JUPYTERLAB_SETTINGS_DIR: quietSettings() },
    stdio: ["ignore", "ignore", "pipe"],
  });
  const exited = once(server, "exit");
  let log = "";
  server.stderr.on("data", (chunk: Buffer) => (log += chunk.toString()));
  const stop = async (): Promise<void> => {
    server.kill();
    await exited;
  };

  // The server moves on to another port if this one was taken meanwhile, so ask it where it is.
  const locate = async (): Promise<LabServer> => {
    const record = readFileSync(join(runtime, `jpserver-${server.pid}.json`), "utf8");
    const { url, token } = JSON.parse(record) as { url: string; token: string };
    await fetch(`${url}api`);
    return { url, token, folder, stop };
  };
  try {
    return await vi.waitFor(locate, { timeout: 120_000, interval: 200 });
  } catch (cause) {
    await stop();
    throw new Error(`JupyterLab did not start:\n${log}`, { cause });
  }
}
