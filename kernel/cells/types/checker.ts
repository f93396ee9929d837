import type ts from "./compiler.js";
import { cellsNamedIn } from "./generated-names.js";
import type { NotedCell } from "./messages.js";
import { Notebook, type CellModule } from "./notebook.js";
import type { Progress } from "./progress.js";
import { Project } from "./project.js";
import { warningsOf } from "./warnings.js";

/** Making a program costs more than checking a small cell, so cells that have queued up share one. */
const BATCH_CELLS = 40;
/** How long a batch may keep a question waiting. */
const BATCH_MS = 150;

/** Code that has not run, in view of the language service. */
export interface Draft {
  project: Project;
  module: CellModule;
  file: ts.SourceFile;
  checker: ts.TypeChecker;
}

/** Checks cells in the order they ran, and reduces each to a summary for the cells after it. */
export class Checker {
  readonly #project: Project;
  readonly #notebook: Notebook;
  readonly #progress: Progress;
  readonly #report: (id: number, warnings: string) => void;
  /** What the cells settled so far have imported. */
  readonly #packages = new Set<string>();
  #queue: CellModule[] = [];
  #drafts = 0;

  constructor(folder: string, progress: Progress, report: (id: number, warnings: string) => void) {
    this.#project = new Project(folder);
    this.#notebook = new Notebook(this.#project.apiNames());
    this.#progress = progress;
    this.#report = report;
  }

  get busy(): boolean {
    return this.#queue.length > 0;
  }

  add(cells: NotedCell[], extraGlobals: string[]): void {
    this.#notebook.extraGlobals = extraGlobals;
    for (const cell of cells) {
      this.#progress.begin(cell.id);
      const module = this.#notebook.add(cell);
      if (cell.check) this.#queue.push(module);
    }
    this.#notebook.prune();
  }

  /** Checks some of the cells that are waiting. */
  checkSome(): void {
    const batch = this.#batch(this.#queue);
    const unsettled = this.#notebook.needs(batch).filter(({ settled }) => !settled);
    if (unsettled.length > 0) this.#settle(this.#batch(unsettled), false);
    else this.#settle(batch, true);
    this.#queue = this.#queue.filter(({ cell }) => cell.check);
    this.#notebook.prune();
  }

  draft(code: string, prefix?: string): Draft {
    // A new file name each time makes the service look again for modules that it did not find.
    const module = this.#notebook.draft(code, -++this.#drafts, prefix);
    let unsettled = this.#notebook.needs([module]);
    while ((unsettled = unsettled.filter(({ settled }) => !settled)).length > 0) {
      this.#settle(this.#batch(unsettled), false);
    }
    this.#progress.begin();
    const program = this.#show([module]);
    const file = program.getSourceFile(this.#project.fileOf(module)) as ts.SourceFile;
    return { project: this.#project, module, file, checker: program.getTypeChecker() };
  }

  /** A cell with a new package starts a batch, so that it takes the blame if the package is too much to load. */
  #batch(waiting: CellModule[]): CellModule[] {
    const batch = waiting.slice(0, BATCH_CELLS);
    const next = batch.findIndex(
      ({ outline }, index) => index > 0 && outline.packages.some((name) => !this.#packages.has(name)),
    );
    return next < 0 ? batch : batch.slice(0, next);
  }

  #show(open: CellModule[]): ts.Program {
    return this.#project.show(open, this.#notebook.needs(open), this.#packages);
  }

  /** Oldest first, so that each finds the types of those before it already worked out. */
  #settle(batch: CellModule[], check: boolean): void {
    this.#progress.begin(batch[0].cell.id);
    const program = this.#show(batch);
    program.getTypeChecker();
    const deadline = performance.now() + BATCH_MS;
    for (const module of batch) {
      const { cell } = module;
      this.#progress.begin(cell.id);
      const file = program.getSourceFile(this.#project.fileOf(module)) as ts.SourceFile;
      if (check) {
        this.#report(cell.id, warningsOf(module, file, this.#project));
        cell.check = false;
      }
      if (!module.settled) this.#summarise(module, file);
      if (module.summary !== undefined && !cell.check) module.imports = cellsNamedIn(module.summary);
      if (performance.now() > deadline) break;
    }
  }

  /** A cell whose types cannot be written down stays as it is. */
  #summarise(module: CellModule, file: ts.SourceFile): void {
    const { outputFiles, diagnostics } = this.#project.service.getEmitOutput(file.fileName, true, true);
    module.settled = true;
    for (const name of module.outline.packages) this.#packages.add(name);
    if (diagnostics.length > 0 || outputFiles.length === 0) return;
    // `let best = null` may hold anything, but is written down as if it could only ever be null.
    module.summary = outputFiles[0].text.replace(/^declare (let|var) .*/gm, (line) =>
      line.replace(/: (null|undefined)(?=[,;])/g, ": any"),
    );
    module.imports.push(...cellsNamedIn(module.summary));
  }
}
