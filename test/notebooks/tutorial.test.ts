import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";

import { Session } from "../cells/types/session.js";
import { load, run } from "../runner/notebooks.js";
import { ROOT, scratchFolder } from "../support/tools.js";

const FOLDER = join(ROOT, "notebooks");

/** The last digits of a sine differ between C libraries, so long numbers keep nine decimals. */
function outputsOf(path: string): object[] {
  const shorten = (_: string, value: unknown): unknown => {
    if (typeof value === "number") return Number(value.toFixed(9)) + 0;
    return typeof value === "string"
      ? value.replace(/\d+\.\d{10,}(e-\d+)?/g, (digits) => Number(digits).toFixed(9))
      : value;
  };
  return load(path).cells.map(
    ({ id, outputs }) => JSON.parse(JSON.stringify({ id, outputs }), shorten) as object,
  );
}

describe.each(readdirSync(FOLDER).filter((name) => name.endsWith(".ipynb")))("%s", (name) => {
  const path = join(FOLDER, name);

  test("gives its saved outputs, none of them a warning", async () => {
    const output = join(scratchFolder(), name);
    const { status, stderr } = await run([path, "--output", output]);
    expect(status, stderr).toBe(0);
    expect(outputsOf(output)).toEqual(outputsOf(path));
    expect(
      load(output).cells.flatMap(({ outputs = [] }) => outputs.filter((each) => each.name === "stderr")),
    ).toEqual([]);
  });

  test("has no type warning", async () => {
    const { cells } = JSON.parse(readFileSync(path, "utf8")) as {
      cells: { cell_type: string; source: string[] }[];
    };
    const code = cells.filter((cell) => cell.cell_type === "code").map((cell) => cell.source.join(""));
    const session = new Session();
    onTestFinished(() => session.assistant.dispose());
    expect(await session.check(...code)).toBe("");
  });
});
