/** A stream's text as JupyterLab keeps it: `\r` goes back to overwrite the line, and `\b` erases. */
export class StreamText {
  #finished = "";
  #line = "";
  #cursor = 0;

  get text(): string {
    return this.#finished + this.#line;
  }

  write(text: string): void {
    for (const piece of text.split(/([\n\r\b])/)) {
      if (piece === "\n") this.#endLine();
      else if (piece === "\r") this.#cursor = 0;
      else if (piece === "\b") this.#erase();
      else this.#overwrite(piece);
    }
  }

  #endLine(): void {
    this.#finished += `${this.#line}\n`;
    this.#line = "";
    this.#cursor = 0;
  }

  #erase(): void {
    if (this.#cursor === 0) return;
    this.#line = this.#line.slice(0, this.#cursor - 1) + this.#line.slice(this.#cursor + 1);
    this.#cursor--;
  }

  #overwrite(piece: string): void {
    const end = this.#cursor + piece.length;
    this.#line = this.#line.slice(0, this.#cursor) + piece + this.#line.slice(end);
    this.#cursor = end;
  }
}
