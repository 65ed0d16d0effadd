// All that a run has written, and what the player typed in between.

import type { Bytes } from "../work.ts";

export class Transcript {
  /** The output is the first `#size` bytes. */
  #buffer = new Uint8Array();
  #size = 0;
  /** Each text, with the size that the output had then. */
  readonly #typed: { readonly at: number; readonly text: string }[] = [];

  get output(): Bytes {
    return this.#buffer.subarray(0, this.#size);
  }

  get typed(): string {
    return this.#typed.map(({ text }) => text).join("");
  }

  write(output: Bytes): void {
    const before = this.#size;
    this.#size += output.length;
    if (this.#size > this.#buffer.length) {
      const larger = new Uint8Array(2 * this.#size);
      larger.set(this.#buffer);
      this.#buffer = larger;
    }
    this.#buffer.set(output, before);
  }

  type(text: string): void {
    this.#typed.push({ at: this.#size, text });
  }

  /** Both, in their order. `decode` gets the output piece by piece. */
  text(decode: (output: Bytes) => string): string {
    const pieces = [...this.#typed, { at: this.#size, text: "" }];
    return pieces.map(({ at, text }, index) => decode(this.#buffer.subarray(pieces[index - 1]?.at ?? 0, at)) + text).join("");
  }
}
