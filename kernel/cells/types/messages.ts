/** What the main thread and the checker's worker say to each other. Offsets count UTF-16 units. */

export interface NotedCell {
  /** Counts from 1, in order of execution. */
  id: number;
  code: string;
  label: string;
  /** When it started, in milliseconds since the epoch. */
  time: number;
  /** Its warnings are wanted, and have not been given yet. */
  check: boolean;
  /** It once brought the checker down, so its names are typed `any`. */
  opaque: boolean;
}

export interface Match {
  text: string;
  /** One of the words that JupyterLab's completer has an icon for. */
  type: string;
  signature?: string;
}

export interface TypedCompletion {
  /** Best first. */
  matches: Match[];
  /** False where live values are beside the point: in a type, among option keys, on a local variable. */
  live: boolean;
}

export interface Description {
  entries: { declaration: string; documentation: string }[];
  callable: boolean;
  /** The types say no more than `any`. */
  untyped: boolean;
  source?: string;
}

export interface Questions {
  /** `start` is where the text being completed begins, `root` where the `a` of `a.b.c` does. */
  complete: { code: string; start: number; offset: number; root?: number };
  /** `start` is where the name begins. */
  describe: { code: string; start: number };
}

export interface Answers {
  complete: TypedCompletion;
  describe: Description;
}

export type Question = { [K in keyof Questions]: { kind: K; id: number } & Questions[K] }[keyof Questions];

export type ToWorker = Question | { kind: "cells"; cells: NotedCell[]; extraGlobals: string[] };

export type FromWorker =
  | { kind: "ready" }
  | { kind: "checked"; id: number; warnings: string }
  | { kind: "answer"; id: number; answer: Answers[keyof Answers] | undefined };

export interface WorkerData {
  folder: string;
  progress: SharedArrayBuffer;
}
