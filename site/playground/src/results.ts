// The tabs of the views, and the status and messages of the one that is shown.

import { byId, element } from "./dom.ts";
import type { Editor } from "./editor.ts";
import type { Message } from "./protocol.ts";
import type { View } from "./view.ts";
import { CommandsView } from "./views/commands.ts";
import { ExplainView } from "./views/explain.ts";
import { OutputView } from "./views/output.ts";
import { RustView } from "./views/rust.ts";
import { StepperView } from "./views/stepper.ts";
import type { Language, Work } from "./work.ts";

type ViewName = keyof Results["views"];

const NO_MESSAGES: readonly Message[] = [];

function viewsOf(lang: Language): readonly [ViewName, ...ViewName[]] {
  if (lang === "rust") return ["rust"];
  return lang === "bf" ? ["output", "explain", "stepper", "rust"] : ["output", "commands", "explain", "stepper", "rust"];
}

/** Sentences may wrap. An excerpt or a table must keep its columns. */
function rowsOf(message: string): (HTMLElement | string)[] {
  return message.split(/(?<=\n)/).map((row) => (/^([a-z]| *= )/.test(row) ? element("span", { className: "prose" }, row) : row));
}

/** Whether the results have the editor's room too. */
function setWide(isWide: boolean): void {
  byId("wide").ariaPressed = String(isWide);
}

export class Results {
  readonly views;
  readonly #editor: Editor;
  #work: Work;
  #name: ViewName = "output";
  #messages = NO_MESSAGES;
  /** The button of each message that has a place. */
  readonly #ways = new Map<Message, HTMLButtonElement>();

  constructor(editor: Editor, work: Work, open: (work: Work) => void) {
    this.#editor = editor;
    this.#work = work;
    const output = new OutputView();
    const isText = (work: Work) => (output.work === work && output.phase === "done" ? output.isText : undefined);
    this.views = {
      output,
      commands: new CommandsView(),
      explain: new ExplainView(),
      stepper: new StepperView(),
      rust: new RustView({ work: () => this.#work, isText, open, caveat: () => this.caveat }),
    };
    for (const [name, view] of this.#entries) {
      view.onChange = () => this.#draw();
      byId(`${name}-tab`).onclick = () => this.#select(name);
    }
    byId("tabs").onkeydown = (event) => this.#moveAmongTabs(event);
    byId("stop").onclick = () => this.#stop();
    byId("wide").onclick = () => setWide(byId("wide").ariaPressed !== "true");
  }

  /** What to tell one who takes a link or a call away, if anything. */
  get caveat(): string {
    return this.views.output.hasUnkept ? " What you typed at the prompt is not in it: press “Keep as input” first." : "";
  }

  get #entries(): [ViewName, View][] {
    return Object.entries(this.views) as [ViewName, View][];
  }

  /** Shows another program, in the view of that name if it has one, or else in its first. */
  open(work: Work, view: string | null = null): void {
    const names = viewsOf(work.lang);
    this.#work = work;
    this.#name = names.find((name) => name === view) ?? names[0];
    this.views.output.open(work);
    this.run();
  }

  /** The user has changed the program. What is shown stays until the next run. */
  edit(work: Work): void {
    this.#work = work;
    this.mark(this.#editor.line);
    if (viewsOf(work.lang).includes(this.#name)) this.#draw();
    else this.open(work);
  }

  /** Marks the Brainfuck of a line, unless that was made from another text. */
  mark(line: number): void {
    const { commands } = this.views;
    commands.mark(commands.work?.program === this.#work.program ? line : undefined);
  }

  /** Puts the cursor at a place in the program, in sight. */
  goTo(offset: number): void {
    setWide(false);
    this.#editor.goTo(offset);
  }

  run(): void {
    this.#stop();
    void this.views[this.#name].start(this.#work);
  }

  /** Shows the stepper, from the start of the run if no line is given. */
  stepFrom(line?: number): void {
    if (!viewsOf(this.#work.lang).includes("stepper")) return;
    this.#name = "stepper";
    void this.views.stepper.start(this.#work, line);
    this.reveal();
  }

  /** On a phone the results may lie below the screen. */
  reveal(): void {
    byId("results").scrollIntoView({ block: "nearest" });
  }

  #stop(): void {
    for (const [, view] of this.#entries) view.stop();
  }

  #select(name: ViewName): void {
    this.#name = name;
    const view = this.views[name];
    const isCurrent = view.work === this.#work && (name === "output" || view.phase !== "stopped");
    // Only Run may throw away what a player has typed.
    if (isCurrent || (name === "output" && this.views.output.hasUnkept)) this.#draw();
    else void view.start(this.#work);
    if (name === "stepper") this.views.stepper.takeKeys();
  }

  #moveAmongTabs({ key }: KeyboardEvent): void {
    const names = viewsOf(this.#work.lang);
    const index = names.indexOf(this.#name);
    const to = { ArrowLeft: index - 1, ArrowRight: (index + 1) % names.length, Home: 0, End: -1 }[key];
    const name = to === undefined ? undefined : names.at(to);
    if (name === undefined) return;
    byId(`${name}-tab`).focus();
    this.#select(name);
  }

  #draw(): void {
    for (const [name] of this.#entries) {
      const [tab, isShown] = [byId(`${name}-tab`), name === this.#name];
      tab.hidden = !viewsOf(this.#work.lang).includes(name);
      tab.ariaSelected = String(isShown);
      tab.tabIndex = isShown ? 0 : -1;
      byId(name).hidden = !isShown;
    }
    const view = this.views[this.#name];
    const isStale = view.work !== this.#work && view.phase !== "running";
    // Some languages refuse an empty text, which is no news to one who has just pressed New.
    const isUnwritten = view.hasFailed && view.work?.program === "";
    const messages = isUnwritten ? NO_MESSAGES : view.messages;
    const status = byId("status");
    status.textContent = isStale ? "Edited: run it again" : isUnwritten ? "Nothing to run yet" : view.status;
    if (view.phase === "running" && view.work?.program !== this.#work.program) status.append(" · edited since");
    status.ariaBusy = String(view.phase === "running");
    document.body.dataset.view = this.#name;
    document.body.dataset.phase = isStale ? "edited" : isUnwritten ? "done" : view.hasFailed ? "failed" : view.phase;
    byId("stop").ariaDisabled = String(this.#entries.every(([, it]) => it.phase !== "running"));
    if (messages !== this.#messages) this.#drawMessages(messages, view.work?.program === this.#work.program);
    // An edit moves the place of a message, or deletes it.
    for (const [message, way] of this.#ways) {
      const position = this.#editor.whereIs(message);
      way.hidden = position === undefined;
      if (position === undefined) continue;
      way.textContent = `Go to line ${position.line}`;
      way.onclick = () => this.goTo(position.offset);
    }
  }

  #drawMessages(messages: readonly Message[], underline: boolean): void {
    const hasNewError = messages.some((message) => message.level === "error" && !this.#messages.includes(message));
    this.#messages = messages;
    this.#editor.underline(underline ? messages : []);
    this.#ways.clear();
    const items = messages.map((message) => {
      const item = element("li", { className: message.level }, element("pre", { tabIndex: 0 }, ...rowsOf(message.text)));
      if (message.place !== null) this.#ways.set(message, item.appendChild(element("button", { type: "button" })));
      return item;
    });
    // An error must not hide under the warnings that came before it.
    byId("messages").replaceChildren(...items.sort((one, other) => one.className.localeCompare(other.className)));
    if (hasNewError) items[0]?.scrollIntoView({ block: "nearest" });
  }
}
