import type { Description } from "../types/messages.js";

export interface Inspection {
  "text/plain": string;
  "text/markdown"?: string;
}

function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}typescript\n${code}\n${fence}`;
}

function render(descriptions: Description[], detail: 0 | 1, code: (text: string) => string): string {
  const parts = descriptions.flatMap(({ entries, source }) => [
    ...entries.flatMap(({ declaration, documentation }, index) => [
      code(declaration),
      // Overloads often share one comment.
      documentation === entries[index - 1]?.documentation ? "" : documentation,
    ]),
    ...(detail === 1 && source ? ["Source:", code(source)] : []),
  ]);
  return parts.filter(Boolean).join("\n\n");
}

export function descriptionText(descriptions: Description[], detail: 0 | 1): Inspection {
  return {
    "text/plain": render(descriptions, detail, (text) => text),
    "text/markdown": render(descriptions, detail, fenced),
  };
}
