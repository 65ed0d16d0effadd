// Finds links and code in Markdown, and changes the text around them and nothing else.

import type { Code, Definition, Image, Link, Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";

export type Reference = Link | Image | Definition;

export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

export class Markdown {
  readonly #nodes: Nodes[];

  constructor(readonly text: string) {
    this.#nodes = flatten(fromMarkdown(text));
  }

  /** The first heading, as Markdown. */
  get title(): string | undefined {
    const heading = this.#nodes.find(({ type }) => type === "heading");
    return heading && this.text.slice(...range(heading)).replace(/^#+\s*/, "");
  }

  get references(): Reference[] {
    return this.#nodes.filter((node) => "url" in node);
  }

  get blocks(): Code[] {
    return this.#nodes.filter((node) => node.type === "code");
  }

  /** The edit that makes `reference` lead to `url`. */
  redirect(reference: Reference, url: string): Edit {
    const [start, end] = range(reference);
    const from = this.text.lastIndexOf(reference.url, end - reference.url.length);
    if (from < start) throw new Error(`write the address ${reference.url} without escapes`);
    return { from, to: from + reference.url.length, text: url };
  }

  /** The edits that make each match of `words` in plain text a link to `url`. */
  linkWords(words: RegExp, url: string): Edit[] {
    const taken = new Set(this.#nodes.filter(({ type }) => type === "link" || type === "heading").flatMap(flatten));
    return this.#nodes.filter((node) => node.type === "text" && !taken.has(node)).flatMap((node) => {
      const [start, end] = range(node);
      const matches = [...this.text.slice(start, end).matchAll(words)];
      return matches.map(({ 0: text, index }) => ({ from: start + index, to: start + index + text.length, text: `[${text}](${url})` }));
    });
  }

  /** The edit that puts a paragraph after `block`, as deeply indented as that is. */
  follow(block: Code, paragraph: string): Edit {
    const [, end] = range(block);
    const indent = " ".repeat((block.position?.start.column ?? 1) - 1);
    return { from: end, to: end, text: `\n\n${indent}${paragraph}\n` };
  }

  edited(edits: readonly Edit[]): string {
    const lastFirst = edits.toSorted((one, other) => other.from - one.from);
    return lastFirst.reduce((all, { from, to, text }) => all.slice(0, from) + text + all.slice(to), this.text);
  }
}

/** `text` as a block of code, whatever fences it holds. */
export function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

function flatten(node: Nodes): Nodes[] {
  return [node, ...("children" in node ? node.children.flatMap(flatten) : [])];
}

function range({ position }: Nodes): [start: number, end: number] {
  return [position?.start.offset ?? 0, position?.end.offset ?? 0];
}
