// The editor of the program.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, indentUnit } from "@codemirror/language";
import { type Diagnostic, forEachDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { byId } from "./dom.ts";
import { highlighting } from "./languages.ts";
import type { Message, Position } from "./protocol.ts";
import type { Language, Work } from "./work.ts";

export interface EditorListener {
  /** The edit that follows replaces all of the text. */
  onReplace(): void;
  onEdit(program: string): void;
  onCursor(line: number): void;
  onLineNumberClick(line: number): void;
}

interface Cursor {
  readonly offset: number;
  readonly line: number;
}

/** Plain Brainfuck often comes as one long line, and has no indentation for wrapping to spoil. */
function styleOf(lang: Language): Extension {
  return [highlighting(lang), lang === "bf" || lang === "letters" ? EditorView.lineWrapping : []];
}

function isAllSelected({ selection: { main }, doc }: EditorState): boolean {
  return !main.empty && (doc.sliceString(0, main.from) + doc.sliceString(main.to)).trim() === "";
}

export class Editor {
  readonly #view = new EditorView({ parent: byId("editor") });
  readonly #language = new Compartment();
  readonly #extensions: Extension;
  /** The underline of each message, which moves with the text. */
  #marks = new Map<Message, Diagnostic>();

  constructor(listener: EditorListener) {
    const click = (view: EditorView, { from }: { from: number }) => {
      view.dispatch({ selection: { anchor: from } });
      listener.onLineNumberClick(this.line);
      return true;
    };
    this.#extensions = [
      // A link's program stays as it is, and only pasted text gets plain line ends.
      EditorState.lineSeparator.of("\n"),
      EditorView.clipboardInputFilter.of((text) => text.replace(/\r\n?/g, "\n")),
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      lineNumbers({ domEventHandlers: { click } }),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      indentUnit.of("    "),
      indentOnInput(),
      bracketMatching({ maxScanDistance: 100_000 }),
      // The page runs the program on this key. Tab is not bound, so that it leaves the editor.
      Prec.high(keymap.of([{ key: "Mod-Enter", run: () => true }])),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.updateListener.of((update) => {
        if (update.docChanged && isAllSelected(update.startState)) listener.onReplace();
        if (update.docChanged) listener.onEdit(update.state.doc.toString());
        if (update.selectionSet) listener.onCursor(this.line);
      }),
    ];
  }

  /** The line of the cursor, from 1. */
  get line(): number {
    const { doc, selection } = this.#view.state;
    return doc.lineAt(selection.main.head).number;
  }

  show({ program, lang }: Work): void {
    const extensions = [this.#extensions, this.#language.of(styleOf(lang))];
    this.#view.setState(EditorState.create({ doc: program, extensions }));
    this.#view.scrollDOM.scrollTo(0, 0);
  }

  setLanguage(lang: Language): void {
    this.#view.dispatch({ effects: this.#language.reconfigure(styleOf(lang)) });
  }

  underline(messages: readonly Message[]): void {
    this.#marks = new Map(messages.flatMap((message) => {
      const { level, text, place } = message;
      if (place === null) return [];
      return [[message, { severity: level, message: text.split("\n")[0] ?? "", from: this.#offset(place.start), to: this.#offset(place.end) }]];
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, [...this.#marks.values()]));
  }

  /** Where the text that `message` underlines now starts, if it is still there. */
  whereIs(message: Message): Cursor | undefined {
    const { state } = this.#view;
    let found: Cursor | undefined;
    forEachDiagnostic(state, (mark, offset) => {
      if (mark === this.#marks.get(message)) found ??= { offset, line: state.doc.lineAt(offset).number };
    });
    return found;
  }

  goTo(offset: number): void {
    this.#view.dispatch({ selection: { anchor: offset }, scrollIntoView: true });
    this.#view.focus();
  }

  /** Rust counts characters, and the editor counts units of UTF-16. */
  #offset({ line, column }: Position): number {
    const { doc } = this.#view.state;
    const { from, text } = doc.line(Math.min(line, doc.lines));
    let units = from === 0 && text.startsWith("\uFEFF") ? 1 : 0;
    for (let left = column - 1; left > 0 && units < text.length; left--) {
      units += (text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
    }
    return from + units;
  }
}
