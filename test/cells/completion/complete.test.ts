import { afterAll, describe, expect, it } from "vitest";

import { cursor, Session } from "../types/session.js";

const session = new Session();
afterAll(() => session.assistant.dispose());

session.note(
  "const curve = AlCurve.fromCVs([[0, 0], [1, 1]]); let radius = 2; interface Ring { inner: number }",
  "function draw(side: 'left' | 'right', options?: { width?: number; wrap?: boolean }) {}",
  "const data = JSON.parse(text); const rows = [{ price: 1, 'unit name': '' }]; class Wheel { #hub = 1 }",
  "import * as os from 'node:os'; let maybe: Ring | undefined",
);
session.values.set("data", { alpha: { beta: [{ gamma: 1 }] }, "a b": 1, "it's": 2, _a: 3, act: () => 1 });
session.values.set("radius", 2).set("planted", 1).set("wide", 1);
session.write({ "lib/shapes.ts": "", "lib/notes.txt": "", "node_modules/@scope/pack/index.js": "" });

describe("matches", () => {
  it.each([
    ["curve.pointA", ["pointAt"]],
    ["curve\n  .curveNode()?.setTransl", ["setTranslation"]],
    ["radi", ["radius"]],
    ["[...radi", ["radius"]],
    ["RADI", ["radius"]],
    ["AlCurveN", ["AlCurveNode"]],
    ["const r: Rin", ["Ring"]],
    ["const o: CurveOpt", ["CurveOptions"]],
    ["os.homed", ["homedir"]],
    ["process.hrt", ["hrtime"]],
    ["maybe.inn", ["inner"]],
    ["rows.map((row) => row.", ["price"]],
    ["rows[0]['", ["price", "unit name"]],
    ["const here = { own: 1 };\nif (here.o‸) {\n  nothing(", ["own"]],
    ["`${radi‸} mm`", ["radius"]],
    ["'😀'; /'/; radi", ["radius"]],
    ["draw('", ["left", "right"]],
    ['draw("r‸")', ["right"]],
    ["draw('left', { w", ["width", "wrap"]],
    ["draw('left', { width: 1, ‸ })", ["wrap"]],
    ["import { homed‸ } from 'node:os'", ["homedir"]],

    ["import { pla", []],
    ["whil", ["while"]],
    ["__dirn", []],
    ["$spl", []],
    ["plante", ["planted"]],
    ["data.", ["alpha", "act", "_a"]],
    ["data?.alpha!.beta[0].g", ["gamma"]],
    ["data['alpha'].b", ["beta"]],
    ['data["a', ["alpha", "a b", "act"]],
    ["data['it", ["it\\'s"]],
    ["data.alpha.beta.flatM", ["flatMap"]],
    ["rows.map((data: any) => data.al", []],
    ["f().data.al", []],
    ["// radi", []],
    ["/* radi‸ */", []],
    ["'radi", []],
    ["`radi", []],
    ["1.", []],
    ["import fs from 'node:fs/", ["node:fs/promises"]],
    ["import 'spline", ["splinebook"]],
    ["require('@sc", ["@scope/pack"]],
    ["await import('./lib/‸')", ["./lib/shapes.ts"]],
    ["read('lib/n", ["lib/notes.txt"]],
  ])("%j", async (code, expected) => {
    expect(await session.complete(code)).toEqual(expected);
  });

  it("come once each, the user's names ahead of the built-in ones", async () => {
    const all = await session.complete("");
    expect(new Set(all).size).toBe(all.length);
    expect(all.filter((text) => text.includes("splinebook"))).toEqual([]);
    expect(all).toEqual(expect.arrayContaining(["radius", "AlCurve", "Math", "planted"]));
    expect(all.indexOf("radius")).toBeLessThan(all.indexOf("AlCurve"));
    expect(all.indexOf("radius")).toBeLessThan(all.indexOf("Array"));
  });

  it.each([
    ["dra", { text: "draw", type: "function", signature: expect.stringContaining('side: "left"') as string }],
    ["Whee", { text: "Wheel", type: "class" }],
    ["radi", { text: "radius", type: "instance", signature: "number" }],
    ["os", { text: "os", type: "module" }],
    ["data.ac", { text: "act", type: "function" }],
    ["whil", { text: "while", type: "keyword" }],
  ])("say what %j is", async (code, match) => {
    expect((await session.assistant.complete(...cursor(code))).matches[0]).toEqual(match);
  });
});

it.each([
  ["1 + Math.fl‸oor(2)", "1 + Math.floor(2)"],
  ["Math.flo‸radius", "Math.floorradius"],
  ["'😀' + radi‸ + 1", "'😀' + radius + 1"],
  ["draw('l‸ef')", "draw('left')"],
])("applied to %j, the first match gives %j", async (marked, expected) => {
  const [code, offset] = cursor(marked);
  const { start, end, matches } = await session.assistant.complete(code, offset);
  expect(code.slice(0, start) + matches[0].text + code.slice(end)).toBe(expected);
});

describe("live values", () => {
  it("are looked at without running any of the user's code", async () => {
    const ran: string[] = [];
    const spy = (name: string) => (): undefined => void ran.push(name);
    const handler = new Proxy({}, { get: (_target, trap) => void ran.push(String(trap)) });
    const error = Object.defineProperty(new Error(), "message", { get: spy("message") });
    const named = Object.defineProperties(() => 1, {
      name: { get: spy("name") },
      toString: { value: spy("text") },
    });
    const { proxy: revoked, revoke } = Proxy.revocable({}, {});
    revoke();
    const values = {
      guarded: Object.defineProperties(
        { toString: spy("toString"), [Symbol.for("nodejs.util.inspect.custom")]: spy("inspect") },
        { lazy: { get: spy("getter") }, constructor: { get: spy("constructor") } },
      ),
      proxied: new Proxy({}, handler),
      callable: new Proxy(() => 1, handler),
      heir: Object.create(new Proxy({}, handler), { own: { value: 1 } }) as object,
      error,
      named,
      revoked,
    };
    session.values.set("all", values);
    for (const name of Object.keys(values)) {
      for (const tail of ["", ".", "['", ".lazy.", ".stack.", ".toString()."])
        await session.complete(`all.${name}${tail}`);
      for (const tail of ["", ".lazy", ".stack"]) await session.inspect(`all.${name}${tail}`, 1);
    }
    expect(await session.complete("all.guarded.l")).toEqual(["lazy"]);
    expect(await session.complete("all.heir.")).toEqual(["own"]);
    expect(ran).toEqual([]);
  });

  it("give the members of huge arrays and strings, not their indices", async () => {
    session.values.set("huge", [new Float64Array(2e8), "a".repeat(2e8), Array<number>(1e6).fill(0)]);
    for (const index of [0, 1, 2]) {
      expect(await session.complete(`huge[${index}].len`)).toEqual(["length"]);
      expect(await session.complete(`huge[${index}]['1`)).toEqual([]);
    }
  });
});
