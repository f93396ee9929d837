import { execFileSync } from "node:child_process";

import { KernelClient } from "../../dist/kernel/runner/client/kernel-client.js";
import { costRow } from "./table.js";
import { median } from "./timing.js";

/** @typedef {import("./table.js").Row} Row */

const ROUNDS = 5;

/** What an earlier cell holds, and the loop. Each leaves a number in `sum`. */
const LOOPS = {
  "Top-level loop, a sum": ["", "let sum = 0; for (let i = 0; i < 2e8; i++) sum += i * 0.5;"],
  "The same with var": ["", "var sum = 0; for (var i = 0; i < 2e8; i++) sum = (sum + i) | 0;"],
  "With an earlier cell's array and function": [
    "const n = 1e3, data = new Float64Array(n).fill(2); function half(x) { return x / 2; } let sum = 0;",
    "for (let r = 0; r < 1e5; r++) for (let i = 0; i < n; i++) sum += half(data[i]) + Math.abs(i);",
  ],
  "With a variable that a function shares": [
    "let sum = 0; const read = () => sum;",
    "for (let i = 0; i < 1e8; i++) sum += i * 0.5;",
  ],
  "With an await": ["", "let sum = 0; for (let i = 0; i < 1e6; i++) sum += await i;"],
};

/** @type {(loop: string) => string} */
const timed = (loop) =>
  `const start = performance.now(); ${loop} console.log(JSON.stringify([performance.now() - start, sum]));`;

/** @type {(earlier: string, loop: string) => Promise<[number, number]>} */
async function inCell(earlier, loop) {
  const kernel = await KernelClient.start({ env: { SPLINEBOOK_TYPE_CHECK: "off" } });
  let printed = "";
  await kernel.execute(earlier);
  await kernel.execute(timed(loop), { onMessage: ({ content }) => (printed += content.text ?? "") });
  await kernel.shutdown();
  return JSON.parse(printed);
}

/** @type {(earlier: string, loop: string) => [number, number]} */
function inScript(earlier, loop) {
  const input = earlier + timed(loop);
  return JSON.parse(execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" }));
}

/** @type {() => Promise<Row[]>} */
export async function run() {
  const rows = [];
  for (const [title, [earlier, loop]] of Object.entries(LOOPS)) {
    const [ours, script] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      const [inOurs, inTheirs] = [await inCell(earlier, loop), inScript(earlier, loop)];
      if (inOurs[1] !== inTheirs[1]) throw new Error(`${title}: ${inOurs[1]} is not ${inTheirs[1]}.`);
      ours.push(inOurs[0]);
      script.push(inTheirs[0]);
    }
    rows.push(costRow(title, "ms", median(ours), { name: "a Node module", value: median(script) }, 2));
  }
  return rows;
}
