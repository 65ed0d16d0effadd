// The Brainfuck that the program compiled to, with the commands of one line marked.

import { Compartment } from "@codemirror/state";
import { Decoration, EditorView, lineNumbers } from "@codemirror/view";
import { byId, counted } from "../dom.ts";
import { highlighting } from "../languages.ts";
import { Listing } from "../listing.ts";
import { View } from "../view.ts";
import type { Work } from "../work.ts";

const MARKED = Decoration.line({ class: "marked" });

export class CommandsView extends View {
  readonly #marks = new Compartment();
  /** For each row, the line of the program that it came from. */
  #lines: (number | null)[] = [];
  readonly #listing = new Listing(byId("commands-text"), "Brainfuck", [
    highlighting("bf"),
    lineNumbers({ formatNumber: (row) => String(this.#lines[row - 1] ?? "") }),
    this.#marks.of([]),
  ]);

  start(work: Work): Promise<void> {
    this.#lines = [];
    this.#listing.show("");
    byId("commands-size").textContent = "";
    const hasCpu = work.lang === "pythonic" || work.lang === "bfasm";
    byId("commands-caption").textContent = hasCpu
      ? "A CPU, with the program as its data. The stepper shows each line's assembly."
      : "Click in a line of the program to find its commands.";
    return this.perform({ kind: "commands" }, work, ({ text, lines }) => {
      this.#lines = hasCpu ? [] : lines;
      this.#listing.show(text);
      byId("commands-size").textContent = counted(text.length - Math.max(lines.length - 1, 0), "command");
    });
  }

  /** Marks the commands of a line of the program, if one is given, and scrolls to the first. */
  mark(line: number | undefined): void {
    const { view } = this.#listing;
    const starts = this.#lines.flatMap((from, index) => (from === line ? [view.state.doc.line(index + 1).from] : []));
    const marks = EditorView.decorations.of(Decoration.set(starts.map((start) => MARKED.range(start))));
    view.dispatch({ effects: this.#marks.reconfigure(marks) });
    // `scrollIntoView` would move the page too, and on a phone take the editor out of sight.
    if (starts[0] !== undefined) view.scrollDOM.scrollTop = view.lineBlockAt(starts[0]).top - view.scrollDOM.clientHeight / 3;
  }
}
