import type ts from "./compiler.js";
import type { CellModule } from "./notebook.js";
import type { Project } from "./project.js";

/** One of the compiler's diagnostics, with what is needed to judge it. */
export interface Finding {
  diagnostic: ts.DiagnosticWithLocation;
  /** The innermost node that spans it. */
  node: ts.Node;
  module: CellModule;
  checker: ts.TypeChecker;
  project: Project;
}
