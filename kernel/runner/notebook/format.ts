import { isCodeCell, mapValues, type Cell, type Notebook, type Output } from "./document.js";
import { formatJson } from "./json-format.js";
import { splitBundle, splitLines } from "./multiline.js";

function splitOutput(output: Output): object {
  switch (output.output_type) {
    case "stream":
      return { ...output, text: splitLines(output.text) };
    case "display_data":
    case "execute_result":
      return { ...output, data: splitBundle(output.data) };
    default:
      return output;
  }
}

function splitCell(cell: Cell): object {
  return {
    ...cell,
    source: typeof cell.source === "string" ? splitLines(cell.source) : cell.source,
    attachments: cell.attachments && mapValues(cell.attachments, splitBundle),
    ...(isCodeCell(cell) && { outputs: cell.outputs.map(splitOutput) }),
  };
}

/** The text that Jupyter itself would save, so that a diff shows only what changed. */
export function formatNotebook(notebook: Notebook): string {
  return `${formatJson({ ...notebook, cells: notebook.cells.map(splitCell) })}\n`;
}
