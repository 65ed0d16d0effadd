// Makes a chapter of a page, a source file or a folder.

import { posix } from "node:path";
import { toFragment } from "../playground/src/link.ts";
import { type Example, exampleOfBlock, workOfFile } from "./examples.ts";
import { type Edit, fenced, Markdown } from "./markdown.ts";
import { addressFrom, chapterOf, entriesOf, kindOf, read } from "./tree.ts";

export interface Chapter {
  /** As Markdown. */
  readonly title: string;
  readonly text: string;
  /** The files and folders that it links to, in order. */
  readonly links: readonly string[];
}

/** The chapter that says how to get the source. */
export const SOURCE = "source/index.md";

const HIGHLIGHTED_AS: Partial<Record<string, string>> = {
  // As `rust`, a line that starts with `#` could be hidden.
  ".rs": "rs",
  ".toml": "toml",
  ".bfun": "python",
  ".js": "js",
  ".ts": "ts",
};

export async function pageChapter(path: string): Promise<Chapter> {
  const page = new Markdown(read(path));
  const [edits, links]: [Edit[], string[]] = [[], []];
  for (const reference of page.references) {
    const [, file, anchor = ""] = /^([^:#]+)(#.*)?$/.exec(reference.url) ?? [];
    if (file === undefined) continue;
    const target = posix.join(posix.dirname(path), decodeURI(file)).replace(/\/$/, "");
    if (kindOf(target) === undefined) throw new Error(`${path} links to ${file}, which does not exist`);
    links.push(target);
    edits.push(page.redirect(reference, linkTo(target, path) + anchor));
  }
  for (const block of page.blocks) {
    const example = exampleOfBlock(block);
    if (example !== undefined) edits.push(page.follow(block, await playgroundLink(example, path)));
  }
  // The pages are written for one who has the source, and a reader of the site must first get it.
  edits.push(...page.linkWords(/\bcheckout\b|\bclone the repository\b/g, addressFrom(path, SOURCE)));
  return { title: page.title ?? path, text: page.edited(edits), links };
}

export async function fileChapter(path: string): Promise<Chapter> {
  const work = workOfFile(path);
  const code = fenced(read(path), HIGHLIGHTED_AS[posix.extname(path)] ?? "text");
  const link = work === undefined ? "" : await playgroundLink({ work }, path);
  return sourceChapter(path, `${code}\n\n${link}`, []);
}

export function folderChapter(path: string): Chapter {
  const entries = entriesOf(path);
  const name = (entry: string) => posix.basename(entry) + (kindOf(entry) === "folder" ? "/" : "");
  const items = entries.map((entry) => `- [\`${name(entry)}\`](${linkTo(entry, path)})`);
  return sourceChapter(path, items.join("\n"), entries);
}

function sourceChapter(path: string, body: string, links: string[]): Chapter {
  const title = `\`${path}\``;
  return { title, text: `# ${title}\n\n${body}\n`, links };
}

function linkTo(target: string, from: string): string {
  return addressFrom(from, chapterOf(target));
}

async function playgroundLink({ work, view }: Example, from: string): Promise<string> {
  const address = `${addressFrom(from, "playground")}/${view === undefined ? "" : `?view=${view}`}${await toFragment(work)}`;
  return `<p class="try-it"><a href="${address}">Open in the playground</a></p>`;
}
