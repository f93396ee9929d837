import { createHash } from "node:crypto";

import type { Cell } from "./document.js";

const VALID_ID = /^[a-zA-Z0-9_-]{1,64}$/;

export type UnnamedCell = Omit<Cell, "id"> & { id?: unknown };

/**
 * Keeps each valid id, where it first occurs. Other cells get one made from their source, which is the same
 * in every run and does not change when a cell is inserted above.
 */
export function withIds(cells: UnnamedCell[]): Cell[] {
  const taken = new Set<string>();
  const claim = (id: unknown): id is string =>
    typeof id === "string" && VALID_ID.test(id) && !taken.has(id) && Boolean(taken.add(id));
  const kept = cells.map(({ id }) => (claim(id) ? id : undefined));
  const attempts = new Map<string, number>();

  function derive(source: string): string {
    for (;;) {
      const attempt = attempts.get(source) ?? 0;
      attempts.set(source, attempt + 1);
      const id = createHash("sha256").update(`${attempt}:${source}`).digest("hex").slice(0, 8);
      if (claim(id)) return id;
    }
  }

  return cells.map((cell, index) => ({ ...cell, id: kept[index] ?? derive(String(cell.source)) }));
}
