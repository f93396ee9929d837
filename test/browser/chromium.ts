import { chromium, type Browser } from "playwright-core";

import { CHROMIUM_FLAGS, chromiumPath } from "../support/tools.js";

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath(), args: CHROMIUM_FLAGS });
}
