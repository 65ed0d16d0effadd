// The fragment of a link: `#v1/DATA/`. People keep links, so every later release must read this form.
//
// DATA is base64url, without padding, of a zlib stream (RFC 1950), whose checksum shows damage.
// The stream holds one line of JSON in UTF-8, a line feed, and then the input, byte for byte:
//
//     {"lang":"bf","program":",[.,]","options":{"cells":"u16"}}
//
// The last `/` may be missing. It is there because Markdown drops a `_` from the end of an address.
// Punctuation may follow, since a link in a sentence is often copied with its `.` or `)`.
//
// A release may add a language, an option or a word, and may raise a default limit. It may not
// remove one, or change what it means. An option that is left out has the release's default.
// A reader refuses what it does not know.

import { type Bytes, isLanguage, isOption, OPTIONS, type Options, type Work } from "./work.ts";

/** The most bytes that a link unpacks to. A short link could otherwise fill the memory. */
const MAX_UNPACKED = 64 << 20;
const LINE_FEED = 10;

const PROBLEMS = {
  damaged: "This link is damaged, or was cut short. Ask for it again, and copy all of it.",
  newer: "This link needs a newer playground. Open it on the site that made it.",
  large: "A link holds at most 64 MiB of program and input, and this is more.",
} as const;

/** Why a link cannot be made or opened, in words for its user. */
export class LinkError extends Error {
  constructor(readonly problem: keyof typeof PROBLEMS) {
    super(PROBLEMS[problem]);
  }
}

/** The fragment for `work`, with its `#`. */
export async function toFragment({ lang, program, options, input }: Work): Promise<string> {
  const unpacked = new Blob([JSON.stringify({ lang, program, options }), "\n", input]);
  if (unpacked.size > MAX_UNPACKED) throw new LinkError("large");
  const packed = await readAll(unpacked.stream().pipeThrough(new CompressionStream("deflate")));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1/${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}/`;
}

/** The work in a fragment. Throws a `LinkError` unless all of it is whole and understood. */
export async function fromFragment(fragment: string): Promise<Work> {
  const [, data, rest = ""] = /^#v1\/([\w-]*)(.*)/.exec(fragment) ?? [];
  if (data === undefined || /[a-z\d]/i.test(rest.replace(/%[\da-f]{2}/gi, ""))) throw new LinkError(/^#v([2-9]|[1-9]\d+)\//.test(fragment) ? "newer" : "damaged");
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const unpacked = await readAll(packed.stream().pipeThrough(new DecompressionStream("deflate")));
    const end = unpacked.indexOf(LINE_FEED);
    if (end < 0) throw new LinkError("damaged");
    const header: unknown = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(unpacked.subarray(0, end)));
    return { ...checkHeader(header), input: unpacked.slice(end + 1) };
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError("damaged");
  }
}

function checkHeader(header: unknown): Omit<Work, "input"> {
  const { lang, program, options, ...unknown } = checkObject(header);
  if (typeof lang !== "string" || typeof program !== "string") throw new LinkError("damaged");
  if (!isLanguage(lang) || Object.keys(unknown).length > 0) throw new LinkError("newer");
  return { lang, program, options: checkOptions(options) };
}

function checkOptions(options: unknown): Options {
  const checked: Options = {};
  for (const [name, value] of Object.entries(checkObject(options))) {
    if (!isOption(name)) throw new LinkError("newer");
    if (typeof value !== "string") throw new LinkError("damaged");
    const words: readonly string[] = OPTIONS[name];
    // A number stays as it was typed, since the engine reads it.
    if (words.length > 0 && !words.includes(value)) throw new LinkError("newer");
    checked[name] = value;
  }
  return checked;
}

function checkObject(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw new LinkError("damaged");
  return { ...value };
}

async function readAll(stream: ReadableStream<Bytes>): Promise<Bytes> {
  const reader = stream.getReader();
  const chunks: Bytes[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > MAX_UNPACKED) throw new LinkError("large");
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
