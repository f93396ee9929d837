import { expect, it } from "vitest";

import { completeness } from "../../../kernel/cells/completion/completeness.js";

it.each([
  "",
  "// note",
  "1 + 1",
  "const a: number = 1",
  "function f() {\n  return 1;\n}",
  "await x",
  "import a from 'a'",
  "{ a: 1, b: 2 }",

  "declare function f(): void",
  "'(' + /[(]/.source + `${'{'}` // (",
  "@sealed class A {}",
  "using a = b",
  "x++",
  "x!",
  "let x",
])("%j is complete", (code) => {
  expect(completeness(code)).toEqual({ status: "complete" });
});

it.each([
  ["function f() {", "  "],
  ["function f() {\n  if (a) {", "    "],
  ["function f() {\n  if (a) {\n    b;\n  }", "  "],
  ["function f() {\n", "  "],
  ["f(1,", "  "],
  ["const 𝒳é = ['😀',", "  "],
  ["{ a: 1, b: 2,", "  "],
  ["1 +", "  "],
  ["1 + // more", "  "],
  ["a.", "  "],
  ["a ? b", "  "],
  ["const a =", "  "],
  ["const a", "  "],
  ["const f = () =>", "  "],
  ["if (x)", "  "],
  ["if (x) {} else", "  "],
  ["for (const a of b)", "  "],
  ["do {}", "  "],
  ["try {}", "  "],
  ["class A", "  "],
  ["interface A {", "  "],
  ["type A =", "  "],
  ["type A = Map<string,", "  "],
  ["import {", "  "],
  ["import { a }", "  "],
  ["`a ${", "  "],
  ["function f() {\n  try {}", "  "],
  ["function f()", ""],
  ["@sealed", ""],
  ["`text", ""],
  ["`a ${b} c", ""],
  ["f(`text\n", ""],
  ["/* note", ""],
  ["'a\\", ""],
])("%j is incomplete", (code, indent) => {
  expect(completeness(code)).toEqual({ status: "incomplete", indent });
});

it.each([
  "'open",
  "f('open",
  "f('open\n",
  "1)",
  "}",
  "f(]",
  "1 2",
  "const = 1",
  "a b {",
  "1 +* (",
  ") `",
  "/open",
  "import = 7q",
])("%j is invalid", (code) => {
  expect(completeness(code)).toEqual({ status: "invalid" });
});
