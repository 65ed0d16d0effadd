// The page by command.

import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { it } from "node:test";
import { sampled } from "../browser.js";
import { look, open } from "./page.js";

/** Reads `!`, doubles it into cell -1 and prints `B`, in 2 + 33 * 6 + 2 commands. */
const DOUBLE = ",\n[-<++>]\n<.";
const BANG = { flags: ["--input", "!"] };
const START = { step: 0, next: ",", head: 0, tape: "", read: "", output: "" };
const END = { step: 202, next: "", head: -1, tape: "-1=66", read: "!", output: "B" };

export default function commands(visitor) {
  it("the buttons step forward and back through the same states", async (test) => {
    const page = await open(visitor, test, DOUBLE, BANG);
    const seen = [];
    for (let step = 0; step < 6; step += 1) {
      seen.push(await look(page));
      await page.click("#forward");
    }
    assert.deepEqual(seen[0], START);
    assert.deepEqual(await look(page), { step: 6, next: ">", head: -1, tape: "-1=2 0=32", read: "!", output: "" });
    for (const state of seen.reverse()) {
      await page.click("#back");
      assert.deepEqual(await look(page), state);
    }
  });

  sampled("dragging the scrubber goes to any step", async (test) => {
    const page = await open(visitor, test, DOUBLE, BANG);
    const box = (await page.locator("#scrubber").boundingBox()) ?? assert.fail("no scrubber");
    const drag = (part) => page.mouse.move(box.x + part * box.width, box.y + box.height / 2);
    await drag(0.5);
    await page.mouse.down();
    assert.deepEqual(await look(page), { step: 101, next: "+", head: -1, tape: "-1=33 0=16", read: "!", output: "" });
    await drag(1);
    assert.deepEqual(await look(page), END);
    await drag(0);
    assert.deepEqual(await look(page), START);
  });

  sampled("the keyboard steps and jumps, wherever the focus is", async (test) => {
    const page = await open(visitor, test, DOUBLE, BANG);
    const moves = { ArrowRight: 1, End: 202, ArrowLeft: 201, Home: 0, n: 1, N: 200, o: 202 };
    for (const focus of ["body", "#scrubber", "#play", "#source"]) {
      await page.focus(focus);
      await page.keyboard.press("Home");
      for (const [key, step] of Object.entries(moves)) {
        await page.keyboard.press(key);
        assert.equal((await look(page)).step, step, `${key} in ${focus}`);
      }
    }
  });

  sampled("buttons go to the next and the previous line and output", async (test) => {
    const page = await open(visitor, test, "++\n.+.\n+++\n.");
    const moves = [
      ["Next line", [2, 5, 8, 9]],
      ["Previous line", [8, 5, 2, 0]],
      ["Next output", [3, 5, 9]],
      ["Previous output", [5, 3]],
    ];
    for (const [name, steps] of moves) {
      const button = page.getByRole("button", { name });
      for (const step of steps) {
        await button.click();
        assert.equal((await look(page)).step, step, name);
      }
      assert.equal(await button.getAttribute("aria-disabled"), "true", name);
    }
  });

  sampled("skipping leaves the innermost loop and no other", async (test) => {
    const page = await open(visitor, test, "++[>++[-][-]<-]+");
    const moves = [
      [0, "Shift+ArrowRight", 0],
      [2, "Shift+ArrowRight", 27],
      [7, "Shift+ArrowRight", 11],
      [11, "Shift+ArrowRight", 12],
      [22, "Shift+ArrowLeft", 18],
      [24, "Shift+ArrowLeft", 2],
    ];
    for (const [from, key, to] of moves) {
      await page.fill("#scrubber", String(from));
      await page.keyboard.press(key);
      assert.equal((await look(page)).step, to, `${key} from ${from}`);
    }
  });

  sampled("space plays and pauses, and playing stops at the end", async (test) => {
    const page = await open(visitor, test, DOUBLE, BANG);
    await page.keyboard.press("Space");
    await page.waitForSelector("#play[aria-pressed=true]");
    await page.keyboard.press("Space");
    await page.waitForSelector("#play[aria-pressed=false]");
    assert.notDeepEqual(await look(page), END);
    await page.keyboard.type("+++ ");
    await page.waitForSelector("#play[aria-pressed=false]");
    assert.equal(await page.inputValue("#speed"), "10000");
    assert.deepEqual(await look(page), END);
  });

  sampled("the source is shaded by how often it ran, and a click goes there", async (test) => {
    const page = await open(visitor, test, `${DOUBLE}[-]\n[never+]`, BANG);
    await page.keyboard.press("End");
    const shades = await page.$$eval(".ran", (all) => all.map((ran) => `${ran.textContent} ${ran.getAttribute("title")}`));
    assert.deepEqual(shades, [
      ", ran 1 time",
      "[ ran 1 time",
      "-<++>] ran 33 times",
      "<.[ ran 1 time",
      "-] ran 66 times",
      "[ ran 1 time",
    ]);
    await page.getByText("<.[").click();
    assert.deepEqual(await look(page), { ...END, step: 201, next: ".", output: "" });
  });

  it("a high-level program shows its line and its Brainfuck", async (test) => {
    const page = await open(visitor, test, "[main] [\n  INCR 0 65;\n  OUT 0;\n]\n", { name: "letter.basm", flags: ["--trace", "1000"] });
    await page.keyboard.press("o");
    await page.keyboard.press("ArrowLeft");
    assert.equal(await page.textContent("#source .current"), "  OUT 0;");
    assert.equal(await page.getAttribute("#source .current", "data-line"), "3");
    assert.equal(await page.textContent("#compiled mark"), ".");
  });

  it("a Pythonic program's commands are credited to the lines that they run", async (test) => {
    const page = await open(visitor, test, 'a = 1\nprint("A")\nprint("B")\n', { name: "a.bfun", flags: ["--trace", "100_000"] });
    for (const line of ["2", "3"]) {
      await page.keyboard.press("o");
      assert.equal(await page.getAttribute("#source .current", "data-line"), line);
    }
  });

  it("a Pythonic page opens on the line that runs first, and ends on the last", async (test) => {
    const page = await open(visitor, test, 'func f() {\n print("A")\n}\nf()\nprint("B")\n', { name: "a.bfun", flags: ["--trace", "500_000"] });
    assert.equal(await page.getAttribute("#source .current", "data-line"), "4");
    for (const key of ["End", "ArrowLeft"]) await page.keyboard.press(key);
    assert.equal(await page.getAttribute("#source .current", "data-line"), "5");
  });

  it("markup in the name, comments, input and output stays text", async (test) => {
    const markup = `</script><!--<script>alert(1)</SCRIPT ><img src=x onerror=alert(2)> &amp; "/*SCRIPT*/" 🙂\u2028`;
    const name = "<img src=x>.b";
    const page = await open(visitor, test, `${markup},[.,]`, { name, flags: ["--input", markup] });
    assert.equal(await page.textContent("#name"), name);
    assert.equal(await page.textContent("#source"), `${markup},[.,]`);
    await page.keyboard.press("o");
    assert.equal((await look(page)).next, ",");
    await page.keyboard.press("End");
    assert.equal(await page.textContent("#input"), markup);
    assert.equal(await page.textContent("#output"), markup);
    assert.deepEqual([await page.locator("script").count(), await page.locator("img").count()], [2, 0]);
  });

  it("bytes that are not text are spelt out", async (test) => {
    const page = await open(visitor, test, ".-.");
    await page.keyboard.press("End");
    assert.equal((await look(page)).output, "\\x00\\xff");
  });

  it("a long run is cut short, says so, and stays under 5 MB", async (test) => {
    const page = await open(visitor, test, "+ a comment that is long enough to matter\n>\n".repeat(60_000));
    assert.ok(statSync(new URL(page.url())).size < 5_000_000);
    assert.match(await page.innerText("#notice"), /cut short after 100,000 commands/);
    await page.keyboard.press("End");
    const { step, next, head } = await look(page);
    assert.deepEqual({ step, next, head }, { step: 100_000, next: "+", head: 50_000 });
    assert.equal(await page.getAttribute("#source .current", "data-line"), "100001");
  });

  sampled("Shift+← undoes Shift+→, from wherever in a loop that began", async (test) => {
    const page = await open(visitor, test, "++[>++[-][-]<-]+");
    for (const from of [2, 3, 7, 11, 20]) {
      await page.fill("#scrubber", String(from));
      for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"]) {
        const isIdle = key === "ArrowLeft" && (await look(page)).step === from;
        if (!isIdle) await page.keyboard.press(`Shift+${key}`);
      }
      assert.equal((await look(page)).step, from);
    }
  });

  sampled("a program in letters is narrated in letters", async (test) => {
    const page = await open(visitor, test, "IBRE", { flags: ["--lang", "letters"] });
    for (const words of ["Itakes cell 0 from 0 to 1", "Benters the loop", "Rmoves the head", "Eleaves the loop"]) {
      assert.match((await page.textContent("#narration")) ?? "", new RegExp(`^next${words}`));
      await page.keyboard.press("ArrowRight");
    }
  });

  sampled("long output says what it leaves out, and a wide line does not wrap", async (test) => {
    const picture = `${"#".repeat(299)}\n`.repeat(70);
    const page = await open(visitor, test, ",[.,]", { piped: picture });
    await page.keyboard.press("End");
    assert.match(await page.innerText("#output-omitted"), /the first 1,200 bytes/);
    await page.click("#output-omitted button");
    assert.equal((await look(page)).output, picture);
    assert.ok(await page.$eval("#output", (pane) => pane.scrollWidth > pane.clientWidth && pane.scrollLeft === 0));
  });

  sampled("a reload keeps the step, and the address can name one", async (test) => {
    const page = await open(visitor, test, DOUBLE, BANG);
    await page.fill("#scrubber", "101");
    const before = await look(page);
    await page.reload();
    assert.deepEqual(await look(page), before);
    await page.evaluate(() => {
      location.hash = "step=999";
      // As the page's own timer does, if it comes before the event.
      history.replaceState(null, "", "#step=101");
    });
    await page.waitForFunction(() => location.hash === "#step=202");
    assert.deepEqual(await look(page), END);
  });
}
