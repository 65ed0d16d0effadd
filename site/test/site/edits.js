// Typing, and what the rest of the page makes of an edit.

import assert from "node:assert/strict";
import { it } from "node:test";
import { makeWork } from "../../playground/src/work.ts";
import { lines, press, run, sampled, settled, shared, showView, text, type } from "../browser.js";

const PHONE = { width: 390, height: 700 };

function isInSight(page, selector) {
  return page.$eval(selector, (it) => it.getBoundingClientRect().top >= -1 && it.getBoundingClientRect().bottom <= innerHeight + 1);
}

export default function edits(visitor) {
  it("copies and expands the call of the program as it is now", async (test) => {
    const page = await visitor.play(test, makeWork("bf", ",.", "a"));
    await page.evaluate(() => (navigator.clipboard.writeText = async (text) => (window.copied = text)));
    await showView(page, "rust");
    await type(page, "+.");
    await press(page, "Copy");
    await page.getByText("Copied.").waitFor();
    assert.match(await page.evaluate(() => window.copied), /",\.\+\."/);
    await type(page, "+.");
    await press(page, "Expand it");
    await page.waitForSelector("#rust-text .cm-line:has-text('abc')");
  });

  it("takes away the link of the program as it was", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "old"));
    await shared(page);
    await type(page, "er");
    assert.equal(await page.$("#link"), null);
    assert.equal((await shared(page)).program, "older");
  });

  it("keeps a dialogue through an edit and another view, and says that a link lacks it", async (test) => {
    const page = await visitor.play(test, makeWork("bf", ",[.,]"));
    await press(page, "Type more input");
    await page.fill("#prompt textarea", "one");
    await page.keyboard.press("Enter");
    await page.waitForSelector("button:text('Keep as input')");
    await type(page, " edited");
    assert.match(await text(page, "#status"), /edited since$/);
    await showView(page, "rust");
    await page.click("#output-tab");
    assert.match(await lines(page, "output-text"), /one/);
    await shared(page);
    assert.match(await text(page, "#notice"), /What you typed at the prompt is not in it/);
  });

  sampled("goes to the line at which an error now stands", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "+\n+]+"));
    await page.focus("#editor .cm-content");
    await page.keyboard.type("\n\n");
    await press(page, "Go to line 4");
    await page.keyboard.press("Delete");
    assert.equal(await lines(page, "editor"), "\n\n+\n++");
    assert.equal(await page.isVisible("#messages button"), false);
  });

  sampled("indents a block, and takes that back at its end", async (test) => {
    const page = await visitor.play(test);
    const programs = [
      ["pythonic", 'func f() { # {\n    if (1) {\n        print("{")\n    }\n}\nf()'],
      ["basm", "[main] [\n    WHNE 0 0 [\n        OUT 0;\n    ];\n]"],
    ];
    for (const [lang, program] of programs) {
      await run(page, makeWork(lang, ""));
      await type(page, program.replace(/^ +/gm, ""));
      assert.equal(await lines(page, "editor"), program);
    }
  });

  sampled("moves in a menu with the arrows", async (test) => {
    const page = await visitor.play(test);
    await page.focus("#open-menu");
    const moves = [["ArrowDown", "A greeting"], ["ArrowUp", "A compiled program"], ["Home", "A greeting"], ["ArrowDown", "Reverse the input"]];
    for (const [key, title] of moves) {
      await page.keyboard.press(key);
      assert.equal(await text(page, ":focus span"), title, key);
    }
    await page.keyboard.press("Enter");
    await settled(page);
    assert.equal(await lines(page, "output-text"), "desserts");
  });

  sampled("on a phone, keeps the editor in sight while it is used, and shows an error", async (test) => {
    const page = await visitor.play(test, makeWork("basm", `[main] [\n${"INCR 0 3; OUT 0;\n".repeat(80)}]`), PHONE);
    await showView(page, "commands");
    await page.click("#editor .cm-line:nth-child(3)");
    const top = await page.evaluate(() => scrollY);
    await page.keyboard.press("ArrowDown");
    await page.waitForSelector(".marked", { state: "attached" });
    await page.keyboard.type("oops");
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    assert.equal(await page.evaluate(() => scrollY), top);
    await press(page, "Run");
    await settled(page);
    assert.ok(await isInSight(page, "#messages .error"));
  });

  sampled("widens the results to the 128 columns of a picture", async (test) => {
    const page = await visitor.play(test, makeWork("bf", ",[.,]", `${"#".repeat(128)}\n`));
    const isCut = () => page.$eval("#output-text .cm-scroller", (it) => it.scrollWidth > it.clientWidth);
    assert.equal(await isCut(), true);
    await press(page, "Wide");
    assert.equal(await isCut(), false);
    await press(page, "New");
    assert.ok(await page.isVisible("#editor"));
  });
}
