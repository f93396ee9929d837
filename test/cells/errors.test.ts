import { expect, test } from "vitest";

import { eventually, freshKernel, sharedKernel } from "../support/kernel.js";

const kernel = sharedKernel();

test("a trace gives cell, line, column and source, and nothing of the kernel", async () => {
  const own = await freshKernel();
  await own.value(
    "enum M { A, B }\ninterface I {}\nfunction bad(n: number): never {\n\tthrow new RangeError(`no ${n}`)\n}",
  );
  expect(await own.failure("const s: string = '𝒕é'; [1].map((n: number) => bad(n))")).toBe(
    [
      "RangeError: no 1",
      "    at bad (Cell In[1]:4:8)",
      "      4 | \tthrow new RangeError(`no ${n}`)",
      "        | \t      ^",
      "    at Cell In[2]:1:49",
      "      1 | const s: string = '𝒕é'; [1].map((n: number) => bad(n))",
      "        |                                                ^",
      "    at Array.map (<anonymous>)",
      "    at Cell In[2]:1:30",
      "      1 | const s: string = '𝒕é'; [1].map((n: number) => bad(n))",
      "        |                             ^",
    ].join("\n"),
  );
});

test.each([
  ["let a: number = 1;\n  missing + a", "ReferenceError: missing is not defined", "2:3"],
  ["const o: any = {};\no.a.b", "reading 'b'", "2:5"],
  ["const notFn: any = 1; const call = () => notFn(); call()", "TypeError: notFn is not a function", "1:42"],
  ["'é𝒕'; const x = (1 +;", "SyntaxError", "1:22"],
  ["1;\n/(/", "SyntaxError: Invalid regular expression", "2:1"],
  ["0;\nimport x from './absent'", "Cannot find module", "2:1"],
  ["return 1", "SyntaxError", "1:1"],
  ["{ a: nowhere }", "nowhere is not defined", "1:6"],
  ["await 0;\nAlCurve.fromCVs([])", "AlError: AlCurve.fromCVs", "2:9"],
  ["0;\n throw 42", "Uncaught: 42", "2:2"],
  ["0;\nawait Promise.reject('why')", "Uncaught: why", "2:1"],
  ["await new Promise((_, no) => require('fs').readFile('/no/such', no))", "ENOENT", "1:1"],
  ["const d = (x: any) => x; class C { @d m() {} }\r\nnull!.x", "TypeError", "2:7"],
])("%j fails at its place", async (code, message, place) => {
  const traceback = await kernel.failure(code);
  expect(traceback).toContain(message);
  expect(/Cell In\[\d+\]:(\d+:\d+)/.exec(traceback)?.[1]).toBe(place);
  expect(traceback).not.toMatch(/dist\/|node:internal|_sb_/);
});

test.each([
  "undefined",
  "null",
  "''",
  "Symbol('s')",
  "10n",
  "Object.create(null)",
  "new Proxy({}, new Proxy({}, { get() { throw 1 } }))",
  "Object.defineProperties(new Error(), { message: { get() { throw 1 } }, stack: { get() { throw 1 } } })",
  "Object.assign(new Error(), { name: 5, message: {}, stack: undefined })",
  "{ [Symbol.for('nodejs.util.inspect.custom')]() { throw 1 } }",
  "(() => { const e = new Error('loop'); e.cause = e; return e })()",
  "new DOMException('gone', 'AbortError')",
])("throwing %s gives a traceback", async (value) => {
  const cell = await kernel.run(`throw ${value}`);
  expect(cell.reply).toMatchObject({
    status: "error",
    ename: expect.stringMatching(/./),
    evalue: expect.any(String),
  });
  expect(cell.traceback).toMatch(/Cell In\[\d+\]:1:/);
  expect(cell.contents("error")).toHaveLength(1);
});

test("causes and the members of an AggregateError are shown", async () => {
  const traceback = await kernel.failure(
    "throw new AggregateError([new TypeError('a')], 'all', { cause: 'root' })",
  );
  expect(traceback).toMatch(/AggregateError: all[^]*Includes TypeError: a[^]*Caused by Uncaught: root/);
});

test("a failed disposal shows both errors", async () => {
  const code = "using r = { [Symbol.dispose]() { throw new RangeError('b') } }; throw new TypeError('a')";
  expect(await kernel.failure(code)).toMatch(/Includes RangeError: b[^]*Includes TypeError: a/);
});

test("a cell cannot remove the kernel's guard against stray errors", async () => {
  const cell = await kernel.run(`process.removeAllListeners("uncaughtException");
    await new Promise((r) => setTimeout(() => { r(); throw new Error("timer") }))`);
  expect(cell.stream("stderr")).toContain("Error: timer");
});

test("a stack overflow is short", async () => {
  const traceback = await kernel.failure("const down = (): number => down() + 1; down()");
  expect(traceback).toMatch(/RangeError[^]*times\)/);
  expect(traceback.split("\n").length).toBeLessThan(12);
});

test("an error's own stack speaks of cells too", async () => {
  expect(await kernel.value("type T = 1;\nnew Error('e').stack")).toMatch(
    /^'Error: e\\n {4}at Cell In\[\d+\]:2:1'$/,
  );
});

test("a value that cannot be shown is an error", async () => {
  expect(
    await kernel.failure("({ [Symbol.for('Jupyter.display')]() { throw new Error('shy') } })"),
  ).toContain("shy");
});

test("stray errors go to the stderr of the cell that caused them", async () => {
  const first = await kernel.run(`const alive = 1; Promise.reject(new Error("now"));
    setTimeout(() => { throw new Error("timer") }, 30); setTimeout(() => Promise.reject(7), 40); 0`);
  expect(first.reply.status).toBe("ok");
  expect(first.stream("stderr")).toMatch(/Unhandled promise rejection:\nError: now/);
  const second = await kernel.run("await new Promise((r) => setTimeout(r, 80)); alive");
  await expect
    .poll(() => first.stream("stderr"), eventually)
    .toMatch(/Error: timer\n.*:2:30\)?\n[^]*Uncaught: 7/);
  expect([second.stream(), second.result]).toEqual(["", "1"]);
});
