import ts from "./compiler.js";
import { withoutGeneratedNames } from "./generated-names.js";
import { isNoise } from "./noise.js";
import type { CellModule } from "./notebook.js";
import type { Project } from "./project.js";
import { nodeAt } from "./syntax.js";
import { warningText, type Warning } from "./warning-text.js";

const ASSIGNS_TO_IMPORT = 2632;
const ASSIGNS_TO_CONSTANT = 2588;

function toWarning(diagnostic: ts.DiagnosticWithLocation, { cell, shift, outline }: CellModule): Warning {
  const start = diagnostic.start - shift;
  const end = start + diagnostic.length;
  const name = cell.code.slice(start, end);
  // An earlier cell's constant is an import only to the checker.
  if (diagnostic.code === ASSIGNS_TO_IMPORT && !outline.declared.has(name)) {
    const message = `Cannot assign to '${name}' because it is not a variable declared with 'let' or 'var'.`;
    return { code: ASSIGNS_TO_CONSTANT, message, start, end };
  }
  const message = withoutGeneratedNames(ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n"));
  return { code: diagnostic.code, message, start, end };
}

/** The type errors of a cell, ready to print, or "". */
export function warningsOf(module: CellModule, file: ts.SourceFile, project: Project): string {
  const { cell, shift } = module;
  const program = project.service.getProgram() as ts.Program;
  const checker = program.getTypeChecker();
  // Syntax is for the kernel's own parser to judge, and a misread cell has no meaningful types.
  if (program.getSyntacticDiagnostics(file).length > 0) return "";
  const inCell = (diagnostic: ts.Diagnostic): diagnostic is ts.DiagnosticWithLocation =>
    diagnostic.start !== undefined &&
    diagnostic.start >= shift &&
    diagnostic.start < shift + cell.code.length;
  const warnings = program
    .getSemanticDiagnostics(file)
    .filter(inCell)
    .filter((diagnostic) => {
      const node = nodeAt(file, diagnostic.start, diagnostic.length);
      return !isNoise({ diagnostic, node, module, checker, project });
    })
    .map((diagnostic) => toWarning(diagnostic, module));
  return warningText(warnings, cell.code, cell.label);
}
