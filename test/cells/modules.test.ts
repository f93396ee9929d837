import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { beforeAll, expect, test } from "vitest";

import { sharedKernel } from "../support/kernel.js";

const kernel = sharedKernel();

function write(files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(kernel.folder, name)), { recursive: true });
    writeFileSync(join(kernel.folder, name), text);
  }
}

beforeAll(() =>
  write({
    "node_modules/modern/package.json": '{ "type": "module", "exports": { ".": "./a.js", "./b": "./b.js" } }',
    "node_modules/modern/a.js":
      "export let count = 0; export const bump = () => count++; export default 'esm'",
    "node_modules/modern/b.js": "export { AlCurve } from 'splinebook'",
    "node_modules/classic/index.js":
      "Object.assign(module.exports, { hidden: 7, api: require('splinebook') })",
    "data.json": '\uFEFF{ "keys": [1, 2] }',
    "lib/index.ts":
      "import { type T, U, n } from './part.js'; export enum E { A = 3 }; export const m: T | U = n; export interface Shape {}",
    "lib/part.ts": "export type T = number; export interface U {}; export const n = 5",
    "odd #name%.ts": "export default 1",
  }),
);

test.each([
  ["import text, { bump } from 'modern'; text", "'esm'"],
  ["import * as all from 'modern'; all.default", "'esm'"],
  ["require('modern').default", "'esm'"],
  ["import { hidden } from 'classic'; hidden", "7"],
  ["import * as whole from 'classic'; [whole.hidden, whole.default.hidden]", "[ 7, 7 ]"],
  ["import * as json from './data.json'; json.keys", "[ 1, 2 ]"],
  ["import classic from 'classic'; classic === require('classic')", "true"],
  ["import data from './data.json'; data", "{ keys: [ 1, 2 ] }"],
  ["import data from './data.json' with { type: 'json' }; data.keys", "[ 1, 2 ]"],
  ["(await import('./data.json', { with: { type: 'json' } })).default.keys", "[ 1, 2 ]"],
  ["require('./data.json').keys", "[ 1, 2 ]"],
  ["import { E, m, Shape } from './lib'; E.A + m", "8"],
  ["import { n } from './lib/part.ts'; n", "5"],
  ["require('./lib').m + require('./lib/part.ts').n", "10"],
  ["import one from './odd%20%23name%25.ts'; one", "1"],
  ["const early = join('a', 'b'); import { join } from 'path'; early", "'a/b'"],
  ["import.meta.dirname === process.cwd() && import.meta.resolve('modern').endsWith('/modern/a.js')", "true"],
])("%s", async (code, value) => {
  const cell = await kernel.run(code);
  expect([cell.traceback, cell.stream(), cell.result]).toEqual(["", "", value]);
});

test("imports are live and read-only", async () => {
  expect(await kernel.value("import { count, bump } from 'modern'", "bump(); count")).toBe("1");
  expect(await kernel.failure("count = 5")).toContain("TypeError");
});

test("splinebook is the live universe, from anywhere", async () => {
  write({
    "find.ts":
      "import { AlUniverse } from 'splinebook'; export const find = (n: string) => AlUniverse.find(n)",
  });
  await kernel.value("AlCurve.fromCVs([[0, 0], [1, 1]], { name: 'live' }); 0");
  expect(
    await kernel.value(
      "[(await import('./find.ts')).find('live').name(), require('./find.ts').find('live').name()]",
    ),
  ).toBe("[ 'live', 'live' ]");
  expect(
    await kernel.value(
      "[(await import('modern/b')), require('classic').api, require('splinebook')].every((m) => m.AlCurve === AlCurve)",
    ),
  ).toBe("true");
});

test.each([
  ["ts", "export const v = ", "export { v } from "],
  ["mjs", "export const v = ", "export { v } from "],
  ["cjs", "exports.v = ", "exports.v = require"],
  ["cts", "exports.v = ", "exports.v = require"],
])("an edited .%s file is picked up, also through another", async (ending, define, pass) => {
  const inner = JSON.stringify(`./inner.${ending}`);
  write({ [`outer.${ending}`]: pass + (pass.endsWith("require") ? `(${inner}).v` : inner) });
  for (const value of ["1", "2", "3"]) {
    write({ [`inner.${ending}`]: define + value });
    expect(await kernel.value(`import { v } from './outer.${ending}'; v`)).toBe(value);
    expect(await kernel.value(`require('./outer.${ending}').v`)).toBe(value);
  }
});

test("edited JSON is picked up", async () => {
  for (const value of ["1", "2"]) {
    write({ "n.json": value });
    expect(await kernel.value("import n from './n.json'; [n, require('./n.json')]")).toBe(
      `[ ${value}, ${value} ]`,
    );
  }
});

test("a file that has not changed keeps its state", async () => {
  write({ "state.ts": "export const list: number[] = []", "user.ts": "export { list } from './state'" });
  await kernel.value("(await import('./user')).list.push(1)");
  write({ "user.ts": "export { list } from './state'; // edited" });
  expect(await kernel.value("(await import('./user')).list")).toBe("[ 1 ]");
});

test("a failed import can be tried again", async () => {
  write({
    "needs.ts": "export { late } from './late'",
    "flaky.ts": "if (!globalThis.ready) throw new Error('not yet')",
    "uses.ts": "import './flaky'",
  });
  expect(await kernel.failure("import { late } from './needs'")).toContain("late");
  write({ "late.ts": "export const late = 1" });
  expect(await kernel.value("import { late } from './needs'; late")).toBe("1");
  expect(await kernel.failure("import './uses'")).toContain("not yet");
  await kernel.value("globalThis.ready = true", "import './uses'");
});

test.each([
  ["early", "(await import('early')).default"],
  ["@scope/early", "require('@scope/early')"],
])("a package that is installed after a failed attempt is found: %s", async (name, code) => {
  expect(await kernel.failure(code)).toContain(`Cannot find package '${name}'`);
  write({
    [`node_modules/${name}/package.json`]: '{ "main": "main.js" }',
    [`node_modules/${name}/main.js`]: "module.exports = 5",
  });
  expect(await kernel.value(code)).toBe("5");
});

test("a package can import itself by name", async () => {
  write({
    "own/package.json": '{ "name": "own", "exports": "./a.mjs" }',
    "own/a.mjs": "export const a = 1",
    "own/deep/b.mjs": "export { a } from 'own'",
  });
  expect(await kernel.value("(await import('./own/deep/b.mjs')).a")).toBe("1");
});

test.each(["mjs", "cjs"])("a syntax error in a .%s file has its place", async (ending) => {
  write({ [`slip.${ending}`]: "'é';\nlet a = ;" });
  expect(await kernel.failure(`import './slip.${ending}'`)).toMatch(
    /SyntaxError[^]*slip\..js:2:9\n.*let a = ;/,
  );
});

test("faults name the module, and the place in the cell or the file", async () => {
  write({
    "broken.ts": "\nconst x: = 1",
    "throws.ts": "enum A { B }\ninterface I {}\nexport function f(n: number) { throw new Error('deep') }",
  });
  expect(await kernel.failure("1;\nimport x from 'absent'")).toMatch(
    /Cannot find package 'absent'[^]*In\[\d+\]:2:1/,
  );
  expect(await kernel.failure("import { readFiel } from 'node:fs'")).toMatch(
    /no export named "readFiel"[^]*:1:10/,
  );
  expect(await kernel.failure("import './broken.ts'")).toMatch(
    /SyntaxError[^]*broken\.ts:2:10\n.*const x: = 1/,
  );
  for (const load of ["(await import('./throws.ts'))", "require('./throws.ts')"]) {
    expect(await kernel.failure(`${load}.f(1)`)).toMatch(
      /throws\.ts:3:38\)\n.*export function f\(n: number\)/,
    );
  }
});

test("what a module makes outlives the cell that imported it", async () => {
  write({
    "rig.ts": "import { AlCurve } from 'splinebook'; export const c = AlCurve.fromCVs([[0, 0], [1, 1]])",
  });
  for (const load of ["await import('./rig.ts')", "require('./rig.ts')"]) {
    await kernel.run(load, { cellId: "importer" });
    expect((await kernel.run(`AlIsValid((${load}).c)`, { cellId: "importer" })).result).toBe("true");
  }
});
