import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { stripVTControlCharacters } from "node:util";

import { Assistant } from "../../../kernel/cells/completion/assistant.js";
import type { CheckerLimits } from "../../../kernel/cells/types/checker-thread.js";
import { scratchFolder } from "../../support/tools.js";

/** A busy test machine must not turn into a missing answer. */
const PATIENT = { answerMs: 100_000, firstAnswerMs: 100_000, stepMs: 100_000 };

/** An assistant in a folder of its own. Cells are noted but not run: a test sets `values` itself. */
export class Session {
  readonly folder = scratchFolder();
  readonly values = new Map<string, unknown>();
  readonly extraGlobals: string[] = [];
  readonly assistant: Assistant;
  #count = 0;

  constructor(limits: Partial<CheckerLimits> = {}) {
    const scope = {
      names: (): string[] => [...this.values.keys()],
      extraGlobals: (): string[] => this.extraGlobals,
      peek: (name: string): { value: unknown } | undefined =>
        this.values.has(name) ? { value: this.values.get(name) } : undefined,
    };
    this.assistant = new Assistant(scope, this.folder, { ...PATIENT, ...limits });
  }

  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, name)), { recursive: true });
      writeFileSync(join(this.folder, name), text);
    }
  }

  /** Notes cells whose warnings are not wanted. */
  note(...cells: string[]): void {
    for (const code of cells) this.assistant.noteCell({ code, label: `Cell In[${++this.#count}]` });
  }

  /** The warnings of cells that arrive together, as from "Run All", without colours. */
  async check(...cells: string[]): Promise<string> {
    let text = "";
    for (const code of cells) {
      this.assistant.noteCell({ code, label: `Cell In[${++this.#count}]` }, (warning) => (text += warning));
    }
    // Cells are checked in order, so this one's warning comes after all of theirs.
    await new Promise((resolve) =>
      this.assistant.noteCell({ code: "1 satisfies string", label: "" }, resolve),
    );
    return stripVTControlCharacters(text);
  }

  /** The same for cells run one by one, of which each sees only the summaries of the others. */
  async checkEach(...cells: string[]): Promise<string> {
    let text = "";
    for (const code of cells) text += await this.check(code);
    return text;
  }

  /** The texts of the matches at the `‸`, or at the end. */
  async complete(marked: string): Promise<string[]> {
    const { matches } = await this.assistant.complete(...cursor(marked));
    return matches.map(({ text }) => text);
  }

  async inspect(marked: string, detail: 0 | 1 = 0): Promise<string | undefined> {
    return (await this.assistant.inspect(...cursor(marked), detail))?.["text/plain"];
  }
}

export function cursor(marked: string): [code: string, offset: number] {
  return [marked.replace("‸", ""), marked.includes("‸") ? marked.indexOf("‸") : marked.length];
}

export function codes(warnings: string): number[] {
  return Array.from(warnings.matchAll(/^Type warning TS(\d+)/gm), (match) => Number(match[1]));
}
