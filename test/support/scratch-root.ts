import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Vitest's global set-up: one folder holds every scratch folder of the run. */
export default function createScratchRoot(): () => void {
  const root = mkdtempSync(join(tmpdir(), "splinebook-"));
  process.env.SPLINEBOOK_SCRATCH = root;
  return () => rmSync(root, { recursive: true, force: true, maxRetries: 3 });
}
