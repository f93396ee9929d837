import { afterAll, describe, expect, it } from "vitest";

import { TYPE_WARNING_PREFIX } from "../../../kernel/cells/types/warning-text.js";
import { codes, Session } from "./session.js";

const session = new Session();
afterAll(() => session.assistant.dispose());

describe("the text of a warning", () => {
  it("names code, cell, line and column, and underlines the code as typed", async () => {
    expect(await session.check("const a = 1", "// note\r\nexport const b: string = a;")).toBe(
      "Type warning TS2322 (Cell In[2], line 2, column 14): Type 'number' is not assignable to type 'string'.\n" +
        "  2 | export const b: string = a;\n" +
        "    |              ~\n",
    );
  });

  it("starts with the prefix, and comes once however many errors there are", async () => {
    const texts: string[] = [];
    session.assistant.noteCell({ code: "Math.nope;\n".repeat(8), label: "Cell" }, (text) => texts.push(text));
    await session.check();
    expect(texts).toHaveLength(1);
    expect(texts[0].startsWith(TYPE_WARNING_PREFIX)).toBe(true);
    expect(texts[0].match(/TS2339/g)).toHaveLength(5);
    expect(texts[0]).toContain("not shown: 3");
  });

  it("shows only the neighbourhood of an error in a long line", async () => {
    const [, line, underline] = (await session.check(`[${"1, ".repeat(5000)}Math.nope]`)).split("\n");
    expect(line.length).toBeLessThan(120);
    expect(underline.indexOf("~~~~")).toBe(line.indexOf("nope"));
  });

  it("shows no sign of the modules that cells become", async () => {
    const text = await session.checkEach(
      "class Twin { a = 1 }; const twin = new Twin(); const fixed = 1",
      "class Twin { b = 1 }; const other: Twin = twin; fixed = 2",
    );
    expect(codes(text)).toEqual([2741, 2588]);
    expect(text).not.toMatch(/import|\$/);
  });
});

const MISTAKES: [name: string, code: number, ...cells: string[]][] = [
  ["an argument of an earlier function", 2345, "function half(n: number) { return n / 2 }", "half('a')"],
  ["a missing argument", 2554, "function sum(a: number, b: number) {}", "sum(1)"],
  ["an assignment to an earlier variable", 2322, "let n = 1", "n = 'a'"],
  ["a type inferred through three cells", 2339, "const s = 'a'", "const t = [s]", "const u = t[0]", "u.nope"],
  ["the newest declaration counts", 2339, "const w = 'a'", "const w = 1", "w.length"],
  ["an earlier interface", 2741, "interface Key { t: number }", "const key: Key = {}"],
  [
    "a type whose name a value has since taken",
    2322,
    "type Id = string",
    "const Id = 1",
    "const id: Id = Id",
  ],
  ["a private member", 2341, "class Safe { private pin = 1 }", "new Safe().pin"],
  ["a member that a class does not declare", 2339, "class Typed { a = 1; m() { return this.b } }"],
  ["the API", 2345, "AlCurve.fromCVs('points')"],
  ["an option of the API", 2561, "AlCurve.fromCVs([], { degre: 2 })"],
  ["Node", 2345, "import { join } from 'node:path'", "join(1)"],
  ["a name that nothing declares", 2304, "nowhereToBeFound"],
  ["a browser's global", 2304, "top"],
  ["a slip for a parameter", 2552, "function area(radius: number) { return raduis ** 2 }"],
  ["null inside a function", 18048, "function size(s?: string) { return s.length }"],
  ["null for a string", 2322, "const text: string = null"],
  ["a value outside a union", 2367, "declare const side: 'left' | 'right'", "side === 'up'"],
  ["a union that cannot fit", 2345, "let either: string | boolean = ''", "Math.abs(either)"],
  ["inside an object literal cell", 2339, "{ a: 1, b: Math.nope }"],
  ["a type from a missing module", 2307, "import type { T } from './missing'"],
];

describe.each(["check", "checkEach"] as const)("mistakes are found (%s)", (how) => {
  it.each(MISTAKES)("%s", async (_name, code, ...cells) => {
    expect(codes(await session[how](...cells))).toEqual([code]);
  });
});

it("knows cells whose own warnings were not wanted", async () => {
  session.note("const quiet: number = 'wrong'");
  expect(codes(await session.check("quiet.length"))).toEqual([2339]);
});

it("accepts names that were put on globalThis", async () => {
  expect(codes(await session.check("planted.deep"))).toEqual([2304]);
  session.extraGlobals.push("planted");
  expect(await session.check("planted.deep; planted = 2")).toBe("");
});

it("has the standard library of the Node that is running", async () => {
  const present = ["groupBy" in Object, "withResolvers" in Promise, "isWellFormed" in String.prototype];
  const text = await session.check("Object.groupBy", "Promise.withResolvers", "''.isWellFormed");
  expect(codes(text)).toHaveLength(present.filter((has) => !has).length);
});
