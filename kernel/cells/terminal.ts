import type { Frontend } from "./frontend.js";

/** Where output goes in a plain Node program: a display prints its text form, and updates are left out. */
export const terminal: Frontend = {
  write(stream, data): void {
    process[stream].write(data);
  },

  publish(type, { data }): void {
    const text = type === "display_data" ? (data as Record<string, string>)["text/plain"] : undefined;
    if (text !== undefined) process.stdout.write(`${text}\n`);
  },

  ask(prompt, password): Promise<string> {
    const { createInterface } = process.getBuiltinModule("node:readline");
    // With no output, readline echoes nothing.
    const reader = createInterface({
      input: process.stdin,
      output: password ? undefined : process.stdout,
      terminal: process.stdin.isTTY,
    });
    if (password) process.stdout.write(prompt);
    return new Promise((resolve, reject) => {
      reader.once("close", () => reject(new Error("input: standard input has ended")));
      reader.question(prompt, (answer) => {
        resolve(answer);
        reader.close();
      });
    });
  },
};
