// The user's drafts, in `localStorage`. People keep work there, so every later release must read this form.
//
// Nothing but `remove` takes a draft away, and no tab's edit destroys what another tab shows.

import { toFragment } from "./link.ts";
import { LANGUAGES, type Work } from "./work.ts";

/** This and a random name are the key of a draft. Its value is the other fields, as JSON. */
const PREFIX = "brainfold/draft/";
/** Each keystroke packs the input again, and all the drafts share a few megabytes. */
const MAX_INPUT = 256 << 10;

export interface Draft {
  readonly key: string;
  /** The language, and how the program starts. */
  readonly title: string;
  readonly savedAt: number;
  /** The work, in the form of a link. */
  readonly fragment: string;
  /** What its owner called it. This and `inputStart` may be missing from storage. */
  readonly name: string;
  readonly inputStart: string;
}

/** How much of the work a reload would find, unless a later edit was saved in its place. */
export type Saved = "all" | "all but the input" | "nothing" | "overtaken";

/** The drafts that the browser refused, by key. They last as long as the page. */
const refused = new Map<string, Draft>();
/** Packing takes a moment, and the writes must keep their order. */
let writing: Promise<unknown> = Promise.resolve();

/** What `use` gives, unless the browser refuses storage or that is full or damaged. */
export function ifPossible<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** The newest first. */
export function drafts(): Draft[] {
  const stored = (ifPossible(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
  const all = [...new Set([...stored, ...refused.keys()])].flatMap((key) => find(key) ?? []);
  return all.sort((one, other) => other.savedAt - one.savedAt);
}

export function find(key: string): Draft | undefined {
  return refused.get(key) ?? ifPossible(() => read(key));
}

function read(key: string): Draft | undefined {
  const { title, savedAt, fragment, name = "", inputStart = "" } = JSON.parse(localStorage.getItem(key) ?? "") as Record<string, unknown>;
  const isWhole = typeof title === "string" && typeof savedAt === "number" && typeof fragment === "string";
  return isWhole ? { key, title, savedAt, fragment, name: String(name), inputStart: String(inputStart) } : undefined;
}

/** Tells whether the browser took it. */
export function store(draft: Draft): boolean {
  const { key, ...fields } = draft;
  refused.set(key, draft);
  ifPossible(() => {
    localStorage.setItem(key, JSON.stringify(fields));
    refused.delete(key);
  });
  return !refused.has(key);
}

export function remove(key: string): void {
  refused.delete(key);
  ifPossible(() => localStorage.removeItem(key));
  // There may be room for these now.
  for (const draft of [...refused.values()]) store(draft);
}

export function holdsInput(work: Work): boolean {
  return work.input.length <= MAX_INPUT;
}

export function areAllStored(): boolean {
  return refused.size === 0;
}

/** Waits until every edit so far is in its draft. */
export async function written(): Promise<void> {
  await writing;
}

/** Saves the edits of one piece of work. An example, a link or a new program gets its draft at the first. */
export class Saver {
  key: string | undefined;
  /** The draft as this tab last read or wrote it. */
  #known: Draft | undefined;
  #latest: Work | undefined;

  constructor(draft?: Draft) {
    [this.key, this.#known] = [draft?.key, draft];
  }

  /** If another tab has changed the draft, this tab's version becomes a draft of its own. */
  reconcile(): void {
    const known = this.#known;
    if (known === undefined) return;
    const stored = find(known.key);
    if (stored?.fragment === known.fragment) return;
    // Several tabs may show this version, and one copy will do.
    const copy = () => drafts().find(({ fragment }) => fragment === known.fragment) ?? copyOf(known);
    this.#known = stored === undefined ? undefined : copy();
    this.key = this.#known?.key;
  }

  save(work: Work): Promise<Saved> {
    this.reconcile();
    const key = (this.key ??= newKey());
    const hasInput = holdsInput(work);
    this.#latest = work;
    const write = async (): Promise<Saved> => {
      // Packing each keystroke in turn could fall far behind the typing.
      if (work !== this.#latest) return "overtaken";
      const input = hasInput ? work.input : new Uint8Array();
      const fragment = await toFragment({ ...work, input });
      const title = `${LANGUAGES[work.lang]}: ${start(work.program)}`;
      const inputStart = start(new TextDecoder().decode(input.subarray(0, 256)));
      this.#known = { key, title, savedAt: Date.now(), fragment, name: find(key)?.name ?? "", inputStart };
      if (!store(this.#known)) return "nothing";
      return hasInput ? "all" : "all but the input";
    };
    return (writing = writing.then(write).catch((): Saved => "nothing"));
  }
}

function copyOf(draft: Draft): Draft {
  const copy = { ...draft, key: newKey(), name: draft.name && `${draft.name} (copy)` };
  store(copy);
  return copy;
}

function newKey(): string {
  return PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

function start(text: string): string {
  return /\S.{0,31}/u.exec(text)?.[0] ?? "";
}
