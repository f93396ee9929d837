import { expect, test } from "vitest";

import { eventually, freshKernel, sharedKernel } from "../support/kernel.js";

const kernel = sharedKernel();
const reply = async (type: string, content = {}, to = kernel) => (await to.request(type, content).done).reply;

test("after an error the queued cells are aborted, and later ones run", async () => {
  const cells = ["throw 1", "globalThis.ran = true", "2"].map((code) =>
    kernel.submit(code, { stop_on_error: true }),
  );
  const info = kernel.request("kernel_info_request");
  const statuses = await Promise.all([...cells, info].map(async (each) => (await each.done).reply.status));
  expect(statuses).toEqual(["error", "aborted", "aborted", "ok"]);
  expect(await kernel.value("globalThis.ran ?? false")).toBe("false");
});

test("without stop_on_error they run", async () => {
  kernel.submit("throw 1");
  expect(await kernel.value("2")).toBe("2");
});

test.each([
  ["execute_request", { code: 5 }],
  ["execute_request", {}],
  ["complete_request", { code: "a", cursor_pos: "end" }],
  ["inspect_request", {}],
  ["is_complete_request", { code: null }],
  ["history_request", { hist_access_type: "all" }],
  ["debug_request", {}],
  ["constructor_request", {}],
])("%s with %j gets an error reply and its idle", async (type, content) => {
  const exchange = await kernel.request(type, content).done;
  expect(exchange.reply).toMatchObject({ status: "error", evalue: expect.stringMatching(/_request|hist_/) });
  expect(exchange.contents("status")).toEqual([{ execution_state: "busy" }, { execution_state: "idle" }]);
});

test("user expressions are evaluated after the cell", async () => {
  const cell = await kernel.run("const n = 2", { user_expressions: { good: "n * 2", bad: "n.x.y" } });
  expect(cell.reply.user_expressions).toMatchObject({
    good: { status: "ok", data: { "text/plain": "4" } },
    bad: { status: "error", ename: "TypeError" },
  });
});

test("history gives tails, ranges and searches", async () => {
  const own = await freshKernel();
  await own.value("1 + 1", "const a = [1]", "1 + 1");
  await own.run("'unlisted'", { store_history: false });
  const history = async (content: object) => (await reply("history_request", content, own)).history;
  expect(await history({ hist_access_type: "tail", n: 2, output: true })).toEqual([
    [1, 2, ["const a = [1]", null]],
    [1, 3, ["1 + 1", "2"]],
  ]);
  expect(await history({ hist_access_type: "range", session: 0, start: 2, stop: 3 })).toEqual([
    [1, 2, "const a = [1]"],
  ]);
  expect(await history({ hist_access_type: "search", pattern: "1 + ?", unique: true })).toEqual([
    [1, 3, "1 + 1"],
  ]);
  expect(await history({ hist_access_type: "search", pattern: "*[1]" })).toHaveLength(1);
});

test("cursors count code points", async () => {
  const code = '"𝒕𝒕"; Math.hy + 1';
  expect(await reply("complete_request", { code, cursor_pos: 13 })).toMatchObject({
    matches: ["hypot"],
    cursor_start: 11,
    cursor_end: 13,
  });
  expect(await reply("inspect_request", { code: '"𝒕𝒕"; plotKnots(', cursor_pos: 16 })).toMatchObject({
    found: true,
    data: { "text/plain": expect.stringContaining("multiplicities") },
  });
});

test("completion sees live values without running them", async () => {
  await kernel.value(`let touched = false; const live = JSON.parse('{ "alpha": 1 }');
    const trap: any = { get inner() { touched = true; return live } }`);
  expect((await reply("complete_request", { code: "live.al", cursor_pos: 7 })).matches).toEqual(["alpha"]);
  await reply("complete_request", { code: "trap.inner.al", cursor_pos: 13 });
  expect(await kernel.value("touched")).toBe("false");
});

test("a type error is a warning under its cell, which still runs", async () => {
  const own = await freshKernel({ SPLINEBOOK_TYPE_CHECK: "" });
  const good = await own.run(
    "const c = AlCurve.fromCVs([[0, 0], [1, 1]]); plot(c, { hull: false }); display.html('');",
  );
  const bad = await own.run("const n: string = c.degree(); n");
  expect([bad.reply.status, bad.result]).toEqual(["ok", "1"]);
  await expect
    .poll(() => bad.stream("stderr"), eventually)
    .toMatch(/'number' is not assignable[^]*const n: string/);
  expect(good.stream()).toBe("");
});
