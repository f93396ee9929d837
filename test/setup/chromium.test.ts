import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";

import { findChromium } from "../../setup/chromium.js";
import { pathWith } from "../support/checkout.js";

afterEach(() => vi.unstubAllEnvs());

test("Chromium comes from the setting, else from PATH; a wrong setting is reported", () => {
  const folder = pathWith([], { "google-chrome": "", chosen: "" });
  vi.stubEnv("PATH", folder);
  vi.stubEnv("SPLINEBOOK_CHROMIUM", undefined);
  expect(findChromium()).toBe(join(folder, "google-chrome"));
  vi.stubEnv("SPLINEBOOK_CHROMIUM", join(folder, "chosen"));
  expect(findChromium()).toBe(join(folder, "chosen"));
  vi.stubEnv("SPLINEBOOK_CHROMIUM", folder);
  expect(findChromium).toThrow(`SPLINEBOOK_CHROMIUM names ${folder}, which is not a program`);
});
