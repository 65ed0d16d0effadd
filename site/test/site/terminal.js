// Programs that talk with a player, or draw on a screen.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { toFragment } from "../../playground/src/link.ts";
import { makeWork } from "../../playground/src/work.ts";
import { follow, lines, press, run, savedOutput, settled, text } from "../browser.js";
import { changeWorker, SHARED } from "./cases.js";

const ECHO = makeWork("bf", ",[.,]", "box ");

function corpus(file) {
  return readFileSync(join(SHARED, "corpus", file), "utf8");
}

/** Waits until the program asks for input, after output that ends in `last`. */
function asks(page, last) {
  return page.waitForFunction((last) => {
    const shown = [...document.querySelectorAll("#output-text .cm-line")].map((line) => line.textContent).join("\n");
    return document.getElementById("status").textContent === "Waiting for input" && shown.endsWith(last);
  }, last);
}

/** Types to whatever has the focus. */
async function answer(page, line) {
  await page.keyboard.insertText(line);
  await page.keyboard.press("Enter");
}

/** The rows of the terminal, once one holds `last`. */
async function screen(page, last) {
  await page.waitForFunction((last) => document.querySelector(".xterm-rows")?.textContent.includes(last), last);
  return (await text(page, ".xterm-rows > div")).replaceAll("\u00A0", " ").split("\n").map((row) => row.trimEnd());
}

export default function terminal(visitor) {
  const skip = !existsSync(SHARED) && "it needs ../shared";

  it("runs a link with no typing, and waits once that is asked for or the work is edited", async (test) => {
    const page = await visitor.play(test, ECHO);
    await press(page, "Run");
    await settled(page);
    assert.equal(await lines(page, "output-text"), "box ");

    await press(page, "Type more input");
    await asks(page, "box ");
    await page.keyboard.insertText("é");
    await page.keyboard.press("Control+Enter");
    await asks(page, "box é\né\n");
    await page.keyboard.insertText("last");
    await page.keyboard.press("Control+d");
    await settled(page);
    assert.equal(String(await savedOutput(page)), "box é\nlast");

    await run(page, { ...ECHO, program: ",[+.,]" });
    await page.fill("#input", "HAL");
    await press(page, "Run");
    await asks(page, "IBM");
    await press(page, "End input");
    await settled(page);
    assert.equal(await page.isVisible("#prompt"), false);
    await press(page, "Run");
    await asks(page, "IBM");
    await answer(page, "a");
    await page.fill("#input", "newer ");
    await press(page, "Keep as input");
    await page.fill("#typed", "b");
    await press(page, "Send");
    await press(page, "Keep as input");
    assert.equal(await page.inputValue("#input"), "newer a\nb\n");
    await press(page, "Stop");
    assert.equal(await page.isVisible("#prompt"), false);
  });

  for (const [how, script] of [["as this browser can", ""], ["where a run cannot be suspended", "delete WebAssembly.Suspending"]]) {
    it(`plays a link to a game ${how}, and keeps what was typed as input`, async (test) => {
      changeWorker(test, visitor, script);
      const page = await visitor.play(test);
      // It asks until it is told the number 1.
      const game = `${"+".repeat(63)}>+[<.>,-]`;
      await follow(page, await toFragment(makeWork("bf", game, "5\n", { read: "decimal", max_output: "100" })));
      await asks(page, "??");
      await answer(page, "4\n2");
      await asks(page, "??4\n?2\n?");
      await answer(page, "1");
      await settled(page);
      const [status, output] = [await text(page, "#status"), await savedOutput(page)];
      assert.equal(String(output), "????");

      await press(page, "Keep as input");
      assert.equal(await page.inputValue("#input"), "5\n4\n2\n1\n");
      await press(page, "Run");
      await settled(page);
      assert.deepEqual([await text(page, "#status"), await savedOutput(page)], [status, output]);
    });
  }

  it("waits for the end of factor.b's line, and advises typing if the input is ended", { skip }, async (test) => {
    const page = await visitor.play(test);
    await follow(page, await toFragment(makeWork("bf", corpus("factor.b"), "360", { max_steps: "1_000_000" })));
    await asks(page, "");
    await press(page, "End input");
    await settled(page);
    assert.match(await text(page, "#messages .error"), /help: a program that talks with a player/);
    await press(page, "Run");
    await asks(page, "");
    await answer(page, "");
    await settled(page);
    assert.equal(String(await savedOutput(page)), "360: 2 2 2 3 3 5\n");
  });

  it("holds a dialogue with lostkng.b", { skip }, async (test) => {
    const page = await visitor.play(test);
    await follow(page, await toFragment(makeWork("bf", corpus("lostkng.b"), "", { max_steps: "0xffffffffffff" })));
    // At the end of its input it asks again and again, in silence.
    await page.waitForSelector("#prompt");
    assert.match(await lines(page, "output-text"), /Enable long room descriptions \(Y\/N\) \? $/);
    await answer(page, "Y");
    await asks(page, ">");
    assert.match(await lines(page, "output-text"), /\? Y\n\nRamshackle Hut\n/);
    await answer(page, corpus("lostkng.in").slice(2).trimEnd());
    await settled(page);
    assert.equal(String(await savedOutput(page)), corpus("lostkng.out"));
  });

  it("draws hanoi.b's screen", { skip }, async (test) => {
    const page = await visitor.play(test, makeWork("bf", corpus("hanoi.b")));
    const disc = (size) => `x${"X".repeat(4 * size + 1)}x`;
    await page.waitForFunction(() => document.querySelector(".xterm-rows > :nth-child(5)")?.textContent.indexOf("xXx") === 58);
    const rows = await screen(page, "Towers");
    assert.equal(rows[1], `${" ".repeat(26)}Towers of Hanoi in Brainf*ck`);
    assert.deepEqual(rows.slice(4, 13), Array.from({ length: 9 }, (_, size) => " ".repeat(58 - 2 * size) + disc(size)));
    assert.equal(String(await savedOutput(page)), corpus("hanoi.out"));
    await page.uncheck("#terminal");
    assert.match(await lines(page, "output-text"), /^␛\[H␛\[2J/);
  });

  it("lets no escape code make a link, reach the clipboard, type or freeze the page", async (test) => {
    const link = `\x1b]8;;${visitor.address}\x07a link\x1b]8;;\x07`;
    const repeats = [..."bILMSTZ"].map((code) => `x\x1b[2000000000${code}`).join("");
    const page = await visitor.play(test);
    await page.evaluate(() => (navigator.clipboard.writeText = () => alert("the clipboard was written")));
    await run(page, makeWork("bf", ",[.,]", `\x1b[31m${link}\n\x1b]52;c;aGk=\x07\x1b[6n${repeats}\n<b>end</b>`));
    await press(page, "Type more input");
    assert.deepEqual((await screen(page, "end")).slice(0, 3), ["a link", "xxxxxxx", "<b>end</b>"]);
    await page.click(".xterm-screen", { position: { x: 10, y: 5 } });
    assert.equal(await page.$(".xterm-rows :is([class*=underline], b)"), null);
    await answer(page, " typed");
    assert.deepEqual((await screen(page, "typed")).slice(2, 3), ["<b>end</b> typed"]);
    await press(page, "End input");
    await settled(page);
    assert.match(String(await savedOutput(page)), /<\/b> typed\n$/);
  });

  it("lets a file with CRLF be edited, and keeps its line ends", async (test) => {
    const page = await visitor.play(test, ECHO);
    await page.setInputFiles("#input-file", { name: "lines.txt", mimeType: "text/plain", buffer: Buffer.from("a\r\nb\r\n") });
    await page.getByText("Lines end in CRLF").waitFor();
    await page.focus("#input");
    await page.keyboard.press("Control+End");
    await answer(page, "c");
    await press(page, "Run");
    await press(page, "End input");
    await settled(page);
    assert.equal(String(await savedOutput(page)), "a\r\nb\r\nc\r\n");
  });
}
