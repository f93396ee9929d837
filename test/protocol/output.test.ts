import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

import { expect, test } from "vitest";
import { Subscriber } from "zeromq";

import { addressOf } from "../../kernel/protocol/connection.js";
import { eventually, freshKernel, sharedKernel } from "../support/kernel.js";

const kernel = sharedKernel();
const lines = (count: number) => Array.from({ length: count }, (_, i) => `${i}\n`).join("");

test("streams, displays and the result keep their order", async () => {
  const cell = await kernel.run("console.log(1); console.error(2); display(3); process.stdout.write('4'); 5");
  const order = cell.messages.map(
    ({ header, content }) => content.text ?? content.execution_state ?? header.msg_type,
  );
  expect(order).toEqual([
    "busy",
    "execute_input",
    "1\n",
    "2\n",
    "display_data",
    "4",
    "execute_result",
    "idle",
  ]);
});

test("100,000 lines arrive whole, in batches", async () => {
  const cell = await kernel.run("for (let i = 0; i < 1e5; i++) console.log(i)");
  expect(cell.stream() === lines(1e5)).toBe(true);
  expect(cell.all("stream").length).toBeLessThan(1000);
});

test("characters survive being split between writes and records", async () => {
  const cell = await kernel.run(`const bytes = Buffer.from("𝒕é"), { writeSync } = require("fs");
    for (const byte of bytes) process.stdout.write(Uint8Array.of(byte));
    for (const byte of bytes) { writeSync(1, Uint8Array.of(byte)); await new Promise((r) => setTimeout(r, 2)) }
    process.stdout.write("x" + "𝒕é".repeat(2e5)); process.stdout.write("21", "hex"); "é𝒕".repeat(4e5).length`);
  expect(cell.stream() === `𝒕é𝒕éx${"𝒕é".repeat(2e5)}!`).toBe(true);
});

test("writes to the descriptors are ordered among the others", async () => {
  const cell = await kernel.run(
    "for (let i = 0; i < 2000; i++) i % 3 ? console.log(i) : require('fs').writeSync(1, i + '\\n')",
  );
  expect(cell.stream()).toBe(lines(2000));
});

test("a child process writes to the cell, more than a pipe holds", async () => {
  const cell = await kernel.run(
    "void require('child_process').execSync('seq 0 99999; echo oh >&2', { stdio: 'inherit' })",
  );
  expect(cell.stream("stdout") === lines(1e5)).toBe(true);
  expect(cell.stream("stderr")).toBe("oh\n");
});

test("a native library's printf reaches the cell, even without a newline", async () => {
  const source = '#include <cstdio>\nstatic int loaded = std::printf("from C");';
  execFileSync(process.env.CXX ?? "c++", ["-shared", "-fPIC", "-x", "c++", "-", "-o", "talk.node"], {
    cwd: kernel.folder,
    input: source,
  });
  expect((await kernel.run("try { require('./talk.node') } catch {}")).stream()).toBe("from C");
});

test("streams can be piped to, and a worker's output arrives", async () => {
  const cell =
    await kernel.run(`import { pipeline } from "node:stream/promises"; import { Worker } from "node:worker_threads";
    await pipeline(["a", "b"], process.stdout); await new Promise((r) => process.stdout.write("c", r));
    await new Promise((r) => new Worker("console.log('d')", { eval: true }).on("exit", r))`);
  await expect.poll(() => cell.stream(), eventually).toBe("abcd\n");
});

test("late output goes to the cell that caused it", async () => {
  const first = await kernel.run(`let open; const gate = new Promise((r) => (open = r));
    gate.then(() => { console.log("promise"); setTimeout(() => { display("timer"); require("fs").stat(".", () => console.error("io")) }) }); 0`);
  const second = await kernel.run("open(); await new Promise((r) => setTimeout(r, 50)); console.log('own')");
  await expect.poll(() => first.stream(), eventually).toBe("promise\nio\n");
  expect([first.all("display_data").length, second.stream()]).toEqual([1, "own\n"]);
});

test("a silent request shows nothing and is not counted", async () => {
  const before = (await kernel.run("0")).reply.execution_count;
  const cell = await kernel.run("console.log(1); display(2); throw 3", { silent: true });
  expect(cell.messages.map(({ content }) => content.execution_state)).toEqual(["busy", "idle"]);
  expect(cell.reply).toMatchObject({ status: "error", execution_count: before });
});

test("a client that reads late loses nothing", async () => {
  kernel.reading = sleep(1000);
  const cell = await kernel.run("for (let i = 0; i < 20000; i++) display(i)");
  expect(
    cell
      .contents("display_data")
      .map(({ data }) => `${data["text/plain"]}\n`)
      .join("") === lines(20000),
  ).toBe(true);
});

test("a client that has stopped reading does not hold up the others", async () => {
  const own = await freshKernel();
  const deaf = new Subscriber({ receiveHighWaterMark: 1, linger: 0 });
  deaf.subscribe();
  deaf.connect(addressOf(own.connection, "iopub"));
  await sleep(200);
  const cell = await own
    .run("for (let i = 0; i < 1000; i++) display('x'.repeat(5e4))")
    .finally(() => deaf.close());
  expect(cell.all("display_data")).toHaveLength(1000);
});

test.each([
  "for (;;) console.log('x'.repeat(1000))",
  "for (;;) display('x'.repeat(1e5))",
  "require('child_process').execSync('yes', { stdio: 'inherit' })",
])("memory stays bounded while nobody reads %s", async (flood) => {
  const own = await freshKernel();
  let resume!: () => void;
  own.reading = new Promise<void>((resolve) => (resume = resolve));
  const cell = own.submit(flood);
  await sleep(2500);
  const kilobytes = Number(execFileSync("ps", ["-o", "rss=", "-p", String(own.process.pid)]));
  expect(kilobytes).toBeLessThan(300_000);
  const interrupt = own.interrupt();
  resume();
  await interrupt;
  expect((await cell.done).reply.status).toBe("error");
  expect(await own.value("1")).toBe("1");
});

test("half of a surrogate pair, which Jupyter could not save, is replaced", async () => {
  const cell = await kernel.run(String.raw`display("𝒕"[0] + "𝒕 \\ud835"); throw new Error("𝒕"[1])`);
  expect(cell.contents("display_data")[0].data["text/plain"]).toBe("\uFFFD𝒕 \\ud835");
  expect(cell.reply.evalue).toBe("\uFFFD");
});
