// The views of one program.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { it } from "node:test";
import { makeWork } from "../../playground/src/work.ts";
import { lines, locate, press, run, settled, showView, text } from "../browser.js";

const BASM = makeWork("basm", "[main] [\nINCR 0 3;\nIN 1;\nOUT 1;\n]", "a");

function command(...args) {
  return String(spawnSync(locate("brainfold"), [...args, "--lang", BASM.lang, "-e", BASM.program]).stdout);
}

export default function views(visitor) {
  it("shows the Brainfuck and the explanation that the command gives", async (test) => {
    const page = await visitor.play(test, BASM);
    await showView(page, "explain");
    assert.equal(await lines(page, "explain-text"), command("explain"));
    await showView(page, "commands");
    assert.equal((await lines(page, "commands-text")).replaceAll("\n", ""), command("build").trim());
    await page.click("#editor .cm-line:nth-child(2)");
    await page.waitForSelector(".marked");
    assert.equal(await text(page, ".marked"), "+++");
  });

  it("shows what each macro call expands to, or its error", async (test) => {
    const page = await visitor.play(test, makeWork("rust", "bf_array!(element = u8, from = cells; +[.[->++<]>]);\nassert!(BF!(,I,O) != bf!(-.));"));
    const expected = /^\/\/ bf_array! on line 1\n\[1u8, 2u8, .*128u8\]\n\n\/\/ BF! on line 2\n"\(1\)"\n\n\/\/ bf! on line 2 is an error\n$/;
    assert.match(await lines(page, "rust-text"), expected);
    assert.match(await text(page, "#messages .error"), /the output is not UTF-8/);
    for (const [program, error] of [["bf!(+[)", /not made of Rust tokens/], ["bf_rules!(+)", /no call/], ['bf!(include_str!("/a.b"))', /has no file/]]) {
      await run(page, makeWork("rust", program));
      assert.match(await text(page, "#messages .error"), error);
    }
  });

  it("writes a program as a call that expands to its output", async (test) => {
    const page = await visitor.play(test);
    const calls = [
      [makeWork("pythonic", 'import "io/input"\nprint("#", readline())', '\\"é'), '"# \\\\\\"é"'],
      [{ ...makeWork("bf", "\r,.,.", "", { cells: "u16", eof: "max" }), input: Uint8Array.of(0x80) }, 'b"\\x80\\xFF"'],
    ];
    for (const [work, literal] of calls) {
      await run(page, work);
      await showView(page, "rust");
      await press(page, "Expand it");
      await settled(page);
      assert.equal((await lines(page, "rust-text")).split("\n")[1], literal);
    }
  });
}
