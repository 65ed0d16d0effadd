// Decides which examples the playground can run, by giving them to its engine.

import { readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { parseArgs } from "node:util";
import type { Code } from "mdast";
import { carryOut } from "../playground/src/engine.ts";
import { INPUTS } from "../playground/src/inputs.ts";
import type { Message } from "../playground/src/protocol.ts";
import { type Bytes, isLanguage, isOption, type Language, makeWork, type Options, type Work } from "../playground/src/work.ts";
import { kindOf, read, ROOT } from "./tree.ts";

const module = new WebAssembly.Module(readFileSync(join(ROOT, "site/generated/playground_bg.wasm")));

const EXTENSIONS: Partial<Record<string, Language>> = {
  ".b": "bf",
  ".basm": "basm",
  ".bfx": "brainfix",
  ".bfun": "pythonic",
  ".bfasm": "bfasm",
};

/** Work for the playground, and the view that shows what its example does, unless that is the first. */
export interface Example {
  readonly work: Work;
  readonly view?: "explain" | "stepper" | undefined;
}

/** What the playground makes of a block of code, if anything. */
export function exampleOfBlock(block: Code): Example | undefined {
  if (block.lang === "sh" || block.lang === "console" || block.value.startsWith("$ ")) return command(block.value);
  const work = workOfBlock(block);
  return work && { work };
}

function workOfBlock({ lang, value }: Code): Work | undefined {
  const [language, ...attributes] = (lang ?? "").split(",");
  const input = [...value.matchAll(/^# input: (.*\n)/gm)].map(([, line]) => line).join("");
  if (language === "python") return [makeWork("pythonic", `${value}\n`, input)].find((work) => succeeds(work, "commands"));
  // Rows of commands, each perhaps with a comment beside it.
  const isBrainfuck = language === "text" && value.split("\n").every((row) => /^[-+<>.,[\]]+( {2}.*)?$/.test(row));
  if (isBrainfuck) return [{ ...makeWork("bf", `${value}\n`), input: inputOf(value) }].find((work) => succeeds(work, "run"));
  if (language !== "rust" || /\b(include_str|include_bytes|env)!/.test(value)) return undefined;
  // The lines that rustdoc hides.
  const rust = makeWork("rust", `${value.replace(/^ *#( .*)?(\n|$)/gm, "")}\n`);
  const shouldFail = attributes.includes("compile_fail");
  const hasCall = /\b(bf|BF|bf_(?!rules)\w+)!/.test(rust.program);
  if (!hasCall || succeeds(rust, "expand") === shouldFail) return undefined;
  const program = programOfCall(rust.program);
  return program !== undefined && succeeds(program, "run") !== shouldFail ? program : rust;
}

/** The bytes that a comment in `brainfuck` names, or else a word, if it reads. */
function inputOf(brainfuck: string): Bytes {
  const numbers = /on the bytes (\d[\d ]*)/.exec(brainfuck)?.[1]?.trim().split(" ");
  return numbers === undefined ? new TextEncoder().encode(brainfuck.includes(",") ? "stressed" : "") : Uint8Array.from(numbers, Number);
}

/** The program in a file, if it is one that needs no other file. */
export function workOfFile(path: string, input = INPUTS[basename(path)], options: Options = {}): Work | undefined {
  const lang = EXTENSIONS[extname(path)];
  if (lang === undefined || kindOf(path) !== "file" || path.includes("/library/")) return undefined;
  return [makeWork(lang, read(path), input, options)].find((work) => succeeds(work, "commands"));
}

/** The program of an example whose one call is `bf!(lang = …; "…")`. In its own language, it has all the views. */
function programOfCall(rust: string): Work | undefined {
  const call = /\bbf!\((?<settings>(?:\w+ = (?:\w+|"[^"\\]*")[,;]\s*)+)(?:r#"(?<raw>.*?)"#|"(?<plain>[^"\\]*)")\)/s.exec(rust);
  if (call === null || rust.match(/\bbf\w*!/g)?.length !== 1) return undefined;
  const { settings = "", raw, plain } = call.groups ?? {};
  const pairs = [...settings.matchAll(/(\w+) = (?:(\w+)|"([^"]*)")/g)].map(([, name = "", word, text]) => [name, word ?? text]);
  const { lang = "bf", input, ...options } = Object.fromEntries(pairs) as Partial<Record<string, string>>;
  if (!isLanguage(lang) || !Object.keys(options).every(isOption)) return undefined;
  return makeWork(lang, unindent(raw ?? plain ?? ""), input, options);
}

/** The program of the first `brainfold` command in a shell's text, if the playground has all of its flags. */
function command(shell: string): Example | undefined {
  const [, verb, line = ""] = /^(?:\$ )?brainfold (?:(run|explain|trace) )?(.*?)(?: {2,}#.*)?$/m.exec(shell) ?? [];
  const args = [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const [text, flag] = [{ type: "string" }, { type: "boolean" }] as const;
  const options = { e: text, input: text, html: text, debug: flag };
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const set = values.debug ? { debug: "true" } : {};
    const work = values.e === undefined ? workOfFile(positionals[0] ?? "", values.input, set) : makeWork("bf", `${values.e}\n`, values.input, set);
    return work && { work, view: verb === "trace" ? "stepper" : verb === "explain" ? verb : undefined };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code?.startsWith("ERR_PARSE_ARGS")) return undefined;
    throw error;
  }
}

function unindent(text: string): string {
  const indent = /^\n( *)/.exec(text)?.[1] ?? "";
  return `${text.replaceAll(`\n${indent}`, "\n").trim()}\n`;
}

function succeeds(work: Work, kind: "commands" | "run" | "expand"): boolean {
  return errorsOf(work, kind).length === 0;
}

export function errorsOf(work: Work, kind: "commands" | "run" | "expand"): Message[] {
  const errors: Message[] = [];
  carryOut({ module, task: { kind }, work }, (report) => {
    if (report.kind === "message" && report.message.level === "error") errors.push(report.message);
  });
  return errors;
}
