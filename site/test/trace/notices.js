// What the page says about its own run: the command that made it, a failure, a cut.

import assert from "node:assert/strict";
import { it } from "node:test";
import { sampled } from "../browser.js";
import { follow, look, lookByLine, open } from "./page.js";

const DIVIDES_BY_ZERO = `func share(total, people) {
    return total / people
}
print(share(6, 2))
print(share(6, 0))
`;

export default function notices(visitor) {
  sampled("a run that ends has no banner", async (test) => {
    const page = await open(visitor, test, "");
    assert.equal(await page.isVisible("#notice"), false);
    assert.deepEqual(await look(page), { step: 0, next: "", head: 0, tape: "", read: "", output: "" });
  });

  it("the page gives the command that made it, ready for a shell", async (test) => {
    const page = await open(visitor, test, ",[.,]", { name: "my cat.b", flags: ["--input", "it's\n$HOME"] });
    const command = await page.innerText("#invocation");
    assert.equal(command, String.raw`brainfold trace 'my cat.b' --html page.html --input $'it\'s\n$HOME'`);
    await follow(page, `rm page.html && ${command}`);
    await page.keyboard.press("End");
    assert.equal((await look(page)).output, "it's\n$HOME");
  });

  it("a failure's banner gives the line and leads there", async (test) => {
    const page = await open(visitor, test, `+${"\n".repeat(200)},\n+`, { flags: ["--eof", "error"], status: 1 });
    assert.match(await page.innerText("#notice"), /failed after 1 command: .* past the end of its input/);
    await page.getByRole("button", { name: "Go to line 201" }).click();
    assert.equal((await look(page)).next, ",");
    const [row, pane] = [await page.locator("#source .current").boundingBox(), await page.locator("#source").boundingBox()];
    assert.ok(row && pane && row.y >= pane.y && row.y + row.height <= pane.y + pane.height);
  });

  it("a Pythonic fault leads to its line, with the variables that caused it", async (test) => {
    const page = await open(visitor, test, DIVIDES_BY_ZERO, { name: "share.bfun", status: 1 });
    assert.match(await page.innerText("#notice"), /division by zero/);
    await page.getByRole("button", { name: "Go to line 2" }).click();
    const { line, variables, calls, output } = await lookByLine(page);
    assert.deepEqual({ line, calls, output }, { line: 2, calls: "share(total = 6, people = 0) called from line 5", output: "3EZ" });
    assert.match(variables, /people = 0; .*total = 6/);
  });

  it("under --faults print, the fault's code is only output", async (test) => {
    const page = await open(visitor, test, DIVIDES_BY_ZERO, { name: "share.bfun", flags: ["--faults", "print"] });
    assert.equal(await page.isVisible("#notice"), false);
    await page.keyboard.press("End");
    assert.equal((await lookByLine(page)).output, "3EZ");
  });

  it("the advice for a cut run is a command that records more", async (test) => {
    const cases = [
      { source: "+[>+]", name: "a.b", flag: "--trace", unit: "commands" },
      { source: "function main() {\n for i = 1:500\n print 46;\n}", name: "a.bfx", flag: "--lines", unit: "lines" },
    ];
    for (const { source, name, flag, unit } of cases) {
      const page = await open(visitor, test, source, { name, flags: [flag, "20"] });
      assert.match(await page.innerText("#notice"), new RegExp(`cut short after 20 ${unit}`));
      await follow(page, await page.innerText("#notice .command"));
      assert.equal(await page.innerText("#total"), `200 ${unit}`);
    }
  });

  it("a loop that never ends is a failure, with no advice to record more", async (test) => {
    const page = await open(visitor, test, "+++[--]", { flags: ["--trace", "50"], status: 1 });
    assert.match(await page.innerText("#notice"), /this loop never ends/);
    assert.equal(await page.locator("#notice .command").count(), 0);
  });

  it("piped input is shown before it is read, and the page's command repeats it", async (test) => {
    const page = await open(visitor, test, "><><><,[.,]", { flags: ["--input-file", "-", "--trace", "5"], piped: "hi\n" });
    assert.equal(await page.textContent("#input"), "hi\n");
    await follow(page, await page.innerText("#invocation"));
    await follow(page, await page.innerText("#notice .command"));
    await page.keyboard.press("End");
    assert.equal((await look(page)).output, "hi\n");
  });

  sampled("a page without input says why, and how to give some", async (test) => {
    for (const [source, words] of Object.entries({ "+": "the program reads none", ",": "empty" })) {
      const page = await open(visitor, test, source);
      assert.equal(await page.innerText("#input-count"), words);
      assert.equal(await page.getByText("Change it with --input TEXT").isVisible(), source === ",");
    }
  });
}
