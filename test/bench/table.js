/**
 * @typedef {object} Row
 * @property {string} measure
 * @property {string} ours
 * @property {string} [peer]
 * @property {string} [ratio]
 * @property {{ text: string, met: boolean }} [target]
 */

/** @typedef {{ name: string, value: number }} Peer */

/** @type {(value: number, unit: string) => string} */
export const quantity = (value, unit) => `${Number(value.toPrecision(3))} ${unit}`;

/**
 * A row that says how many times faster we are.
 * @type {(measure: string, unit: string, ours: number, peer: Peer, atLeast?: number) => Row}
 */
export function speedRow(measure, unit, ours, peer, atLeast) {
  const ratio = peer.value / ours;
  return {
    ...costRow(measure, unit, ours, peer),
    ratio: `${Number(ratio.toPrecision(3))}× the speed`,
    target: atLeast === undefined ? undefined : { text: `at least ${atLeast}×`, met: ratio >= atLeast },
  };
}

/**
 * A row that gives our time or memory as a fraction of the peer's.
 * @type {(measure: string, unit: string, ours: number, peer: Peer, atMost?: number) => Row}
 */
export function costRow(measure, unit, ours, peer, atMost) {
  const ratio = ours / peer.value;
  return {
    measure,
    ours: quantity(ours, unit),
    peer: `${peer.name}: ${quantity(peer.value, unit)}`,
    ratio: `${Number(ratio.toPrecision(3))}× the ${unit === "MB" ? "memory" : "time"}`,
    target: atMost === undefined ? undefined : { text: `at most ${atMost}×`, met: ratio <= atMost },
  };
}

/**
 * Aligned, and valid Markdown.
 * @type {(rows: Row[]) => string}
 */
export function formatTable(rows) {
  const head = ["Measure", "Ours", "Peer", "Ratio", "Target", "Result"];
  const body = rows.map(({ measure, ours, peer = "", ratio = "", target }, i) => [
    measure === rows[i - 1]?.measure ? "" : measure,
    ours,
    peer,
    ratio,
    ...(target ? [target.text, target.met ? "met" : "MISSED"] : ["", ""]),
  ]);
  const widths = head.map((_, column) => Math.max(...[head, ...body].map((cells) => cells[column].length)));
  return [head, widths.map((width) => "-".repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
    .join("\n");
}
