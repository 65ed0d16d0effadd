// The menus of examples and of the user's drafts.

import { button, byId, element } from "./dom.ts";
import { type Draft, drafts, find, remove, store } from "./drafts.ts";
import { EXAMPLES } from "./examples.ts";
import { clearNotice, showNotice } from "./notice.ts";
import type { Tab } from "./tab.ts";
import { LANGUAGES } from "./work.ts";

/** A list that drops from a summary. The first button of each row opens something. */
class Menu {
  readonly #details: HTMLDetailsElement;
  readonly #summary: HTMLElement;
  readonly #list: HTMLElement;
  readonly #rows: () => HTMLElement[];

  constructor(id: string, rows: () => HTMLElement[]) {
    this.#details = byId(id, HTMLDetailsElement);
    [this.#summary, this.#list, this.#rows] = [byId(`open-${id}`), byId(`${id}-list`), rows];
    this.#summary.onclick = () => this.#draw();
    this.#details.onkeydown = (event) => this.#press(event);
    for (const event of ["pointerdown", "focusin"]) {
      addEventListener(event, ({ target }) => {
        if (!this.#details.contains(target as Node)) this.#details.open = false;
      });
    }
  }

  get #entries(): HTMLElement[] {
    return [...this.#list.querySelectorAll<HTMLElement>(".entry")];
  }

  entry(title: string, remark: string, open: () => void): HTMLElement {
    const onclick = () => {
      this.#close();
      open();
    };
    return element("button", { className: "entry", onclick }, element("span", {}, title), element("small", {}, remark));
  }

  /** Draws the rows again, and keeps the focus at the place of `row`. */
  refresh(row: HTMLElement): void {
    const index = [...this.#list.children].indexOf(row);
    this.#draw();
    (this.#entries[index] ?? this.#entries.at(-1) ?? this.#summary).focus();
  }

  #draw(): void {
    this.#list.replaceChildren(...this.#rows());
  }

  #close(): void {
    this.#details.open = false;
    this.#summary.focus();
  }

  #press(event: KeyboardEvent): void {
    if (event.key === "Escape") return this.#close();
    if (!this.#details.open && event.key === "ArrowDown") this.#summary.click();
    const entries = this.#details.open ? this.#entries : [];
    const index = entries.findIndex((entry) => entry.parentElement?.contains(document.activeElement));
    const to = { ArrowUp: Math.max(index, 0) - 1, ArrowDown: (index + 1) % entries.length, Home: 0, End: -1 }[event.key];
    if (to === undefined || entries.length === 0) return;
    entries.at(to)?.focus();
    event.preventDefault();
  }
}

export function makeMenus(tab: Tab): void {
  const examples: Menu = new Menu("menu", () =>
    [...EXAMPLES].map(([title, work]) => element("li", {}, examples.entry(title, LANGUAGES[work.lang], () => tab.open(work, `“${title}”`)))),
  );
  const own: Menu = new Menu("drafts", () => {
    const rows = drafts().map((draft) => draftRow(draft, own, tab));
    return rows.length > 0 ? rows : [element("li", { className: "empty" }, "What you write is kept here, in this browser, until you delete it.")];
  });
}

function draftRow({ key, name, title, savedAt, inputStart }: Draft, menu: Menu, tab: Tab): HTMLElement {
  const time = new Date(savedAt).toLocaleString(undefined, { dateStyle: "short", timeStyle: "medium" });
  const entry = menu.entry(name || title, inputStart === "" ? time : `${time} · input “${inputStart}”`, () => tab.openDraft(key));
  entry.ariaCurrent = String(key === tab.draft);

  const rename = () => {
    const field = element("input", { value: name, placeholder: title, ariaLabel: "Name", maxLength: 80 });
    field.oninput = () => setName(key, field.value.trim());
    field.onkeydown = (event) => {
      event.stopPropagation();
      if (event.key === "Escape") setName(key, name);
      if (event.key !== "Enter" && event.key !== "Escape") return;
      // The key would otherwise press the entry that gets the focus.
      event.preventDefault();
      menu.refresh(row);
    };
    row.replaceChildren(field, button("Done", () => menu.refresh(row)));
    field.select();
  };

  const discard = () => {
    const draft = find(key);
    remove(key);
    menu.refresh(row);
    const undo = () => {
      if (draft !== undefined) store(draft);
      clearNotice();
    };
    showNotice("news", `Deleted “${name || title}”.`, button("Undo", undo));
  };

  const row: HTMLElement = element("li", {}, entry, button("Rename", rename), button("Delete", discard));
  return row;
}

function setName(key: string, name: string): void {
  const draft = find(key);
  if (draft !== undefined) store({ ...draft, name });
}
