// The program's output as it comes, and the dialogue with a program that waits for input.

import { asText } from "../bytes.ts";
import { button, byId, counted } from "../dom.ts";
import type { Progress } from "../job.ts";
import type { Reply } from "../protocol.ts";
import { Display } from "../terminal/display.ts";
import { Prompt } from "../terminal/prompt.ts";
import { View } from "../view.ts";
import type { Bytes, Work } from "../work.ts";

/** A program that runs on for so long after the end of its input may be a game that keeps asking. */
const OFFER_AFTER_MS = 500;

export class OutputView extends View {
  /** Called with what was typed, when the player adds it to the input. */
  onKeep: (typed: Bytes) => void = () => undefined;
  readonly #display = new Display();
  readonly #prompt = new Prompt();
  readonly #save = byId("save-output", HTMLAnchorElement);
  readonly #keep = button("Keep as input", () => this.#keepTyped());
  readonly #typeMore = button("Type more input", () => this.#startWaiting());
  /** The work that was opened. It does not wait, so that an example or a link needs no typing. */
  #opened: Work | undefined;
  /** How much of what was typed in this run has been added to the input. */
  #kept = 0;
  #offerTimer: number | undefined;

  constructor() {
    super();
    Object.assign(this.#keep, { hidden: true, title: "Adds what you typed to the Input box, for a link, the stepper or a call" });
    Object.assign(this.#typeMore, { hidden: true, title: "Runs it again, and waits for you where the input ends" });
    byId("output-size").after(this.#keep, this.#typeMore);
    byId("output").append(this.#prompt.element);
    byId("output").onclick = ({ target }) => {
      const isOnOutput = (target as Element).closest("#output-text, #screen") !== null;
      // A click that ends a selection must leave it to be copied.
      const hasSelection = getSelection()?.isCollapsed === false || document.querySelector(".xterm-selection > *") !== null;
      if (isOnOutput && !hasSelection) this.#prompt.focus();
    };
  }

  override get status(): string {
    return this.phase === "running" && this.#prompt.isAsking ? "Waiting for input" : super.status;
  }

  /** Whether the output so far is UTF-8. */
  get isText(): boolean {
    return asText(this.#display.transcript.output) !== undefined;
  }

  /** Whether the player has typed something that the input does not hold. */
  get hasUnkept(): boolean {
    return !this.#keep.hidden;
  }

  /** Takes the input of `work` to be whole, until it is edited. */
  open(work: Work): void {
    this.#opened = work;
    this.#prompt.erase();
    this.#keep.hidden = true;
  }

  start(work: Work): Promise<void> {
    this.#prompt.reset();
    return this.#run(work);
  }

  async #run(work: Work): Promise<void> {
    clearTimeout(this.#offerTimer);
    this.#display.clear();
    this.#kept = 0;
    this.#save.hidden = this.#keep.hidden = this.#typeMore.hidden = true;
    byId("output-size").textContent = "";
    await this.perform({ kind: "run", waits: work !== this.#opened }, work, () => undefined, (progress) => this.#listen(progress));
    if (this.phase !== "running") this.#finish();
  }

  #listen(progress: Progress): void {
    if (progress.kind === "progress" && progress.output.length > 0) this.#display.write(progress.output);
    if (progress.kind === "waiting") this.#ask(progress.reply);
    if (progress.kind === "end of input") {
      this.#typeMore.hidden = false;
      this.#offerTimer = window.setTimeout(() => this.#offer(), OFFER_AFTER_MS);
    }
    // The input was not whole after all, as in a link to a game.
    if (progress.kind === "starved") this.#startWaiting();
  }

  /** Runs the opened work again, and keeps what the prompt holds. */
  #startWaiting(): void {
    if (this.work === undefined || this.work !== this.#opened) return;
    this.#opened = undefined;
    void this.#run(this.work);
  }

  #offer(): void {
    this.#prompt.offer(() => this.#startWaiting());
    this.#display.followDialogue();
  }

  #ask(reply: (reply: Reply) => void): void {
    this.#prompt.ask((typed) => {
      if (typed !== null) {
        this.#display.echo(typed);
        this.#keep.hidden = false;
      }
      reply(typed === null ? null : new TextEncoder().encode(typed));
      this.onChange();
    });
    this.#display.followDialogue();
  }

  #keepTyped(): void {
    const { typed } = this.#display.transcript;
    this.onKeep(new TextEncoder().encode(typed.slice(this.#kept)));
    [this.#kept, this.#keep.hidden] = [typed.length, true];
  }

  #finish(): void {
    const { output, typed } = this.#display.transcript;
    clearTimeout(this.#offerTimer);
    this.#display.finish();
    this.#prompt.reset();
    if (typed !== "") this.#display.followDialogue();
    byId("output-size").textContent = counted(output.length, "byte") + (this.isText ? "" : ", not UTF-8");
    URL.revokeObjectURL(this.#save.href);
    this.#save.href = URL.createObjectURL(new Blob([output], { type: "application/octet-stream" }));
    this.#save.hidden = false;
  }
}
