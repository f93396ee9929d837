/** The type checker's thread. An exception here ends it, and `CheckerThread` starts another. */
import { constants, getPriority, setPriority } from "node:os";
import { parentPort, workerData, type MessagePort } from "node:worker_threads";

import type { Answers, FromWorker, Question, ToWorker, WorkerData } from "./messages.js";
import { Progress } from "./progress.js";

// Only Linux gives each thread a priority: elsewhere this would slow the cells too.
if (process.platform === "linux") {
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // Some sandboxes refuse.
  }
}

// Loaded only now, at the lower priority.
const { Checker } = await import("./checker.js");
const { keepGiantsUnoptimised } = await import("./optimiser.js");
const { typedCompletion } = await import("./typed-completion.js");
const { typedDescription } = await import("./typed-description.js");

keepGiantsUnoptimised();

const port = parentPort as MessagePort;
const data = workerData as WorkerData;
const progress = new Progress(data.progress);
const checker = new Checker(data.folder, progress, (id, warnings) => send({ kind: "checked", id, warnings }));
let scheduled = false;

function send(message: FromWorker): void {
  port.postMessage(message);
}

function answer(question: Question): Answers[keyof Answers] | undefined {
  const { code, start } = question;
  const prefix = question.kind === "complete" ? code.slice(start, question.offset) : undefined;
  const wantsNames = question.kind === "complete" && !/[.'"]/.test(code.charAt(start - 1));
  const draft = checker.draft(code, wantsNames || code.endsWith("...", start) ? prefix : undefined);
  try {
    return question.kind === "complete" ? typedCompletion(draft, question) : typedDescription(draft, start);
  } catch {
    return undefined; // The service has assertions that half-written code can trip.
  }
}

/** One batch a turn of the event loop, so that questions go ahead of the checks that are queued. */
function carryOn(): void {
  progress.rest();
  if (scheduled || !checker.busy) return;
  scheduled = true;
  setImmediate(() => {
    scheduled = false;
    checker.checkSome();
    carryOn();
  });
}

port.on("message", (message: ToWorker) => {
  progress.begin();
  if (message.kind === "cells") checker.add(message.cells, message.extraGlobals);
  else send({ kind: "answer", id: message.id, answer: answer(message) });
  carryOn();
});
progress.rest();
send({ kind: "ready" });
