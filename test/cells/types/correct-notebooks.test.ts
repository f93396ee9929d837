import { afterAll, describe, expect, it } from "vitest";

import { Session } from "./session.js";

const NOTEBOOKS: Record<string, string[]> = {
  "a name declared again as each kind": [
    "const k = 2",
    "let k = 'a'; k = 'b'",
    "function k() { return 4 }",
    "k().toFixed()",
    "class k { n = 1 }",
    "const made: k = new k(); made.n",
    "enum k { A }",
    "var k = [1]; k.push(2)",
    "import k from 'node:path'",
    "k.join('a')",
  ],
  "variables assigned from later cells": [
    "let count = 0; var total = 0; let [p, { q = 1, ...others }] = [1, { q: 2, r: 3 }]",
    "count++; total += count; p = q = others.r; [p, q] = [q, p]",
    "for (var i = 0; i < 3; i++) { var last = i }",
    "i = 7; last + i",
  ],
  "variables that start empty": [
    "let x; const list = []; let best = null; let later = undefined; let sum: number; var old",
    "x = 3; list.push(1, 'a'); best = { n: 1 }; later = 2; sum = 1; old = []",
    "x.toFixed(); list[0] + 1; best.n; later * 2; sum + 1; old.length",
    "let rate: number; function scaled(n: number) { return n * rate }",
  ],
  "a constant's literal type widens": ["const two = 2", "let m = two; m = 3; const ms = [two]; ms.push(5)"],
  "settings are compared": [
    "const mode = 'fast'; const debug = false; const size = 3",
    "if (mode === 'slow' || debug === true || size !== 4) {}; switch (mode) { case 'slow': break }",
  ],
  "narrowing by an earlier cell": [
    "let id: string | number = 1; let found: { n: number } | undefined; found = { n: 1 }",
    "id.toFixed(); id * 2; Math.abs(id); const same: number = id; found.n; new Date(id); same",
    "function use(o: { n: number }) {}; use(found); use({ n: id }); let other = 0; other = id; id > 1; id + 1",
    "const hit = /a/.exec('a'); const maybe = [[1]].find(Boolean)",
    "hit[0]; const [whole] = hit; for (const part of hit) part; [...maybe]; const { length } = maybe",
  ],
  "a value and a type of one name, from different cells": [
    "interface Box<T> { item: T }",
    "const Box = <T,>(item: T): Box<T> => ({ item })",
    "const boxed: Box<number> = Box(1); boxed.item.toFixed()",
    "type Box<T> = { item: T; tag?: string }",
    "const tagged: Box<string> = Box('a'); tagged.tag",
    "let Box = 3",
    "Box = 4; const again: Box<number> = { item: Box }",
    "class Pair { a = 1 }",
    "interface Pair { b: string }; const pair: Pair = { b: '' }; new Pair().a",
    "new Pair().a; const pair2: Pair = { b: '' }",
  ],
  "a class's cell run again": [
    "class Acc { #sum = 0; private n = 0; protected m = 0; constructor(readonly start = 0) {} }; enum Dir { Up }",
    "function drain(a: Acc, d: Dir) {}; const accs: Acc[] = []; const first = new Acc()",
    "class Acc { #sum = 0; private n = 0; protected m = 0; constructor(readonly start = 0) {} }; enum Dir { Up }",
    "drain(new Acc(), Dir.Up); accs.push(new Acc()); const old: Acc = first; first === new Acc()",
  ],
  "functions that use later cells' names": [
    "function even(n: number): boolean { return n === 0 || odd(n - 1) }; const show = () => ({ url, even2 })",
    "function odd(n: number): boolean { return n !== 0 && even(n - 1) }",
    "typeof neverDefined === 'undefined'",
  ],
  "plain JavaScript": [
    "function add(a, b) { return a + b }; const tally = {}; for (const w of ['a']) tally[w] = (tally[w] ?? 0) + 1",
    "add(1, 2); Object.keys(tally).map((w) => tally[w]); function Old() { this.a = 1 }; new Old().a",
    "try { JSON.parse('[') } catch (e) { e.message }",
    "const reply = await fetch('data:,{}'); const json = await reply.json(); json.items.length",
    "const m = new Map<string, number[]>(); m.get('a').push(1); 1, 2",
    "class Vec { constructor(x, y) { this.x = x; this.y = y } norm() { return Math.hypot(this.x, this.y) } }",
    "class Unit extends Vec { first() { return this.x } }; new Vec(1, 2).x; const bag = {}; bag.a = 1",
    "bag.b = new Unit(0, 1).y; add.cache = new Map(); add(add.cache.size)",
    "await new Promise((done) => setTimeout(done, 1)); await new Promise((done) => { done() })",
  ],
  exports: [
    "export const e1 = []; export function e2() {}; export default class E3 {}; export type E4 = 1",
    "e1.push(1); e2(); const e5: E4 = 1; new E3(); export { e5, e5 as e6, e1 }; export * from 'node:os'",
    "export default 3",
    "export let e7 = 1\nexport enum E8 { A }\nexport namespace E9 { export const a = 1 }",
    "e7 = E8.A + E9.a",
  ],
  "object literals and blocks": [
    "const v = 1",
    "{ a: 1, b: v }",
    "{ if (v) { v.toFixed() } }",
    "{ v, w: 2 } // note",
    "{ const v = ''; v.length }",
  ],
  "shadowed globals": [
    "const name = 1, top = 2, length = 3, process = 4, plot = 5; let URL = 6; class AlCurve { own = 1 }",
    "name + top + length + process + plot + URL + new AlCurve().own",
    "import { AlCurve, plot } from 'splinebook'; import process from 'node:process'",
  ],
  "the API and Node": [
    "const c = AlCurve.fromCVs([[0, 0], [1, 1]], { degree: 1 }); const at: Point = c.pointAt(0)",
    "const node = c.curveNode(); const group = AlGroupNode.of([node]); const pos = c.firstCV().worldPosition()",
    "const options: CurveOptions = { form: kOpen }; node.setTranslation(1, 2, pos.x) === sSuccess; plot(c)",
    "import * as book from 'splinebook'; import fs, { promises } from 'node:fs'; import { join } from 'path'",
    "const same: book.AlCurve = c; const stat = fs.statSync(join('.')); await promises.readdir('.')",
    "stat.size; require('node:os').cpus(); import.meta.url; Buffer.from('a'); structuredClone(at)",
    "[1].toSorted().findLast(Boolean); WebAssembly.validate(new Uint8Array()); crypto.randomUUID()",
    "import os = require('node:os'); import type { Stats } from 'node:fs'",
    "const s: Stats = stat; os.EOL; performance.now(); new TextDecoder().decode(); console.table([])",
  ],
  "output and input": [
    "const shown = display([{ a: 1 }]); const options: DisplayOptions = {}; const answer = await input('?')",
    "answer.trim(); kernelSettings; comms; progress",
  ],
  "globals of the user's own": [
    "globalThis.shared = 1; shared + 1; (globalThis as any).cast = 2; cast",
    "declare global { interface Array<T> { last(): T }; var flag: boolean; const LIMIT: number }",
    "declare global { interface Array<T> { last(): T }; const LIMIT: number }",
    "[1].last().toFixed(); flag",
    "declare const injected: string",
    "injected.length",
  ],
  "decorators and using": [
    "function logged(method: Function, context: ClassMethodDecoratorContext) {}",
    "function sealed(c: Function) {}",
    "@sealed class Job { @logged run() {}  accessor n = 1 }",
    "using held = { n: new Job().n, [Symbol.dispose]() {} }; await using more = { async [Symbol.asyncDispose]() {} }",
    "held.n",
  ],
  "types that are hard to write down": [
    "const make = () => { class Hidden { private p = 1; q = 2; self() { return this } }; return new Hidden() }",
    "const hidden = make(); const key = Symbol(); const keyed = { [key]: 1 }",
    "hidden.self().q + keyed[key]",
    "function check(v: unknown): asserts v is string {}; function over(a: string): string; function over(a: number): number; function over(a) { return a }",
    "const u: unknown = ''; check(u); u.length; over(1).toFixed(); const enum Bit { On }",
    "abstract class Shape { abstract area(): number }; function* gen() { yield Bit.On }",
    "class Square extends Shape { area() { return 1 } }; for await (const g of gen()) g",
  ],
  "odd cells": [
    "",
    "// only a comment",
    "#!/usr/bin/env node\n1",
    "const é𝒳 = 1 // no newline",
    "é𝒳 + 1",
    "'use strict'",
  ],
};

describe.each(["check", "checkEach"] as const)("correct notebooks get no warning (%s)", (how) => {
  const session = new Session();
  afterAll(() => session.assistant.dispose());

  it.each(Object.entries(NOTEBOOKS))("%s", async (_name, cells) => {
    expect(await session[how](...cells)).toBe("");
  });
});
