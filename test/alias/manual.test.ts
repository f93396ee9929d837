import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";

import * as al from "../../kernel/alias/index.js";
import { ROOT } from "../support/tools.js";
import { useFreshUniverse } from "./fresh-universe.js";

const stderr = useFreshUniverse();

const examples = readdirSync(join(ROOT, "docs"))
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) => [...readFileSync(join(ROOT, "docs", page), "utf8").matchAll(/^```ts\n(.*?)^```$/gms)])
  .map(([, code]) => code)
  .filter((code) => code.includes("// →"));

test.each(examples)("example %# of the manual gives what it says", (example) => {
  const code = example.replace(/^(.*); \/\/ → (.*)$/gm, "expect($1).toEqual($2);");
  expect(code).not.toBe(example);
  const scope = { ...al, expect };
  const run = runInThisContext(`({ ${Object.keys(scope).join(", ")} }) => {\n${code}}`) as (
    names: object,
  ) => void;
  run(scope);
  expect(stderr).toEqual(Array.from(example.matchAll(/^\/\/ stderr: (.*\n)/gm), ([, line]) => line));
});
