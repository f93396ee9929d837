import type { Message } from "../message.js";
import type { Sender } from "../sender.js";

/** What `jupyter console` sends for Ctrl-D. */
const END_OF_INPUT = "\x04";

interface Question {
  ask(): void;
  resolve(answer: string): void;
  reject(error: Error): void;
}

/** The questions of `input()`. Front ends show one at a time. */
export class Prompts {
  #questions: Question[] = [];

  ask(sender: Sender, prompt: string, password: boolean): Promise<string> {
    return new Promise((resolve, reject) => {
      const ask = (): void => sender.send("stdin", "input_request", { prompt, password });
      if (this.#questions.push({ ask, resolve, reject }) === 1) ask();
    });
  }

  answer({ header, content: { value } }: Message): void {
    if (header.msg_type !== "input_reply") return;
    const question = this.#questions.shift();
    if (typeof value === "string" && value !== END_OF_INPUT) question?.resolve(value);
    else question?.reject(new Error("input: the front end gave no answer"));
    this.#questions.at(0)?.ask();
  }

  /** Forgets the questions of a cell that is over. */
  withdraw(): void {
    this.#questions = [];
  }
}
