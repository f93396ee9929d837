import { readFileSync, statSync } from "node:fs";

import { KERNEL_DISPLAY_NAME } from "../../protocol/launch.js";
import { NotebookFileError, type Notebook } from "./document.js";
import { decodeText } from "./encoding.js";
import { JsonSyntaxError, parseJson } from "./json-parse.js";
import { foreignLanguage } from "./language.js";
import { withFileErrors } from "./system-error.js";
import { upgradeNotebook } from "./upgrade.js";

/** Says what a file is, given that it is not JSON. */
function diagnose(text: string, fault: JsonSyntaxError): string {
  const start = text.trimStart();
  if (start === "") return "the file is empty";
  if (/^version https:\/\/(git-lfs|hawser)\./.test(start)) {
    return "it is a Git LFS pointer. Fetch the notebook with `git lfs pull`";
  }
  const conflict = text.split("\n").findIndex((line) => /^(<{7,}|={7,}|>{7,})(\s|$)/.test(line));
  if (conflict >= 0) return `it has a merge-conflict marker on line ${conflict + 1}. Resolve the conflict`;
  if (/^<(!doctype html|html)/i.test(start)) return "it is a web page, not a notebook. Download the raw file";
  if (!/^[{[]/.test(start)) return "it is not a notebook: an .ipynb file is JSON, and starts with {";
  return `its JSON is broken: ${fault.message}`;
}

function parse(text: string): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    throw error instanceof JsonSyntaxError ? new NotebookFileError(diagnose(text, error)) : error;
  }
}

/** Throws a `NotebookFileError` unless the bytes are a notebook that the kernel can run. */
export function parseNotebook(bytes: Buffer): Notebook {
  const notebook = upgradeNotebook(parse(decodeText(bytes)));
  const language = foreignLanguage(notebook.metadata);
  if (language === undefined) return notebook;
  const kind = language === "Python" ? "Python notebook" : `notebook in ${language}`;
  throw new NotebookFileError(
    `it is a ${kind}, and Splinebook runs TypeScript and JavaScript. ` +
      `If its cells are TypeScript, choose the kernel "${KERNEL_DISPLAY_NAME}" and save it`,
  );
}

export function readNotebook(path: string): { notebook: Notebook; bytes: Buffer } {
  return withFileErrors(() => {
    if (statSync(path).isDirectory()) throw new NotebookFileError("it is a folder. Name the notebooks in it");
    const bytes = readFileSync(path);
    return { notebook: parseNotebook(bytes), bytes };
  });
}
