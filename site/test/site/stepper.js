// The trace page, in the playground's frame.

import assert from "node:assert/strict";
import { it } from "node:test";
import { makeWork } from "../../playground/src/work.ts";
import { FULL, press, run, sampled, settled, showView, text, viewer } from "../browser.js";

const BASM = makeWork("basm", "[main] [\nINCR 0 3;\n\nIN 1;\nWHNE 2 0 [\nOUT 0;\n];\nOUT 1;\n]\n", "a");
const RECURSION = makeWork("pythonic", "func down(n) {\n    if (n) down(n - 1)\n    print(1 / n)\n}\ndown(5)\n");

function lineOf(frame) {
  return frame.$eval("#source .current", (row) => Number(row.dataset.line));
}

async function stepFrom(page, line) {
  await page.click(`#editor .cm-gutterElement:text-is('${line}'):visible`);
  return viewer(page);
}

/** Presses a button of the viewer that asks for another trace, and gives the frame of that. */
async function ask(page, frame, label) {
  const shown = await page.$("iframe.shown");
  await frame.getByRole("button", { name: label }).click();
  await page.waitForFunction((shown) => !shown.matches("#viewer > .shown"), shown);
  return viewer(page);
}

export default function stepper(visitor) {
  sampled("starts at the next line with code, and keeps its trace when another fails", async (test) => {
    const page = await visitor.play(test, BASM);
    for (const [clicked, line] of [[2, 2], [3, 4], [7, 8], [10, 8]]) assert.equal(await lineOf(await stepFrom(page, clicked)), line, `${clicked}`);
    const frame = await stepFrom(page, 6);
    assert.match(await text(page, "#messages .error"), /never reaches line 6/);
    assert.equal(await lineOf(frame), 8);
  });

  sampled("takes the keys, goes to a line's commands and back to where it was, and closes its help", async (test) => {
    const page = await visitor.play(test, BASM);
    await press(page, "Step through");
    const byLine = await viewer(page);
    await page.keyboard.press("ArrowRight");
    await byLine.waitForSelector("#step:text-is('1')");
    if (!(await byLine.isVisible("#became button"))) await byLine.click("#became summary");
    const byCommand = await ask(page, byLine, "Step through its commands");
    assert.deepEqual([await lineOf(byCommand), await text(byCommand, ".cell:not(.zero) .value")], [4, "3"]);
    assert.equal(await ask(page, byCommand, "Step by line"), byLine);
    await page.keyboard.press("ArrowLeft");
    await byLine.waitForSelector("#source .current[data-line='2']");
    await byLine.click("#help-button");
    await press(byLine, "Close");
    assert.equal(await byLine.isVisible("#help"), false);
  });

  sampled("says how the recorded run ended", async (test) => {
    const page = await visitor.play(test);
    for (const [work, status] of [[BASM, "Done"], [RECURSION, "Failed"], [makeWork("bf", "+[>+]", "", { max_tape: "99_999" }), "Cut short"]]) {
      await run(page, work);
      await showView(page, "stepper");
      assert.equal(await text(page, "#status"), status);
    }
  });

  it("offers to record more only while a page can hold more", { skip: !FULL && "it records two million commands" }, async (test) => {
    const page = await visitor.play(test, makeWork("basm", "[main] [\nIN 0;\nWHNE 0 0 [ DECR 0 1; INCR 1 1; ];\n]", "9999999", { cells: "u32", read: "decimal" }));
    let frame = await stepFrom(page, 2);
    if (!(await frame.isVisible("#became button"))) await frame.click("#became summary");
    for (const label of ["Step through its commands", "Record more", "Record more"]) frame = await ask(page, frame, label);
    assert.match(await text(frame, "#notice p"), /after 2,000,000 commands. A page holds no more. Pick a later line$/);
  });

  sampled("leaves room for the variables in a low window", async (test) => {
    const page = await visitor.play(test, RECURSION);
    await showView(page, "stepper");
    const frame = await viewer(page);
    await frame.click("#end");
    for (const [width, height] of [[1280, 680], [1280, 720], [1366, 768], [1280, 800], [1024, 700], [1920, 860]]) {
      await page.setViewportSize({ width, height });
      await settled(page);
      const room = await (await frame.$("#variables")).boundingBox();
      assert.ok(room.height >= 100, `${room.height} px at ${width}x${height}`);
    }
  });
}
