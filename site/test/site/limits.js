// No program can freeze the tab.

import assert from "node:assert/strict";
import { it } from "node:test";
import { toFragment } from "../../playground/src/link.ts";
import { makeWork } from "../../playground/src/work.ts";
import { follow, lines, press, run, settled, showView, text } from "../browser.js";

export default function limits(visitor) {
  it("gives a program that runs away or nests deeply the usual error", async (test) => {
    const page = await visitor.play(test);
    const calls = Array.from({ length: 2000 }, (_, n) => `function f${n}() { f${n + 1}(); }`).join("\n");
    const refused = [
      [makeWork("bf", "+[]"), /this loop never ends/],
      [makeWork("pythonic", "while (1) n += 1", "", { max_steps: "1_000_000" }), /did not end within `max_steps/],
      [makeWork("bf", "+[>+]"), /the tape grew past `max_tape[^]*16_777_216/],
      [makeWork("bf", "+[.]"), /the output grew past `max_output[^]*1_048_576[^]*up to `max_output = 16_777_216`/],
      [makeWork("bf", "+[.]", "", { max_output: "16_777_216" }), /help: the playground holds no more/],
      [makeWork("pythonic", 'import "./mine.bfun"'), /help: the playground has no files/],
      [makeWork("bf", "+[.]", "", { max_output: "1_000_000_000" }), /holds at most 16_777_216 bytes/],
      [makeWork("bf", "+", "", { max_steps: "many" }), /takes a whole number/],
      [makeWork("bf", "[".repeat(100_000)), /unmatched `\[`/],
      [makeWork("pythonic", `x = ${"(".repeat(300)}`), /nest/],
      [makeWork("basm", `[main] ${"[".repeat(100_000)}`), /nest/],
      [makeWork("brainfix", `function main() { f0(); }\n${calls}\nfunction f2000() { print 1; }`), /nest/],
      [makeWork("rust", "bf!(+[>+])"), /the tape grew past `max_tape[^]*16_777_216/],
      [makeWork("rust", `bf_expr!(input = "${"(".repeat(300)}${")".repeat(300)}"; ,[.,])`), /nest|deep/],
    ];
    for (const [work, error] of refused) {
      await run(page, work);
      assert.match(await text(page, "#messages .error pre"), error, work.program.slice(0, 40));
    }
    const deep = `+${"[".repeat(100_000)}-${"]".repeat(100_000)}${"+".repeat(33)}.`;
    await run(page, makeWork("rust", `bf!(${deep})`));
    assert.match(await lines(page, "rust-text"), /"!"/);
    await run(page, makeWork("bf", deep));
    assert.equal(await lines(page, "output-text"), "!");
    for (const view of ["explain", "stepper"]) {
      await showView(page, view);
      assert.equal(await text(page, "#messages"), "", view);
    }
  });

  it("shows no more than a hundred errors and a hundred warnings", async (test) => {
    const page = await visitor.play(test, makeWork("rust", `bf!(lang = letters; IBSIE);\n${"bf!(cells = u7; +);\n".repeat(3000)}`));
    for (const level of ["error", "warning"]) {
      const texts = await page.$$eval(`#messages .${level} pre`, (all) => all.map((it) => it.textContent));
      assert.deepEqual(texts.slice(100), [`${level}: there are more ${level}s than these 100`]);
    }
  });

  it("shows a literal of many megabytes", async (test) => {
    const call = 'bf!(max_output = 9_000_000, cells = u32, read = decimal, input = "9000000 97"; ,>,<[>.<-])';
    const page = await visitor.play(test, makeWork("rust", call));
    assert.equal(await text(page, "#messages"), "");
    assert.match(await lines(page, "rust-text"), /\n"a{100}/);
  });

  it("shows output and steps while a program runs, and stops it", async (test) => {
    const page = await visitor.play(test);
    await follow(page, await toFragment(makeWork("pythonic", 'print("so far") while (1) n += 1', "", { max_steps: "0xffffffffff" })));
    await page.getByText(/^Running… \d+(,\d+){2,} steps/).waitFor();
    assert.equal(await lines(page, "output-text"), "so far");
    await press(page, "Stop");
    assert.match(await text(page, "#status"), /^Stopped after [\d,]+ steps$/);
  });

  it("names a file that is missing or broken, keeps the text, and runs once that is put right", async (test) => {
    const faults = [
      ["engine.wasm", undefined, /could not load engine.wasm\n.*404/],
      ["worker.js", undefined, /could not load worker.js/],
      ["engine.wasm", Buffer.from("\0asm\x01\0\0\0", "latin1"), /the playground's worker died/],
    ];
    for (const [file, body, error] of faults) {
      visitor.replaced.set(`playground/${file}`, body);
      const page = await visitor.play(test, makeWork("bf", ",[.,]", "kept")).finally(() => visitor.replaced.clear());
      assert.match(await text(page, "#messages .error"), error);
      assert.equal(await lines(page, "editor"), ",[.,]");
      await (body === undefined ? press(page, "Run") : page.reload());
      await settled(page);
      assert.equal(await lines(page, "output-text"), "kept");
    }
  });

  it("shows the call of a program that would run for hours", async (test) => {
    const page = await visitor.play(test);
    await follow(page, await toFragment(makeWork("pythonic", "while (1) n += 1", "", { max_steps: "0xffffffffffff" })));
    await showView(page, "rust");
    assert.match(await lines(page, "rust-text"), /brainfold::bf!\(lang = pythonic/);
  });
}
