// What the manual prints as a command's output, or as a call's error, is what the engine gives.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { test } from "node:test";
import { errorsOf, exampleOfBlock } from "../book/examples.ts";
import { Markdown } from "../book/markdown.ts";
import { pages, read, ROOT } from "../book/tree.ts";
import { locate } from "./browser.js";

/** Fails unless `actual` is `printed`, in which `…` stands for any text. */
function assertPrints(actual, printed) {
  const parts = printed.trim().split(/\s*…\s*/).map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  if (!new RegExp(`^${parts.join("[^]*")}$`).test(actual.trim())) assert.equal(actual.trim(), printed.trim());
}

/** Runs `command` beside the project's examples, and the programs of `blocks` that open with a file's name. */
function transcript(context, command, blocks) {
  const cwd = mkdtempSync(join(tmpdir(), "brainfold-manual-"));
  context.after(() => rmSync(cwd, { recursive: true }));
  symlinkSync(join(ROOT, "examples"), join(cwd, "examples"));
  for (const { value } of blocks) {
    const name = /^(?:#|\/\/) (\w+\.\w+)\n/.exec(value)?.[1];
    if (name !== undefined) writeFileSync(join(cwd, name), `${value}\n`);
  }
  const PATH = [dirname(locate("brainfold")), process.env.PATH].join(delimiter);
  const { stdout, stderr } = spawnSync("bash", ["--norc", "-c", command], { cwd, env: { PATH }, encoding: "utf8" });
  // On a terminal, a message starts a line.
  return stdout.replace(/[^\n]$/, "$&\n") + stderr;
}

for (const path of pages()) {
  const { blocks } = new Markdown(read(path));
  for (const [index, block] of blocks.entries()) {
    const [name, before] = [`${path}:${block.position.start.line}`, blocks[index - 1]];
    const [, command, printed] = /^\$ (brainfold .*)\n([^]*)/.exec(block.value) ?? [];
    if (command !== undefined) test(`${name} is what the command prints`, (context) => assertPrints(transcript(context, command, blocks), printed));
    // The errors of rustc itself are the course's to test.
    if (before?.lang !== "rust,compile_fail" || !/^error: .*\n *--> <literal>/.test(block.value)) continue;
    test(`${name} is the error of the call above it`, () => {
      const { work } = exampleOfBlock(before);
      const [{ text }] = errorsOf(work, work.lang === "rust" ? "expand" : "run");
      assertPrints(text.replaceAll("<program>", "<literal>"), block.value);
    });
  }
}
