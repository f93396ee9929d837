import { spawn, spawnSync } from "node:child_process";
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, test } from "vitest";
import { Request } from "zeromq";

import { addressOf, readConnection, writeConnection } from "../../kernel/protocol/connection.js";
import { kernelCommand } from "../../kernel/protocol/launch.js";
import { eventually, freshKernel, sharedKernel } from "../support/kernel.js";
import { CLI, scratchFolder } from "../support/tools.js";

const kernel = sharedKernel();

/** A zombie counts as gone: in a container nothing may be there to reap it. */
function isRunning(pid: number) {
  return /^[^Z]/.test(String(spawnSync("ps", ["-o", "stat=", "-p", String(pid)]).stdout).trim());
}

test("forged, replayed and malformed messages are dropped", async () => {
  await kernel.value("let runs = 0");
  const { exchange, frames } = kernel.prepare("execute_request", { code: "runs++" });
  const [delimiter, signature, header, parent, metadata, content] = frames as string[];
  const signed = (...parts: string[]) => {
    return [
      delimiter,
      createHmac("sha256", kernel.connection.key).update(parts.join("")).digest("hex"),
      ...parts,
    ];
  };
  const bad = [
    [delimiter, "0".repeat(64), header, parent, metadata, content],
    [delimiter, "", header, parent, metadata, content],
    [delimiter, signature, header, parent, metadata, '{"code":"runs += 10"}'],
    [delimiter, signature, header],
    ["no delimiter"],
    signed("not json", parent, metadata, content),
    signed("{}", parent, metadata, content),
    signed(header, parent, metadata, "null"),
    signed(header, "[]", metadata, content),
  ];
  for (const channel of ["shell", "control", "stdin"] as const)
    for (const each of bad) kernel.sendFrames(channel, each);
  kernel.sendFrames("shell", frames);
  await exchange.done;
  kernel.sendFrames("shell", frames);
  kernel.sendFrames("control", frames);
  await expect
    .poll(() => kernel.log.match(/dropped a message/g)?.length, eventually)
    .toBe(3 * bad.length + 2);
  expect(await kernel.value("runs")).toBe("1");
});

test("heartbeat and control answer under a busy cell", async () => {
  const busy = kernel.submit("console.log('go'); for (;;);");
  await expect.poll(() => busy.stream(), eventually).toBe("go\n");
  const heart = new Request({ linger: 0 });
  heart.connect(addressOf(kernel.connection, "hb"));
  await heart.send("ping");
  expect(String(await heart.receive().finally(() => heart.close()))).toBe("ping");
  expect((await kernel.request("kernel_info_request", {}, {}, "control").done).reply.protocol_version).toBe(
    "5.3",
  );
  await kernel.interrupt();
  await busy.done;
});

test.each([
  ["control", "0"],
  ["shell", "setInterval(() => {}, 10)"],
  ["control", "for (;;);"],
  ["control", "await new Promise(() => {})"],
] as const)("shutdown on %s ends the kernel and its children after: %s", async (channel, code) => {
  const own = await freshKernel();
  const child = Number(await own.value("require('child_process').spawn('sleep', ['100']).pid"));
  const cell = own.submit(`process.on("exit", () => console.log("bye")); console.log("go"); ${code}`);
  await expect.poll(() => cell.stream(), eventually).toBe("go\n");
  const { reply } = await own.request("shutdown_request", { restart: true }, {}, channel).done;
  expect(reply).toEqual({ status: "ok", restart: true });
  expect([await own.exited, own.log]).toEqual([[0, null], ""]);
  await expect.poll(() => isRunning(child), eventually).toBe(false);
});

test("process.exit sends the last output and keeps its status", async () => {
  const own = await freshKernel();
  const cell = own.submit(
    "process.on('exit', () => console.log('bye')); console.log('last'); process.exit(3)",
  );
  expect(await own.exited).toEqual([3, null]);
  await expect.poll(() => cell.stream(), eventually).toBe("last\nbye\n");
});

test("it exits when its parent is killed", async () => {
  const file = join(scratchFolder(), "connection.json");
  writeConnection(file, {
    ...kernel.connection,
    shell_port: 0,
    control_port: 0,
    iopub_port: 0,
    stdin_port: 0,
    hb_port: 0,
  });
  const parent = spawn("sh", ["-c", '"$@" & echo $!; wait', "sh", ...kernelCommand(file)]);
  const pid = Number((await once(parent.stdout, "data"))[0]);
  await expect.poll(() => readConnection(file).shell_port, eventually).not.toBe(0);
  expect(isRunning(pid)).toBe(true);
  parent.kill("SIGKILL");
  await expect.poll(() => isRunning(pid), eventually).toBe(false);
});

test("a port in use, or a bad connection file, is named", () => {
  const file = join(scratchFolder(), "connection.json");
  const start = () => spawnSync(process.execPath, [CLI, "kernel", file], { encoding: "utf8" });
  expect(start()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot read the connection file"),
  });
  writeFileSync(file, JSON.stringify({ ...kernel.connection, hb_port: "x" }));
  expect(start()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("hb_port must be a port number"),
  });
  writeConnection(file, kernel.connection);
  expect(start()).toMatchObject({ status: 1, stderr: expect.stringMatching(/cannot listen on .*in use/) });
});
