import { KernelManager, ServerConnection, type Kernel, type KernelMessage } from "@jupyterlab/services";
import { afterAll, beforeAll, expect, test } from "vitest";

import { startLab, type LabServer } from "../browser/lab-server.js";
import { eventually } from "../support/kernel.js";

let server: LabServer;
let manager: KernelManager;
let kernel: Kernel.IKernelConnection;

beforeAll(async () => {
  server = await startLab();
  const serverSettings = ServerConnection.makeSettings({
    baseUrl: server.url,
    token: server.token,
    appendToken: true,
  });
  manager = new KernelManager({ serverSettings });
  kernel = await manager.startNew({ name: "splinebook" });
  await kernel.info;
});

afterAll(async () => {
  await kernel?.shutdown();
  manager?.dispose();
  await server?.stop();
});

function submit(code: string) {
  const future = kernel.requestExecute({ code, allow_stdin: true, stop_on_error: true });
  const cell = { future, text: "", status: future.done.then(({ content }) => content.status) };
  future.onIOPub = ({ content }: KernelMessage.IIOPubMessage) => {
    const { text, data } = content as { text?: string; data?: Record<string, string> };
    cell.text += text ?? data?.["text/plain"] ?? "";
  };
  return cell;
}

async function run(code: string) {
  const cell = submit(code);
  return [await cell.status, cell.text];
}

test("cells run, and a flood gets past the server's rate limits", async () => {
  expect((await kernel.info).language_info.name).toBe("typescript");
  const lines = Array.from({ length: 50_000 }, (_, i) => `${i}\n`).join("");
  expect(await run("for (let i = 0; i < 50000; i++) console.log(i)")).toEqual(["ok", lines]);
});

test("running all cells stops at an error", async () => {
  const statuses = ["1", "throw new Error()", "3", "4"].map((code) => submit(code).status);
  expect(await Promise.all(statuses)).toEqual(["ok", "error", "aborted", "aborted"]);
});

test("input is answered", async () => {
  const cell = submit("await input('name? ')");
  cell.future.onStdin = ({ header }) => {
    cell.future.sendInputReply(
      { status: "ok", value: "roof" },
      header as KernelMessage.IInputReplyMsg["parent_header"],
    );
  };
  expect([await cell.status, cell.text]).toEqual(["ok", "'roof'"]);
});

test("comms carry buffers both ways", async () => {
  const heard = new Promise<KernelMessage.ICommMsgMsg>((resolve) => {
    kernel.registerCommTarget("front", (comm) => {
      comm.onMsg = resolve;
      comm.send({ n: 1 }, {}, [Uint8Array.of(1, 2, 3).buffer]);
    });
  });
  const cell = `const comm = comms.open("front");
    const { data, buffers } = await new Promise<CommMessage>((r) => comm.onMessage(r));
    comm.send(data, { buffers: [buffers[0].reverse()] })`;
  expect((await run(cell))[0]).toBe("ok");
  const { content, buffers } = await heard;
  const view = buffers![0] as DataView;
  expect([content.data, [0, 1, 2].map((i) => view.getUint8(i))]).toEqual([{ n: 1 }, [3, 2, 1]]);
});

test("an interrupt keeps the state, and a restart drops it", async () => {
  const busy = submit("const kept = 1; console.log('go'); for (;;);");
  await expect.poll(() => busy.text, eventually).toBe("go\n");
  await kernel.interrupt();
  expect([await busy.status, await run("kept")]).toEqual(["error", ["ok", "1"]]);

  const stuck = submit("console.log('go'); for (;;);");
  stuck.status.catch(() => "the restart cancels it");
  await expect.poll(() => stuck.text, eventually).toBe("go\n");
  await kernel.restart();
  expect(await run("'kept' in globalThis || eval('typeof kept')")).toEqual(["ok", "'undefined'"]);
});
