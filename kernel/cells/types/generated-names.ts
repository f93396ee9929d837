/** Starts every name that the checker makes up. */
export const GENERATED = "$splinebook$";
const CELL_STEM = /\$splinebook\$(\d+)/g;

export function cellStem(id: number): string {
  return `${GENERATED}${id}`;
}

/** The ids of the cells whose modules are named in a text. */
export function cellsNamedIn(text: string): number[] {
  return Array.from(text.matchAll(CELL_STEM), (match) => Number(match[1]));
}

/** Text that the compiler printed, as it would read had the cells been one file. */
export function withoutGeneratedNames(text: string): string {
  return text.replace(/import\("[^"]*"(, \{[^)]*\})?\)\./g, "").replaceAll(GENERATED, "");
}
