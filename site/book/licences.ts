// The chapter with the notices of all that the site bundles.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fenced } from "./markdown.ts";
import { ROOT } from "./tree.ts";

const SITE = join(ROOT, "site");

/** What this needs of `cargo metadata`. */
interface Metadata {
  packages: { id: string; name: string; license: string | null; source: string | null; manifest_path: string; targets: { kind: string[] }[] }[];
  resolve: { nodes: { id: string; deps: { pkg: string; dep_kinds: { kind: string | null }[] }[] }[] };
}

type Part = readonly [name: string, folder: string, licence?: string | null];

/** The text of the chapter. `write` takes a file that it links to. */
export function licencesChapter(write: (path: string, text: string) => void): string {
  const users = new Map<string, Set<string>>();
  for (const [name, folder, licence] of [["brainfold", ROOT] as Part, ...scripts(), ...crates()]) {
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|unlicense|copying|copyright|notice)/i.test(file)).map((file) => join(folder, file));
    // Some crates ship none. The Apache licence names no holder, so any copy of it serves.
    if (files.length === 0 && licence?.split(" OR ").includes("Apache-2.0")) files.push(join(ROOT, "LICENSE-APACHE"));
    if (files.length === 0) throw new Error(`the site bundles ${name}, but ${folder} has no licence file`);
    for (const file of files) {
      const text = readFileSync(file, "utf8");
      users.set(text, (users.get(text) ?? new Set<string>()).add(name));
    }
  }
  const notices = [...users].map(([text, names]) => `**${[...names].join(", ")}**\n\n${fenced(text, "text")}`);
  return `# Licences

The book's styles and scripts come from [mdBook](https://github.com/rust-lang/mdBook), where their source is, under the
[Mozilla Public License 2.0](https://mozilla.org/MPL/2.0/). The libraries, icons and fonts that it adds carry their own notices.

The playground holds parts of [Rust's standard library](${standardLibrary(write)}), and of these:

${notices.join("\n\n")}
`;
}

/** The npm packages that the bundler read. */
function scripts(): Part[] {
  const inputs = JSON.parse(readFileSync(join(SITE, "generated/bundled.json"), "utf8")) as string[];
  const names = new Set(inputs.flatMap((path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  return [...names].sort().map((name) => [name, join(SITE, "node_modules", name)]);
}

/** The crates of others that the WebAssembly links. */
function crates(): Part[] {
  const json = output("cargo", "metadata", "--format-version", "1", "--filter-platform", "wasm32-unknown-unknown");
  const { packages, resolve } = JSON.parse(json) as Metadata;
  const macros = packages.filter(({ targets }) => targets.some(({ kind }) => kind.includes("proc-macro"))).map(({ id }) => id);
  // A set visits what is added to it meanwhile.
  const linked = new Set(packages.filter(({ name }) => name === "playground").map(({ id }) => id));
  for (const id of linked) {
    for (const { pkg, dep_kinds } of resolve.nodes.find((node) => node.id === id)?.deps ?? []) {
      if (dep_kinds.some(({ kind }) => kind === null) && !macros.includes(pkg)) linked.add(pkg);
    }
  }
  const others = packages.filter(({ id, source }) => linked.has(id) && source !== null);
  return others.map(({ name, manifest_path, license }) => [name, dirname(manifest_path), license]);
}

/** The address of its notices. Some distributions leave them out of the toolchain. */
function standardLibrary(write: (path: string, text: string) => void): string {
  const notices = join(output("rustc", "--print", "sysroot"), "share/doc/rust/COPYRIGHT-library.html");
  if (!existsSync(notices)) return "https://github.com/rust-lang/rust/blob/master/COPYRIGHT";
  write("licences-of-rust.html", readFileSync(notices, "utf8"));
  return "licences-of-rust.html";
}

function output(command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd: SITE, encoding: "utf8", maxBuffer: Infinity }).trim();
}
