import { execFileSync } from "node:child_process";

import { describe, expect, test } from "vitest";

import { freshKernel, sharedKernel } from "../support/kernel.js";

const kernel = sharedKernel();

describe("declaring a name again", () => {
  const declarations: [code: string, read: string, value: string][] = [
    ["const thing = 1", "thing", "1"],
    ["let thing = 2", "thing", "2"],
    ["var thing = 3", "thing", "3"],
    ["function thing() { return 4 }", "thing()", "4"],
    ["class thing { static n = 5 }", "thing.n", "5"],
    ["enum thing { A = 6 }", "Object.values(thing)", "[ 'A', 6 ]"],
    ["enum thing { B = 7 }", "Object.values(thing)", "[ 'B', 7 ]"],
    ["namespace thing { export const n = 8 }", "thing", "{ n: 8 }"],
    ['import { sep as thing } from "node:path"', "thing", "'/'"],
    ["const { a: [thing] } = { a: [9] }", "thing", "9"],
  ];

  test.each(declarations)("after %s, as any kind", async (first) => {
    await kernel.value("const peek = () => thing");
    for (const [code, read, value] of declarations) {
      expect(await kernel.value(first, code, read), code).toBe(value);
      expect(await kernel.value("peek() === thing")).toBe("true");
    }
  });

  test("twice in one cell is an error, as in a module", async () => {
    expect(await kernel.failure("let twice = 1;\nlet twice = 2")).toMatch(/SyntaxError.*twice[^]*:2:5/);
  });

  test("a failed initialiser leaves the earlier value", async () => {
    await kernel.value("const kept = 1");
    await kernel.failure('const before = 2, kept = JSON.parse("[")');
    expect(await kernel.value("[kept, before]")).toBe("[ 1, 2 ]");
  });
});

test.each([
  "fixed = 2",
  "fixed++",
  "fixed += 1",
  "[fixed] = [2]",
  "({ fixed } = { fixed: 2 })",
  "for (fixed of [2]);",
  "(() => { fixed = 2 })()",
])("a const refuses %s", async (change) => {
  await kernel.value("const fixed = 1");
  expect(await kernel.failure(change)).toContain("TypeError: Assignment to constant variable");
  expect(await kernel.failure(`const fixed = 1; ${change}`)).toContain("Assignment to constant variable");
  expect(await kernel.value("fixed")).toBe("1");
});

// Node itself says what each should print.
test.each([
  "const fs = []; for (let i = 0; i < 3; i++) fs.push(() => i); console.log(fs.map((f) => f()))",
  "const fs = []; for (var i = 0; i < 3; i++) fs.push(() => i); console.log(fs.map((f) => f()), i)",
  "console.log(h1, typeof h2); var h1 = 1; function h2() {} console.log(h1)",
  "try { z1 } catch (e) { console.log(e.message) } let z1 = 1",
  "try { typeof z2 } catch (e) { console.log(e.name) } class z2 {}",
  "const { a, b = a + 1, ...rest } = { a: 1, c: 3 }, [x, , y = x] = [4]; console.log(a, b, rest, x, y)",
  "var { p, q = p } = { p: 1 }; const see = () => [p, q]; console.log(see())",
  "let m = 1, n = 2; [m, n] = [n, m]; ({ m = 5, n } = { n: m }); console.log({ m, n })",
  "let u = 0; const bump = () => u++; u += bump() + bump(); console.log(u, u--, --u)",
  "let w = 0; console.log(w++, ++w, w **= 3, w ||= 1, w &&= 7, (w = 2) + w)",
  "for (var k in { a: 1, b: 2 }) console.log(k); for (var [v] of [[1], [2]]); console.log(k, v, (() => k + v)())",
  "if (true) { var inner = 1; let hidden = 2; function blockFn() {} } console.log(inner, typeof hidden, typeof blockFn)",
  "function who() { return this } const tag = function () { return this }; console.log(who(), tag``, who?.(), this)",
  "const named = () => {}; let later; later = class {}; console.log(named.name, later.name)",
  "export const e1 = 1; export function e2() { return e1 } export default class E3 {} export { e1 as e4 }; console.log(e2(), E3.name)",
  "export default function () {} [1].forEach((n) => console.log(n))",
  "export default { a: console.log(1) }",
  "outer: for await (const x of [1, 2]) for (const y of [1, 2]) { if (y > 1) continue outer; console.log(x, y) }",
  "Promise.resolve().then(() => console.log(1)).then(() => console.log(3)); await 0; console.log(2); await 0; console.log(4)",
  "const f = async (x) => ({ v: await x }), g = async () => (await 1, await 2); console.log(await f(1), await g())",
  "async function* gen() { try { yield await 1 } finally { console.log('end') } } for await (const n of gen()) console.log(n)",
  "class P { static #n = 1; static get n() { return P.#n } static { P.#n++ } x = P.n } console.log(new P())",
  "try { undeclared = 1 } catch (e) { console.log(e.message, typeof undeclared) }",
  "const nothing = undefined; try { (() => nothing())() } catch (e) { console.log(e.message) }",
  "var shadow = 1; function s(shadow) { return shadow } try { throw 2 } catch (shadow) { console.log(s(shadow)) }",
  "let re = 6, g2 = 2; const d = () => re / g2 / /3/.source; console.log(d())",
  "let late, Made; (() => { late = async () => await 1; ({ Made = class {} } = {}) })(); console.log(late.name, Made.name)",
  "const none = 1; for (const f of [async () => none(), async () => (await none).go()]) await f().catch((e) => console.log(e.message))",
  "try { (await 1).go() } catch (e) { console.log(e.message) }",
  "#!/usr/bin/env node\nconsole.log(1n << 70n, `${1}\n`, '𝒕'.length)",
])("as in a module: %s", async (code) => {
  const expected = execFileSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8" });
  const cell = await kernel.run(code);
  expect(cell.traceback).toBe("");
  expect(cell.stream()).toBe(expected);
});

test.each([
  ["class Key { constructor(readonly t: number, private v = 2) {} }; new Key(1)", "Key { t: 1, v: 2 }"],
  ["const enum Side { L = 1 << 2, R = 'r' }; [Side.L, Side.R]", "[ 4, 'r' ]"],
  ["namespace A.B { export let n = 1; export function f() { return ++n } }; [A.B.f(), A.B.n]", "[ 2, 2 ]"],
  ["abstract class S<T> { abstract x: T; declare y: 1 }; (<number>(1 as unknown)! satisfies number)", "1"],
  ["function over(a: 1): 1; function over(a: any) { return a }; over<never>(1)", "1"],
  ["const twice = (f: any, _: any) => () => 2 * f(); class D { @twice m() { return 2 } }; new D().m()", "4"],
  ["class Doc { /** Twice. */ @twice m() { return 2 } }; new Doc().m()", "4"],
  ["const same = (c: any) => c; [@same class {}].length", "1"],
  [
    "let at; const mark = (...args: any[]) => { at = args[2] }; class Par { m(a: 1, @mark b: 2) {} }; at",
    "1",
  ],
  ["namespace Two { export const a = 1 } namespace Two { export const b = a + 1 }; Two", "{ a: 1, b: 2 }"],
  ["const tag = (_: any, c: any) => { c.metadata.a = 1 }; @tag class Me {}; Me[Symbol.metadata].a", "1"],
  ["const [str, num] = ['s', 4]; enum Mix { A = str, B = num }; Mix", "{ '4': 'B', A: 's', B: 4 }"],
  ["class Acc { accessor n = 3 }; new Acc().n", "3"],
  [
    "const log: string[] = []; { using r = { [Symbol.dispose]() { log.push('x') } }; log.push('a') } log",
    "[ 'a', 'x' ]",
  ],
  ["import path = require('node:path'); path.sep", "'/'"],
  ["declare const absent: number; interface I {}; type T = 1; 5; type U = 2", "5"],
  ["const css = `\n@media print {}\nusing this`; css.length", "27"],
])("TypeScript: %s", async (code, value) => {
  expect(await kernel.value(code)).toBe(value);
});

test.each([
  ["{ a: 1, b: [2] }", "{ a: 1, b: [ 2 ] }"],
  ["// before\n{ a: 1, b: 2 } /* after */ // it", "{ a: 1, b: 2 }"],
  ["{ // why\n if (true) { 3 } }", "3"],
  ["{ const a = 1; a + 1 }", "2"],
  ["{ if (true) { 3 } }", "3"],
  ["try { JSON.parse('[') } catch { 'bad' }", "'bad'"],
  ['"text"', "'text'"],
  ["null", "null"],
  ["1 // a comment", "1"],
  ["(function () {})", "[Function (anonymous)]"],
  ["Promise.resolve(1)", "Promise { 1 }"],
  ["({ then() { throw 1 } })", "{ then: [Function: then] }"],
  ["for (const n of [1]) n", undefined],
  ["", undefined],
  ["// only a comment", undefined],
])("the value of %j", async (code, value) => {
  expect(await kernel.value(code)).toBe(value);
});

test("assignments reach later cells, also from a cell that fails", async () => {
  await kernel.value("let total = 0; var steps = 0");
  await kernel.failure("for (let i = 1; i <= 4; i++) { total += i; steps++ } throw 1");
  expect(await kernel.value("var steps; [total, steps]")).toBe("[ 10, 4 ]");
});

test("a function may use a name that a later cell declares", async () => {
  await kernel.value("const area = () => width * 2");
  expect(await kernel.failure("area()")).toContain("ReferenceError: width is not defined");
  expect(await kernel.value("let width = 1; for (let i = 0; i < 3; i++) width += area(); width")).toBe("27");
});

test("eval sees earlier cells", async () => {
  expect(await kernel.value("let seen = 1", "eval('seen += 1')", "seen")).toBe("2");
});

test("eval shares the variables of its own cell", async () => {
  const own = await freshKernel();
  const cell = "let a = 1; var b; a = 2; eval('b = a; a++'); const read = () => eval('a'); [a, b]";
  expect(await own.value(cell)).toBe("[ 3, 2 ]");
  expect(await own.value("a *= 2; [read(), b]")).toBe("[ 6, 2 ]");
});

test.each([
  "for (const name of ['setImmediate', 'setTimeout']) globalThis[name] = () => {}",
  "globalThis.Promise = class extends Promise {}",
])("the kernel goes on after %s", async (code) => {
  const own = await freshKernel();
  expect(await own.value(code, "console.log(1); 2")).toBe("2");
  expect((await own.run("null.x", { stop_on_error: true })).traceback).toContain("TypeError");
});

test("a function's text is plain JavaScript", async () => {
  const code =
    "const portable = async (n: number) => { try { return { sq: await square(n), square } } catch (e) { throw e } }";
  const call = "const make = new Function('square', `return ${portable}`); (await make((n) => n * n)(3)).sq";
  expect(await kernel.value(code, call)).toBe("9");
});

test("users' names do not disturb the kernel, nor the kernel's theirs", async () => {
  const names =
    "console process require JSON Object Promise Error Symbol globalThis display plot setTimeout module exports name __proto__ constructor $_sb_ $_sb_K holder";
  await kernel.value(...names.split(" ").map((name) => `const ${name} = ${JSON.stringify(name)}`));
  expect(
    await kernel.value(`import { sep } from "node:path"; await 0; [${names.replaceAll(" ", ",")}].join(" ")`),
  ).toBe(`'${names}'`);
  expect(await kernel.failure("null.x")).toContain("TypeError");
});
