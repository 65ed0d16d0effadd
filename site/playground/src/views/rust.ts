// What macro calls expand to, or any other program as a call.

import { EditorView } from "@codemirror/view";
import { byId } from "../dom.ts";
import { highlighting } from "../languages.ts";
import { Listing } from "../listing.ts";
import { copy, showNotice } from "../notice.ts";
import type { Answers } from "../protocol.ts";
import { View } from "../view.ts";
import { makeWork, type Work } from "../work.ts";

export interface RustHost {
  /** The work as it is now. */
  work(): Work;
  /** Whether the output of `work` is text, if a run has shown that. */
  isText(work: Work): boolean | undefined;
  open(call: Work): void;
  /** What the call lacks, as a sentence, or nothing. */
  caveat(): string;
}

export class RustView extends View {
  readonly #listing = new Listing(byId("rust-text"), "Rust", [highlighting("rust"), EditorView.lineWrapping]);
  readonly #host: RustHost;

  constructor(host: RustHost) {
    super();
    this.#host = host;
    byId("expand-call").onclick = () => this.#withText((text) => host.open(makeWork("rust", text)));
    byId("copy-rust").onclick = () => this.#withText(async (text) => {
      if (await copy(text)) showNotice("news", `Copied.${host.caveat()}`);
      else showNotice("problem", "The browser keeps this page from the clipboard. Select the text, and copy it.");
    });
  }

  /** Gives `use` the text for the work as it is now, unless that has an error. */
  async #withText(use: (text: string) => void | Promise<void>): Promise<void> {
    if (this.work !== this.#host.work()) await this.start(this.#host.work());
    if (this.work === this.#host.work() && this.#listing.text !== "") await use(this.#listing.text);
  }

  start(work: Work): Promise<void> {
    const isRust = work.lang === "rust";
    const show = (text: string) => {
      this.#listing.show(text);
      byId("copy-rust").hidden = text === "";
      byId("expand-call").hidden = text === "" || isRust;
    };
    show("");
    byId("rust-caption").textContent = isRust ? "What each call expands to" : "A call to paste into a crate";
    if (!isRust) return this.perform({ kind: "call", isText: this.#host.isText(work) }, work, show);
    return this.perform({ kind: "expand" }, work, (expansions) => show(expansions.map(describe).join("\n")));
  }
}

function describe({ name, line, code }: Answers["expand"][number]): string {
  const heading = `// ${name}! on line ${line}`;
  return code === null ? `${heading} is an error\n` : `${heading}\n${code}\n`;
}
