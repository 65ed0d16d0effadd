// The input box. It shows text as text, and any other bytes as a summary.

import { asHexadecimal, asText } from "./bytes.ts";
import { byId, counted, element } from "./dom.ts";
import { showNotice } from "./notice.ts";
import type { Bytes } from "./work.ts";

/** A text area is slow with more. */
const MAX_EDITED = 64 << 10;
const MAX_FILE = 16 << 20;

export class InputBox {
  readonly #text = byId("input", HTMLTextAreaElement);
  readonly #onEdit: (input: Bytes) => void;
  #input: Bytes = new Uint8Array();
  /** A text area has only line feeds, so an edit puts back the line ends that the input came with. */
  #lineEnd: "\n" | "\r\n" = "\n";
  readonly #remark = element("small", { hidden: true }, "Lines end in CRLF");

  constructor(onEdit: (input: Bytes) => void) {
    this.#onEdit = onEdit;
    byId("clear-input").before(this.#remark);
    this.#text.oninput = () => {
      if (this.#text.value === "") this.show(new Uint8Array());
      this.#input = new TextEncoder().encode(this.#text.value.replaceAll("\n", this.#lineEnd));
      onEdit(this.#input);
    };
    byId("clear-input").onclick = () => {
      this.#replace(new Uint8Array());
      this.#text.focus();
    };
    const picker = byId("input-file", HTMLInputElement);
    byId("choose-input").onclick = () => picker.click();
    picker.onchange = async () => {
      const file = picker.files?.[0];
      if (file === undefined) return;
      try {
        if (file.size > MAX_FILE) throw new Error("the playground takes at most 16 MiB.");
        this.#replace(new Uint8Array(await file.arrayBuffer()));
      } catch (error) {
        showNotice("problem", `${file.name} was not read: ${(error as Error).message}`);
      }
      picker.value = "";
    };
  }

  /** Adds to the input, as an edit does. */
  append(more: Bytes): void {
    const input = new Uint8Array(this.#input.length + more.length);
    input.set(this.#input);
    input.set(more, this.#input.length);
    this.#replace(input);
  }

  #replace(input: Bytes): void {
    this.show(input);
    this.#onEdit(input);
  }

  show(input: Bytes): void {
    this.#input = input;
    const text = input.length <= MAX_EDITED ? asText(input) : undefined;
    // A text area would turn a lone carriage return into a line feed, and hide other control characters.
    const editable = text !== undefined && !/[^\P{Cc}\n\t]/u.test(text.replaceAll("\r\n", "\n"));
    this.#lineEnd = editable && text.includes("\r\n") ? "\r\n" : "\n";
    this.#remark.hidden = this.#lineEnd === "\n";
    this.#text.readOnly = !editable;
    this.#text.value = editable ? text : `${counted(input.length, "byte")}:\n${asHexadecimal(input, 256)}`;
    byId("clear-input").hidden = editable;
  }
}
