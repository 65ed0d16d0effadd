// Work is lost only when its owner deletes it.

import assert from "node:assert/strict";
import { it } from "node:test";
import { fromFragment, toFragment } from "../../playground/src/link.ts";
import { makeWork } from "../../playground/src/work.ts";
import { lines, press, run, settled, shared, shows, text, type } from "../browser.js";
import { SAVED, savedLinks } from "../saved.js";

async function storedPrograms(page) {
  const values = await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("/draft/")).map((key) => localStorage[key]));
  const works = await Promise.all(values.map(async (value) => fromFragment(JSON.parse(value).fragment)));
  return works.map(({ program }) => program).sort();
}

/** Waits until the drafts hold these programs, and no others. */
async function stores(page, ...programs) {
  for (let tries = 0; tries < 500 && String(await storedPrograms(page)) !== String(programs.toSorted()); tries++) await page.waitForTimeout(20);
  assert.deepEqual(await storedPrograms(page), programs.toSorted());
}

async function typeOver(page, program) {
  await page.click("#editor .cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.keyboard.type(program);
}

async function anotherTab(visitor, page, fragment = "") {
  const other = await page.context().newPage();
  await other.goto(`${visitor.address}playground/${fragment}`);
  await settled(other);
  return other;
}

/** Opens the menu, and gives the title of each draft. */
async function titles(page) {
  await press(page, "Drafts");
  return text(page, "#drafts .entry span");
}

/** What leans on a browser's storage and history, and so runs in each. */
export function keeping(visitor) {
  it("keeps the program of each of two tabs", async (test) => {
    const first = await visitor.play(test);
    await typeOver(first, "one");
    await stores(first, "one");
    const second = await anotherTab(visitor, first);
    assert.equal(await lines(second, "editor"), "one");
    await typeOver(second, "two");
    await stores(second, "one", "two");

    // The second tab still shows the draft that the third now edits.
    const third = await anotherTab(visitor, first);
    await type(third, "!");
    await stores(third, "one", "two", "two!");
    await second.bringToFront();
    await type(second, "?");
    await stores(second, "one", "two?", "two!");
    for (const [page, program] of [[first, "one"], [second, "two?"], [third, "two!"]]) {
      await page.reload();
      await shows(page, program);
    }
  });

  it("keeps a draft whose link is edited in another tab", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "min"));
    await type(page, "e");
    await stores(page, "mine");
    const other = await anotherTab(visitor, page, await toFragment(await shared(page)));
    await page.close();
    await type(other, " too");
    await stores(other, "mine", "mine too");
  });

  it("goes back and forward through links, examples and edits", async (test) => {
    const page = await visitor.play(test);
    await typeOver(page, "mine");
    await run(page, makeWork("bf", "theirs"));
    await run(page, makeWork("bf", "edited"));
    await type(page, " too");
    await press(page, "New");
    for (const [move, program] of [[-1, "edited too"], [-1, "theirs"], [-1, "mine"], [1, "theirs"], [2, ""], [-3, "mine"]]) {
      await page.evaluate((move) => history.go(move), move);
      await shows(page, program);
    }
    await press(page, "Examples");
    await press(page, "Factorials");
    await press(page, "Go back");
    await shows(page, "mine");
    await type(page, "!");
    await stores(page, "mine!", "edited too");
  });

  it("opens each draft that 0.1.1 stored, whole", async (test) => {
    const page = await visitor.play(test);
    const drafts = savedLinks().map(([title, fragment], index) => [
      `brainfold/draft/${index}-4027531290`,
      `{"title":"${title}","savedAt":${1_760_000_000_000 - index},"fragment":"${fragment}"}`,
    ]);
    await page.evaluate((all) => all.forEach((draft) => localStorage.setItem(...draft)), drafts);
    const other = await anotherTab(visitor, page);
    assert.deepEqual(await shared(other), SAVED[savedLinks()[0][0]].work);
    for (const [title] of savedLinks().toReversed()) {
      await press(other, "Drafts");
      await press(other, title);
      await shows(other, SAVED[title].work.program.split("\n").at(-1));
      assert.deepEqual(await shared(other), SAVED[title].work, title);
    }
    assert.deepEqual(await other.evaluate(() => Object.entries(localStorage).sort()), drafts.sort());
  });
}

export default function drafts(visitor) {
  it("goes on with a draft on another day, and starts another with New", async (test) => {
    const today = await visitor.play(test, makeWork("basm", "// to"));
    await type(today, "day");
    await stores(today, "// today");
    await today.goto("about:blank");
    const page = await anotherTab(visitor, today);
    await type(page, "!");
    await press(page, "New");
    await settled(page);
    assert.deepEqual([await text(page, "#status"), await text(page, "#messages")], ["Nothing to run yet", ""]);
    await page.keyboard.type("// tomorrow");
    await stores(page, "// today!", "// tomorrow");
    assert.equal(await titles(page), "basm: // tomorrow\nbasm: // today!");
  });

  it("keeps any number of drafts, and tells them apart by their input", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "rea"));
    await type(page, "l");
    await page.evaluate(() => {
      for (let turn = 1; turn <= 55; turn++) {
        document.getElementById("new").click();
        document.getElementById("input").focus();
        document.execCommand("insertText", false, `turn ${turn}`);
      }
    });
    await stores(page, "real", ...Array(55).fill(""));
    await press(page, "Drafts");
    assert.equal(new Set((await text(page, "#drafts small")).match(/input “turn \d+”/g)).size, 55);
  });

  it("names a draft, deletes it, and takes that back", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "min"));
    await type(page, "e");
    await stores(page, "mine");
    await press(page, "Drafts");
    await press(page, "Rename");
    await page.keyboard.type("<b>My game\n");
    await page.keyboard.press("Escape");
    await type(page, "!");
    await stores(page, "mine!");
    assert.equal(await titles(page), "<b>My game");
    await press(page, "Delete");
    await stores(page);
    await press(page, "Undo");
    await page.reload();
    await shows(page, "mine!");
    assert.equal(await titles(page), "<b>My game");
  });

  it("lists the drafts that are whole beside those that are damaged", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "min"));
    await type(page, "e!");
    await stores(page, "mine!");
    const damaged = ["", '{"title":', "null", "7", '{"title":"no fragment","savedAt":9e15}'];
    await page.evaluate((all) => all.forEach((value, index) => localStorage.setItem(`brainfold/draft/${index}`, value)), damaged);
    assert.equal(await titles(page), "Brainfuck: mine!");
  });

  it("says when the browser refuses a draft, keeps that meanwhile, and stores it once another is deleted", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "an older and longer progra"));
    await type(page, "m");
    await stores(page, "an older and longer program");
    await page.evaluate(() => {
      for (let size = 1 << 23, key = 0; size > 0; key++) {
        try {
          localStorage.setItem(key, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    });
    await typeOver(page, "mine");
    await page.getByText("cannot store this").waitFor();
    await run(page, makeWork("bf", "theirs"));
    await press(page, "Drafts");
    await press(page, "Brainfuck: mine");
    await shows(page, "mine");
    await press(page, "Drafts");
    await page.click("#drafts li:last-child button:text('Delete')");
    await stores(page, "mine");
  });

  it("keeps the program of a draft whose input is too large, and says so", async (test) => {
    const page = await visitor.play(test, makeWork("bf", "min", "small"));
    await type(page, "e");
    await page.setInputFiles("#input-file", { name: "large", mimeType: "text/plain", buffer: Buffer.alloc((256 << 10) + 1, "x") });
    await page.getByText("but not the input").waitFor();
    await page.reload();
    await shows(page, "mine");
    assert.equal(await page.inputValue("#input"), "");
    await press(page, "Drafts");
    assert.match(await text(page, "#drafts small"), /input “small”/);
  });
}
