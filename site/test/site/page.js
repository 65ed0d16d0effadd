// The playground as a newcomer meets it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { it } from "node:test";
import { gzipSync } from "node:zlib";
import { makeWork } from "../../playground/src/work.ts";
import { lines, press, run, sampled, settled, showView, SITE, text } from "../browser.js";

/** How the output or the error of each example starts, in the menu's order. */
const EXAMPLES = [
  /^Hi Ada!$/, /^desserts$/, /^\*{13}\n\* brainfold \*/, /this loop never ends/, /^\(1\)\(2\)\(4\).*\(8000\)$/, /^IBM$/,
  /^008 steps\n016 steps\n111 steps/, /^2 3 5 7 .* 97 $/, /3, 5, 17, 29, 42, 61, 88/, /^7381 \/ 2520$/, /#{20}/,
  /^1\n2\n6\n[^]*479001600/, /"IBM"[^]*32768/, /enum Register {\n {4}R0 = 1,/, /mod program {/,
];

export default function page(visitor) {
  it("opens on a program that has run, and downloads at most 1.2 MB compressed", async (test) => {
    visitor.asked.clear();
    const page = await visitor.play(test);
    assert.equal(await lines(page, "output-text"), "Hi Ada!");
    await showView(page, "stepper");
    assert.ok(visitor.asked.has("playground/engine.wasm"));
    const size = [...visitor.asked].reduce((sum, file) => sum + gzipSync(readFileSync(join(SITE, file))).length, 0);
    test.diagnostic(`${size} bytes`);
    assert.ok(size <= 1_200_000);
  });

  it("holds no path of the machine that built it", () => {
    const module = readFileSync(join(SITE, "playground/engine.wasm"), "latin1");
    assert.ok(module.includes("bf-engine/src/"));
    for (const folder of [homedir(), join(import.meta.dirname, "../../..")]) assert.ok(!module.includes(`${folder}/`), folder);
  });

  it("says that it needs a server, when its script does not load", async (test) => {
    visitor.replaced.set("playground/main.js", undefined);
    // `visit` would fail on the browser's own complaint.
    const page = await visitor.browser.newPage();
    test.after(() => page.close());
    await page.goto(`${visitor.address}playground/`).finally(() => visitor.replaced.clear());
    assert.match(await text(page, "#unloaded:not([hidden])"), /needs a file server/);
  });

  it("runs every example of the menu", async (test) => {
    const page = await visitor.play(test);
    for (const [index, expected] of EXAMPLES.entries()) {
      await press(page, "Examples");
      const entries = await page.$$("#menu-list button");
      assert.equal(entries.length, EXAMPLES.length);
      await entries[index].click();
      await settled(page);
      assert.match((await text(page, "#messages")) || (await text(page, "[role=tabpanel]:not([hidden]) .cm-line")), expected);
    }
  });

  sampled("opens a program at its first line", async (test) => {
    const page = await visitor.play(test, makeWork("bf", `${"one\n".repeat(300)}]`));
    await press(page, "Go to line 301");
    await page.waitForSelector("#editor .cm-gutterElement:text-is('299')");
    await run(page, makeWork("bf", "two\n".repeat(300)));
    assert.equal(await page.$eval("#editor .cm-scroller", ({ scrollTop }) => scrollTop), 0);
  });

  sampled("underlines errors and warnings where they belong", async (test) => {
    const page = await visitor.play(test);
    const places = [
      [makeWork("bf", "🦀 é\r\n🦀 +++[--] é"), "error", "[--]"],
      [makeWork("bf", "\uFEFF+++[--] "), "error", "[--]"],
      [makeWork("bf", "\uD83E +++[--] "), "error", "[--]"],
      [makeWork("rust", "\uFEFFbf!(cells = u7; +)"), "error", "u7"],
      [makeWork("bf", "+–+", "", { warnings: "warn" }), "warning", "–"],
      [makeWork("pythonic", 'x = 0\nprint("🦀", 5 / x)'), "error", "5 / x"],
      [makeWork("rust", "/* 🦀 */ bf!(cells = u7; +)"), "error", "u7"],
      [makeWork("rust", "bf!(warnings = warn; LOGO)"), "warning", "LOGO"],
    ];
    for (const [work, level, underlined] of places) {
      await run(page, work);
      assert.equal((await text(page, `.cm-lintRange-${level}`)).replaceAll("\n", ""), underlined);
      assert.ok((await text(page, "#messages pre")).startsWith(`${level}: `));
    }
  });

  sampled("works by keyboard, and matches brackets", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "", "keys"));
    const tabTo = async (selector) => {
      for (let presses = 0; (await page.$(`${selector}:focus`)) === null; presses++) {
        assert.ok(presses < 20, `Tab does not reach ${selector}`);
        await page.keyboard.press("Tab");
      }
    };
    await tabTo("#editor .cm-content");
    await page.keyboard.type(",[.,]");
    assert.equal(await text(page, ".cm-matchingBracket"), "[\n]");
    assert.equal(await text(page, "#editor .tok-keyword"), "[\n]");
    await page.keyboard.down("Control");
    await page.keyboard.press("Enter");
    await page.keyboard.up("Control");
    await press(page, "End input");
    await settled(page);
    assert.deepEqual([await lines(page, "editor"), await lines(page, "output-text")], [",[.,]", "keys"]);
    await tabTo("#output-tab");
    await page.keyboard.press("ArrowRight");
    await settled(page);
    assert.match(await lines(page, "explain-text"), /^5 commands became/);
    await page.focus("#open-menu");
    await page.keyboard.press("Enter");
    await page.waitForSelector("#menu[open]");
    await tabTo("#open-drafts");
    assert.equal(await page.$("#menu[open]"), null);
  });

  sampled("fits a phone in every view, and has two themes", async (test) => {
    const page = await visitor.play(test, makeWork("pythonic", "print(1 / 0)"), { width: 320, height: 640 });
    for (const view of ["output", "commands", "explain", "stepper", "rust"]) {
      await showView(page, view);
      const spills = await page.$$eval("html, section", (all) => all.filter((it) => it.scrollWidth > it.clientWidth).map(({ id }) => id));
      assert.deepEqual(spills, [], view);
    }
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const first = await background();
    await page.click("#theme");
    const second = await background();
    assert.notEqual(second, first);
    await page.reload();
    await settled(page);
    assert.equal(await background(), second);
  });
}
