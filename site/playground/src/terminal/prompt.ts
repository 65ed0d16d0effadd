// The line under the output, at which the player types. It is a field of the page, so that editing,
// pasting, input methods and a phone's keyboard all work.

import { button, element } from "../dom.ts";

/** A line with its end, or `null` for the end of the input. */
type Typed = string | null;

export class Prompt {
  readonly #field = element("textarea", { id: "typed", rows: 1, ariaLabel: "Type to the program", spellcheck: false, autocapitalize: "off" });
  readonly element = element("div", { id: "prompt", hidden: true });
  /** What was typed before the program asked for it. */
  #ahead: Typed[] = [];
  #asker: ((typed: Typed) => void) | undefined;
  #onAnswer: (() => void) | undefined;
  /** It takes the focus once in a run, and not from someone who has gone on writing elsewhere. */
  #mayFocus = false;

  constructor() {
    const end = Object.assign(button("End input", () => this.#end()), { title: "Ctrl+D" });
    this.element.append(this.#field, button("Send", () => this.#sendLine()), end);
    this.#field.placeholder = "Type, then press Enter";
    this.#field.onkeydown = (event) => {
      const { key, ctrlKey, shiftKey, isComposing } = event;
      if (key === "d" && ctrlKey) this.#end();
      else if (key === "Enter" && !(shiftKey || isComposing)) this.#sendLine();
      else return;
      event.preventDefault();
      // Ctrl+Enter would start the game again.
      event.stopPropagation();
    };
    addEventListener("beforeinput", () => (this.#mayFocus = false));
  }

  get isAsking(): boolean {
    return this.#asker !== undefined;
  }

  /** Calls `asker` with the next thing that is typed. */
  ask(asker: (typed: Typed) => void): void {
    [this.#asker, this.#onAnswer] = [asker, undefined];
    this.#show();
    this.#deliver();
  }

  /** Appears though nobody asks. If the player types, it calls `onAnswer` and keeps that for the next `ask`. */
  offer(onAnswer: () => void): void {
    this.#onAnswer = onAnswer;
    this.#show();
  }

  focus(): void {
    this.#field.focus();
  }

  erase(): void {
    this.#field.value = "";
  }

  /** Goes away until another run asks. */
  reset(): void {
    [this.#ahead, this.#asker, this.#onAnswer, this.#mayFocus] = [[], undefined, undefined, true];
    this.element.hidden = true;
  }

  #show(): void {
    this.element.hidden = false;
    if (this.#mayFocus) this.#field.focus();
    this.#mayFocus = false;
  }

  #sendLine(): void {
    this.#send(`${this.#field.value}\n`);
    this.focus();
  }

  #end(): void {
    this.#send(this.#field.value, null);
  }

  /** Pasted lines go one by one, so that each is shown after its own prompt. */
  #send(text: string, ...then: Typed[]): void {
    this.#ahead = [...this.#ahead, ...(text.match(/[^\n]*\n|[^\n]+/g) ?? []), ...then];
    this.#field.value = "";
    this.#onAnswer?.();
    this.#deliver();
  }

  #deliver(): void {
    const asker = this.#asker;
    const typed = asker === undefined ? undefined : this.#ahead.shift();
    if (typed === undefined) return;
    this.#asker = undefined;
    this.element.hidden = typed === null;
    asker?.(typed);
  }
}
