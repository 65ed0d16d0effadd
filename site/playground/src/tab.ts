// What this tab shows. All that it opens is an entry of the browser's history, so Back and a reload find it again.

import { button } from "./dom.ts";
import { type Draft, drafts, find, holdsInput, ifPossible, Saver, written } from "./drafts.ts";
import { FIRST_EXAMPLE } from "./examples.ts";
import { fromFragment, LinkError } from "./link.ts";
import { clearNotice, showNotice } from "./notice.ts";
import type { Work } from "./work.ts";

/** The state of an entry. That of a link is its address, and a new entry has none. */
type Entry = { kind: "draft"; key: string } | { kind: "work"; work: Work } | { kind: "link" };

export class Tab {
  work = FIRST_EXAMPLE;
  #saver = new Saver();
  /** Counts the openings, so that one which is slow cannot replace a later one. */
  #openings = 0;
  readonly #onOpen: (work: Work) => void;

  constructor(onOpen: (work: Work) => void) {
    this.#onOpen = onOpen;
    addEventListener("popstate", () => {
      if (history.state !== null) clearNotice();
      void this.#openEntry((what) => announce(what, button("Go back", () => history.back())));
    });
    // A page that the browser has put to sleep hears nothing of storage.
    for (const event of ["storage", "pageshow"]) {
      addEventListener(event, () => {
        this.#saver.reconcile();
        this.#noteDraft();
      });
    }
  }

  /** The key of the draft that is shown. */
  get draft(): string | undefined {
    return this.#saver.key;
  }

  /** Opens the link in the address, or what the tab showed before a reload, or the newest draft, or an example. */
  async start(): Promise<void> {
    const isOpen = await this.#openEntry((what) => drafts().length > 0 && announce(what));
    if (!isOpen) this.#show(FIRST_EXAMPLE);
  }

  open(work: Work, what: string): void {
    enter("pushState", { kind: "work", work });
    this.#show(work);
    announce(what, button("Go back", () => history.back()));
  }

  openDraft(key: string): void {
    enter("pushState", { kind: "draft", key });
    clearNotice();
    void this.#openEntry(() => undefined, { kind: "draft", key });
  }

  edit(work: Work): void {
    // The draft's input must not be replaced by none.
    if (holdsInput(this.work) && !holdsInput(work)) this.leaveDraft();
    this.work = work;
    void this.#saver.save(work).then((saved) => {
      if (saved === "nothing") showNotice("problem", "The browser cannot store this, so it is lost when the page closes. Delete some drafts, or keep a link from Share.");
      if (saved === "all but the input") showNotice("news", "Your draft has the program, but not the input, which is more than 256 KiB.");
    });
    this.#noteDraft();
  }

  /** Leaves the draft as it is. The next edit starts another. */
  leaveDraft(): void {
    this.#saver = new Saver();
  }

  /** Tells whether it could. If not, the page says why. */
  async #openEntry(onNewLink: (what: string) => void, entry = history.state as Entry | null): Promise<boolean> {
    const [opening, link] = [++this.#openings, location.hash];
    await written();
    const isGiven = link !== "" || entry?.kind === "work";
    const draft = isGiven ? undefined : ((entry?.kind === "draft" ? find(entry.key) : undefined) ?? drafts()[0]);
    const fragment = draft?.fragment ?? link;
    try {
      const work = fragment !== "" ? await fromFragment(fragment) : entry?.kind === "work" ? entry.work : FIRST_EXAMPLE;
      if (opening !== this.#openings) return true;
      this.#show(work, draft);
      if (link === "") enter("replaceState", draft === undefined ? { kind: "work", work } : { kind: "draft", key: draft.key });
      else if (entry === null) {
        enter("replaceState", { kind: "link" }, location.href);
        onNewLink("the link");
      }
      return true;
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
      showNotice("problem", draft === undefined ? error.message : `The draft “${draft.name || draft.title}” cannot be read.`);
      return false;
    }
  }

  #show(work: Work, draft?: Draft): void {
    this.#openings++;
    [this.work, this.#saver] = [work, new Saver(draft)];
    this.#onOpen(work);
  }

  /** Browsers allow too few changes of an entry for one at each keystroke. */
  #noteDraft(): void {
    const [key, entry] = [this.draft, history.state as Entry | null];
    if (key !== undefined && (entry?.kind !== "draft" || entry.key !== key)) enter("replaceState", { kind: "draft", key });
  }
}

function enter(how: "pushState" | "replaceState", entry: Entry, address = location.pathname): void {
  ifPossible(() => history[how](entry, "", address));
}

function announce(what: string, ...actions: HTMLElement[]): void {
  showNotice("news", `Opened ${what}.${drafts().length > 0 ? " Your own work is under “Drafts”." : ""}`, ...actions);
}
