import { getSystemErrorMap } from "node:util";

import { NotebookFileError } from "./document.js";

/** Runs file operations, and gives a system error in plain words, without Node's call and path. */
export function withFileErrors<Result>(operations: () => Result): Result {
  try {
    return operations();
  } catch (error) {
    const { errno, code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new NotebookFileError(getSystemErrorMap().get(errno ?? 0)?.[1] ?? message, { cause: error });
  }
}
