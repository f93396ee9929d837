import { afterAll, expect, it } from "vitest";

import { codes, Session } from "./session.js";

const session = new Session();
afterAll(() => session.assistant.dispose());

it("types local files, with or without an extension", async () => {
  session.write({
    "lib/area.ts": "export const area = (r: number): number => r * r; const ownMistake: string = 1;",
    "plain.js": "export const label = 'a';",
  });
  for (const name of ["./lib/area", "./lib/area.ts", "./lib/area.js"]) {
    expect(codes(await session.checkEach(`import { area } from "${name}"; area(1)`, "area('a')"))).toEqual([
      2345,
    ]);
  }
  expect(codes(await session.check("import { label } from './plain.js'; label.length; label.nope"))).toEqual([
    2339,
  ]);
});

it("types JSON, with or without attributes", async () => {
  session.write({ "data.json": '{ "size": 3 }' });
  for (const attributes of ["", "with { type: 'json' }", "assert { type: 'json' }"]) {
    const cells = [`import data from "./data.json" ${attributes}`, "data.size.toFixed(); data.nope"];
    expect(codes(await session.checkEach(...cells))).toEqual([2339]);
  }
});

it("picks up an edit", async () => {
  session.write({ "edited.ts": "export const v = 1;" });
  expect(await session.check("import { v } from './edited'; v.toFixed()")).toBe("");
  session.write({ "edited.ts": "export const v = 'a', added = 2;" });
  expect(codes(await session.check("import { v, added } from './edited'; v.length; v.nope"))).toEqual([2339]);
});

it("does not judge a cell by a module that it writes, or that changed after it ran", async () => {
  session.write({ "made.ts": "export const stale = 1;" });
  const writes = "require('fs').writeFileSync('made.ts', ''); (await import('./made.ts')).fresh";
  expect(await session.check(writes, "(await import('./not-yet.ts')).fresh")).toBe("");

  const checked = session.check("import { stale } from './made.ts'");
  for (const start = Date.now(); Date.now() < start + 30;); // Holds back the check, as a busy cell would.
  session.write({ "made.ts": "export const fresh = 1;" });
  expect(await checked).toBe("");
});

it("types packages beside the notebook, also one installed after a failed import", async () => {
  expect(await session.check("import { typed } from 'typed'; typed('a')")).toBe("");
  session.write({
    "node_modules/typed/package.json": JSON.stringify({ type: "module", exports: { node: "./main.js" } }),
    "node_modules/typed/main.d.ts": "export function typed(n: number): { inner: number };",
    "node_modules/common/index.d.ts": "declare function common(n: number): void; export = common;",
    "node_modules/untyped/index.js": "module.exports = () => 1;",
  });
  const text = await session.checkEach(
    "import { typed } from 'typed'; import common from 'common'; import untyped, { any } from 'untyped'",
    "const result = typed(1); common(1); untyped(any).whatever",
    "result.nope; common('a')",
  );
  expect(codes(text)).toEqual([2339, 2345]);
});
