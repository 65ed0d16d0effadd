// Writes the source of the book to the folder that it is given: the README, `docs/` and all that they link to.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { type Chapter, fileChapter, folderChapter, pageChapter, SOURCE } from "./chapters.ts";
import { licencesChapter } from "./licences.ts";
import { Markdown } from "./markdown.ts";
import { chapterOf, kindOf, pages, read, ROOT } from "./tree.ts";

const HOME = "README.md";
const COURSE = "docs/course/README.md";
/** The README cannot hold these links itself, since it is also read where there is no site. */
const INVITATION = `**[Try it in the playground](playground/)**, or **[take the course](${chapterOf(COURSE)})**.`;

const [folder] = process.argv.slice(2);
if (folder === undefined) throw new Error("usage: main.ts FOLDER");

const write = (path: string, text: string) => {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
};

const chapters = new Map<string, Chapter>();
// A set visits what is added to it meanwhile.
const paths = new Set(pages());
for (const path of paths) {
  const kind = kindOf(path);
  if (kind === "picture") {
    cpSync(join(ROOT, path), join(folder, path));
    continue;
  }
  const chapter = await { page: pageChapter, file: fileChapter, folder: folderChapter }[kind ?? "file"](path);
  chapters.set(path, chapter);
  for (const link of chapter.links) paths.add(link);
  write(chapterOf(path), path === HOME ? chapter.text.replace(/^#.*\n\n(.+\n)+/, `$&\n${INVITATION}\n`) : chapter.text);
}

const sources = [...chapters.keys()].filter((path) => kindOf(path) !== "page").sort();
const linked = new Set(pages().flatMap((page) => chapters.get(page)?.links ?? []));
const lessons = inOrderOf(COURSE).filter((path) => path.startsWith(dirname(COURSE)));
const manual = inOrderOf(HOME).filter((path) => path !== COURSE && !lessons.includes(path));

const index = sources.filter((path) => linked.has(path)).map((path) => `- [\`${path}\`](../${chapterOf(path)})`);
write(SOURCE, `# The source

Download [brainfold.tar.gz](brainfold.tar.gz), and unpack it with \`tar xf brainfold.tar.gz\`. The folder \`brainfold\` is what the
manual and the course call a checkout, or a clone of the repository. Run their commands there.

They link to these files:

${index.join("\n")}
`);
// Only what is committed, since a stray file could be private.
execFileSync("git", ["archive", "--prefix=brainfold/", "--output", resolve(folder, "source/brainfold.tar.gz"), "HEAD"], { cwd: ROOT });
cpSync(join(import.meta.dirname, "additions.js"), join(folder, "additions.js"));
write("licences.md", licencesChapter(write));
write("SUMMARY.md", [
  entry(HOME),
  "\n# The manual\n",
  ...manual.map((path) => `- ${entry(path)}`),
  "\n# The course\n",
  ...[COURSE, ...lessons].map((path) => `- ${entry(path)}`),
  `\n---\n\n- [The source](${SOURCE})`,
  ...sources.map((path) => `  - ${entry(path)}`),
  "- [Licences](licences.md)",
].join("\n"));

/** The other pages, in the order in which the tables of `index` list them. */
function inOrderOf(index: string): string[] {
  const rows = read(index).split("\n").filter((line) => line.startsWith("| ["));
  const links = new Markdown(rows.join("\n")).references.map(({ url }) => posix.join(posix.dirname(index), url));
  const rank = (path: string) => (links.includes(path) ? links.indexOf(path) : links.length);
  return pages().filter((path) => path !== index).sort((one, other) => rank(one) - rank(other));
}

function entry(path: string): string {
  return `[${chapters.get(path)?.title ?? path}](<${chapterOf(path)}>)`;
}
