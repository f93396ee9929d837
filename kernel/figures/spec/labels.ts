const MAX_NAME_LENGTH = 40;

/** A number to seven digits, or to as many more as it takes to place it within `span`. */
export function label(value: number, span = 0): string {
  const extra = span > 0 && Math.abs(value) > 100 * span ? Math.log10(Math.abs(value) / span) - 2 : 0;
  return String(Number(value.toPrecision(Math.min(15, 7 + Math.ceil(extra)))));
}

/** A name cut to fit a legend or a tooltip. The middle goes, since numbered names differ at the end. */
export function shortName(name: string): string {
  const characters = Array.from(name);
  if (characters.length <= MAX_NAME_LENGTH) return name;
  return `${characters.slice(0, MAX_NAME_LENGTH - 11).join("")}…${characters.slice(-10).join("")}`;
}

/** One object names its chart; several are counted. */
export function heading(
  objects: { name: string; summary: string }[],
  plural: string,
  notes: (string | undefined)[],
): { title: string; subtitle: string } {
  const only = objects.length === 1 ? objects[0] : undefined;
  return {
    title: only?.name ?? `${objects.length} ${plural}`,
    subtitle: [only?.summary, ...notes].filter(Boolean).join("; "),
  };
}
