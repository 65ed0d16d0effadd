// Shows a transcript: as text, on a terminal's screen, or in hexadecimal.

import { EditorView } from "@codemirror/view";
import { asHexadecimal } from "../bytes.ts";
import { byId, element } from "../dom.ts";
import { Listing } from "../listing.ts";
import { showNotice } from "../notice.ts";
import type { Bytes } from "../work.ts";
import type { Screen } from "./screen.ts";
import { Transcript } from "./transcript.ts";

const MAX_HEXADECIMAL = 64 << 10;
/** How the codes start that move the cursor or set colours. */
const CONTROL_SEQUENCE = "\x1b[";

export class Display {
  transcript = new Transcript();
  readonly #listing = new Listing(byId("output-text"), "Output");
  readonly #hexadecimal = byId("hexadecimal", HTMLInputElement);
  readonly #terminal = element("input", { id: "terminal", type: "checkbox", autocomplete: "off" });
  readonly #box = element("div", { id: "screen", hidden: true });
  #screen: Screen | undefined;
  #isDialogue = false;
  #decoder = new TextDecoder();
  /** The last character that was written, until the first escape code has turned the terminal on. */
  #last: string | undefined = "";

  constructor() {
    this.#hexadecimal.parentElement?.before(element("label", { title: "Obey escape codes" }, this.#terminal, " Terminal"));
    byId("output-text").after(this.#box);
    this.#hexadecimal.onchange = () => this.#redraw();
    this.#terminal.onchange = () => {
      this.#hexadecimal.checked = false;
      this.#redraw();
    };
  }

  clear(): void {
    if (this.#last === undefined) this.#terminal.checked = false;
    [this.transcript, this.#last, this.#isDialogue] = [new Transcript(), "", false];
    this.#redraw();
  }

  write(output: Bytes): void {
    const before = this.transcript.output.length;
    this.transcript.write(output);
    if (this.#hexadecimal.checked) return before <= MAX_HEXADECIMAL ? this.#redraw() : undefined;
    const text = this.#decode(output);
    if (this.#startsToDraw(text)) this.#redraw();
    else this.#append(text);
  }

  echo(typed: string): void {
    this.transcript.type(typed);
    this.#append(typed);
  }

  /** Shows a character that the output has left unfinished. */
  finish(): void {
    this.#append(this.#decoder.decode());
  }

  /** Shows the end of the text. From now on its lines wrap, so that the player need not scroll sideways. */
  followDialogue(): void {
    if (!this.#isDialogue) {
      this.#isDialogue = true;
      if (this.#box.hidden) this.#redraw();
    }
    const { view } = this.#listing;
    view.dispatch({ effects: EditorView.scrollIntoView(view.state.doc.length) });
  }

  /** Turns the terminal on if `text` has the first escape code of the run, and tells whether it did. */
  #startsToDraw(text: string): boolean {
    if (this.#last === undefined || this.#terminal.checked) return false;
    this.#terminal.checked = (this.#last + text).includes(CONTROL_SEQUENCE);
    this.#last = this.#terminal.checked ? undefined : text.slice(-1);
    return this.#terminal.checked;
  }

  #append(text: string): void {
    if (!this.#box.hidden) this.#screen?.append(text);
    else if (!this.#hexadecimal.checked) this.#listing.append(text);
  }

  #redraw(): void {
    this.#screen?.close();
    this.#screen = undefined;
    this.#box.hidden = this.#hexadecimal.checked || !this.#terminal.checked;
    byId("output-text").hidden = !this.#box.hidden;
    this.#decoder = new TextDecoder();
    if (!this.#box.hidden) void this.#openScreen();
    else if (this.#hexadecimal.checked) this.#listing.show(asHexadecimal(this.transcript.output, MAX_HEXADECIMAL));
    else this.#listing.show(this.#wholeText(), this.#isDialogue ? EditorView.lineWrapping : []);
  }

  async #openScreen(): Promise<void> {
    const loaded = await import("./screen.ts").catch(() => undefined);
    if (this.#box.hidden || this.#screen !== undefined) return;
    if (loaded === undefined) {
      this.#terminal.checked = false;
      this.#redraw();
      return showNotice("problem", "The terminal did not load, so the output is shown as text. Check the connection, and reload the page.");
    }
    this.#screen = new loaded.Screen(this.#box);
    this.#screen.append(this.#wholeText());
  }

  #wholeText(): string {
    this.#decoder = new TextDecoder();
    return this.transcript.text((output) => this.#decode(output));
  }

  /** A character may be split between two pieces of output. */
  #decode(output: Bytes): string {
    return this.#decoder.decode(output, { stream: true });
  }
}
