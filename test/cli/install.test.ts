import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";

import { fingerprint } from "../../setup/bootstrap/files.mjs";
import { runNode, runSync, writeFile } from "../support/checkout.js";
import { CLI, PYTHON, scratchFolder, venvBin } from "../support/tools.js";

let home: string;
let data: string;
let spec: string;
let extension: string;

beforeEach(() => {
  home = scratchFolder();
  data = join(home, "my env", "share", "jupyter");
  spec = join(data, "kernels", "splinebook");
  extension = join(data, "labextensions", "splinebook-labextension");
});

/** With no PATH, and so no Python. */
const splinebook = (args: string[], env: NodeJS.ProcessEnv = {}) =>
  runNode([CLI, ...args], { cwd: home, env: { HOME: home, ...env } });
const install = () => splinebook(["install", "--prefix", "my env"]);
const uninstall = () => splinebook(["uninstall", "--prefix", "my env"]);

describe("install", () => {
  test("gives Jupyter a kernel that runs, its logo, and an extension that it accepts", async () => {
    expect(await install()).toMatchObject({ status: 0, stderr: "" });
    const env = { HOME: home, JUPYTER_PATH: data };
    const listed = JSON.parse(runSync(venvBin("jupyter-kernelspec"), ["list", "--json"], { env }).stdout);
    expect(listed.kernelspecs.splinebook).toMatchObject({
      resource_dir: spec,
      spec: { language: "typescript", interrupt_mode: "message" },
    });
    expect(readFileSync(join(spec, "logo-svg.svg"), "utf8")).toContain("<svg");
    const extensions = runSync(venvBin("jupyter-labextension"), ["list"], { env });
    expect(extensions.stdout + extensions.stderr).toMatch(/splinebook-labextension v\S+ \S*enabled\S* \S*OK/);
    writeFile(join(home, "cell.ts"), "const n: number = 6 * 7; console.log(`is ${n}`)");
    const ran = runSync(venvBin("jupyter-run"), ["--kernel=splinebook", join(home, "cell.ts")], { env });
    expect(ran).toMatchObject({ status: 0, stdout: expect.stringContaining("is 42") });
  });

  test.each([[undefined], ["XDG_DATA_HOME"], ["JUPYTER_DATA_DIR"], ["JUPYTER_PLATFORM_DIRS"]])(
    "agrees with Jupyter on the user's folder, given %s",
    async (variable) => {
      const env = { HOME: home, ...(variable && { [variable]: join(home, "elsewhere") }) };
      await splinebook(["install"], env);
      const folder = runSync(venvBin("jupyter"), ["--data-dir"], { env }).stdout.trim();
      expect(readdirSync(folder).sort()).toEqual(["kernels", "labextensions"]);
    },
  );

  test.each(["VIRTUAL_ENV", "CONDA_PREFIX"])("--sys-prefix follows %s", async (variable) => {
    await splinebook(["install", "--sys-prefix"], { [variable]: join(home, "my env") });
    expect(existsSync(spec)).toBe(true);
  });

  test("--sys-prefix otherwise asks Python, and says so when there is none", async () => {
    const refused = await splinebook(["install", "--sys-prefix"]);
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("Use --prefix DIR") });
    runSync(PYTHON, ["-m", "venv", "--without-pip", join(home, "my env")]);
    await splinebook(["install", "--sys-prefix"], { PATH: join(home, "my env", "bin") });
    expect(existsSync(spec)).toBe(true);
  });

  test("done again, restores the same files and drops an older build's", async () => {
    await install();
    const first = fingerprint([data]);
    writeFile(join(extension, "static", "old.js"), "");
    writeFile(join(spec, "kernel.json"), "{ cut sho");
    await install();
    expect(fingerprint([data])).toBe(first);
  });

  test("keeps the user's settings in the kernelspec", async () => {
    const own = { display_name: "Mine", env: { A: "1" } };
    writeFile(
      join(spec, "kernel.json"),
      JSON.stringify({ ...own, argv: ["node", "/gone/bin/splinebook.js"] }),
    );
    await install();
    const written = JSON.parse(readFileSync(join(spec, "kernel.json"), "utf8"));
    expect(written).toMatchObject({ ...own, argv: expect.arrayContaining([CLI]) });
  });

  test("names the folder that it cannot write", async () => {
    writeFile(join(home, "my env"), "a file");
    const oneLine = expect.stringMatching(/^splinebook: .*not a directory.*my env.*\n$/);
    expect(await install()).toMatchObject({ status: 1, stderr: oneLine });
  });
});

test("uninstall removes only what install added, and can be repeated", async () => {
  for (const file of [
    "kernels/other/kernel.json",
    "labextensions/other/package.json",
    "kernels/splinebook/notes",
  ]) {
    writeFile(join(data, file), "{}");
  }
  const before = fingerprint([data]);
  await install();
  expect(await uninstall()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Removed.*\nRemoved/),
  });
  expect(fingerprint([data])).toBe(before);
  expect(await uninstall()).toMatchObject({ status: 0, stdout: expect.stringMatching(/^No kernelspec/) });
});

test.each([
  ["kernels/splinebook/kernel.json", { argv: ["python", "-m", "another"] }],
  ["labextensions/splinebook-labextension/package.json", { name: "another" }],
])("another program's %s is neither replaced nor removed", async (file, content) => {
  writeFile(join(data, file), JSON.stringify(content));
  const before = fingerprint([data]);
  expect(await install()).toMatchObject({ status: 1, stderr: expect.stringContaining("another program's") });
  expect((await uninstall()).stdout).toContain("alone");
  expect(fingerprint([data])).toBe(before);
});
