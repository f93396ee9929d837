// Prints the milliseconds to build a tree of so many nodes and keys, and to play one frame of it.
import { AlUniverse, kTangentSmooth } from "../../dist/kernel/alias/index.js";
import { buildOurs, FRAMES, playOurs } from "./animated-tree.js";
import { median } from "./timing.js";

const [count, keys] = process.argv.slice(2).map(Number);

// Compiling the code would count against the smallest scene most, and flatter the ratios.
playOurs(buildOurs(500, 20, kTangentSmooth), new Float64Array(1500));
AlUniverse.deleteAll();

let start = performance.now();
const nodes = buildOurs(count, keys, kTangentSmooth);
const build = performance.now() - start;
// Every timing is about as long, so that a busy machine interrupts all alike.
const passes = Math.ceil(10_000 / count);
const plays = Array.from({ length: 5 }, () => {
  start = performance.now();
  for (let pass = 0; pass < passes; pass++) playOurs(nodes, new Float64Array(3 * count));
  return (performance.now() - start) / (passes * FRAMES);
});
console.log(JSON.stringify({ build, play: median(plays) }));
