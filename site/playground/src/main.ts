// Joins the parts of the page to the user's work.

import { byId, element } from "./dom.ts";
import { areAllStored } from "./drafts.ts";
import { Editor } from "./editor.ts";
import { InputBox } from "./input.ts";
import { LinkError, toFragment } from "./link.ts";
import { makeMenus } from "./menu.ts";
import { clearNotice, copy, showNotice } from "./notice.ts";
import { OptionsForm } from "./options.ts";
import { Results } from "./results.ts";
import { Tab } from "./tab.ts";
import { followTheme } from "./theme.ts";
import { type Language, LANGUAGES, makeWork, type Work } from "./work.ts";

/** Firefox opens no longer address. */
const MAX_ADDRESS = 1 << 20;

const tab = new Tab(show);
const editor = new Editor({
  // What is typed or pasted over a whole program is another program.
  onReplace: () => tab.leaveDraft(),
  // The editor takes no changes while it reports one.
  onEdit: (program) => queueMicrotask(() => edit({ program })),
  onCursor: showCursor,
  onLineNumberClick: (line) => results.stepFrom(line),
});
const input = new InputBox((input) => edit({ input }));
const options = new OptionsForm((options) => edit({ options }));
const results = new Results(editor, tab.work, (call) => tab.open(call, "the call"));
const language = byId("language", HTMLSelectElement);

language.append(...Object.entries(LANGUAGES).map(([lang, title]) => new Option(title, lang)));
language.onchange = () => {
  const lang = language.value as Language;
  document.body.dataset.lang = lang;
  editor.setLanguage(lang);
  edit({ lang });
};
results.views.output.onKeep = (bytes) => input.append(bytes);
makeMenus(tab);
followTheme(byId("theme"), () => results.views.stepper.showTheme());
byId("run").onclick = () => {
  results.run();
  results.reveal();
};
byId("new").onclick = () => {
  tab.open(makeWork(tab.work.lang, ""), "a new program");
  results.goTo(0);
};
byId("share").onclick = () => share().catch((error: unknown) => {
  if (!(error instanceof LinkError)) throw error;
  showNotice("problem", error.message);
});
byId("step-from").onclick = () => results.stepFrom(editor.line === 1 ? undefined : editor.line);
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) results.run();
});
addEventListener("beforeunload", (event) => {
  if (!areAllStored() || results.views.output.hasUnkept) event.preventDefault();
});
await tab.start();

function show(work: Work): void {
  language.value = document.body.dataset.lang = work.lang;
  editor.show(work);
  input.show(work.input);
  options.show(work.options);
  results.open(work, new URLSearchParams(location.search).get("view"));
  showCursor(1);
}

function edit(change: Partial<Work>): void {
  // Share's link holds the work as it was.
  if (document.getElementById("link") !== null) clearNotice();
  tab.edit({ ...tab.work, ...change });
  results.edit(tab.work);
}

function showCursor(line: number): void {
  byId("step-from").textContent = line === 1 ? "Step through" : `Step from line ${line}`;
  results.mark(line);
}

async function share(): Promise<void> {
  const { work } = tab;
  const address = location.origin + location.pathname + (await toFragment(work));
  if (address.length > MAX_ADDRESS) return showNotice("problem", "This is more than a link can hold. Shorten the input or the program.");
  const field = element("input", { id: "link", readOnly: true, value: address, ariaLabel: "Link" });
  const verb = (await copy(address)) ? "Copied. This link holds" : "Copy this link. It holds";
  if (work !== tab.work) return;
  showNotice("news", `${verb} the program, its options and its input.${results.caveat}`, field);
  field.select();
}
