import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { venvBin } from "../../dist/setup/locations.js";
import { writeKernelspecs } from "./kernelspecs.js";
import { costRow } from "./table.js";
import { median } from "./timing.js";

/** @typedef {import("./table.js").Row} Row */

const PEERS = { deno: "Deno", tslab: "tslab", ipykernel: "ipykernel" };
const MEMORY_LIMIT_MB = 350;

/**
 * Every measurement, by kernel and then by kind.
 * @type {() => Record<string, Record<string, number[]>>}
 */
function measure() {
  const folder = mkdtempSync(join(tmpdir(), "splinebook-bench-"));
  try {
    writeKernelspecs(folder);
    const resultFile = join(folder, "results.json");
    execFileSync(venvBin("python"), [join(import.meta.dirname, "kernel_client.py"), resultFile], {
      cwd: folder,
      env: { ...process.env, JUPYTER_PATH: folder, JUPYTER_DATA_DIR: folder, JUPYTER_RUNTIME_DIR: folder },
      stdio: ["ignore", 2, 2],
    });
    return JSON.parse(readFileSync(resultFile, "utf8"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** @type {() => Row[]} */
export function run() {
  const results = measure();
  /** @type {(kind: string) => number} */
  const ours = (kind) => median(results.splinebook[kind]);

  /** @type {(title: string, unit: string, kind: string, atMost?: Record<string, number>) => Row[]} */
  const compare = (title, unit, kind, atMost = {}) =>
    Object.entries(PEERS)
      .filter(([kernel]) => results[kernel][kind]?.length > 0)
      .map(([kernel, name]) =>
        costRow(title, unit, ours(kind), { name, value: median(results[kernel][kind]) }, atMost[kernel]),
      );

  /** @type {(title: string, kind: string) => Row[]} */
  const memory = (title, kind) => {
    const [first, ...rest] = compare(title, "MB", kind);
    return [
      { ...first, target: { text: `at most ${MEMORY_LIMIT_MB} MB`, met: ours(kind) <= MEMORY_LIMIT_MB } },
      ...rest,
    ];
  };

  if (!results.ipykernel.allLinesArrived.every(Boolean))
    throw new Error("ipykernel did not print every line.");
  const complete = results.splinebook.allLinesArrived.every(Boolean);
  const late = "Round trip, cells 901 to 1,000";
  const printing = "100,000 printed lines";
  return [
    ...compare("Launch to first result", "ms", "launch", { deno: 0.6 }),
    ...compare("The same without NODE_EXTRA_CA_CERTS", "ms", "bareLaunch", { deno: 0.6 }),
    ...compare("The same with the client's fixed waits", "ms", "stockLaunch"),
    ...compare("Round trip of a small cell, 1,000 in a row", "ms", "allCells", { deno: 1 }),
    ...compare("Round trip, cells 1 to 100", "ms", "earlyCells").slice(0, 1),
    costRow(late, "ms", ours("lateCells"), { name: "our first 100", value: ours("earlyCells") }, 1),
    ...compare(late, "ms", "lateCells", { deno: 1 }).slice(0, 1),
    ...compare(printing, "ms", "printing", { ipykernel: 1 }),
    {
      measure: printing,
      ours: complete ? "complete" : "incomplete",
      target: { text: "all, in order", met: complete },
    },
    ...memory("Resident memory after a completion", "memory"),
    ...memory("The same after 1,000 cells", "lateMemory").slice(0, 1),
  ];
}
