// A page that starts at a chosen place, and the way from a line down to its commands.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { sampled } from "../browser.js";
import { follow, look, lookByLine, open } from "./page.js";

function lineInView(page) {
  return page.$eval("#source .current", (row) => {
    const [own, pane] = [row, row.closest("#source") ?? row].map((it) => it.getBoundingClientRect());
    return own.top >= pane.top - 1 && own.bottom <= pane.bottom + 1 ? row.getAttribute("data-line") : "out of view";
  });
}

const COUNT = `${"// a comment\n".repeat(300)}function main() {
    for i = 65:70 {
        j = i; print j;
        if i == 0
            print 33;
    }
}`;

const LIST = `import "machine"
items = list()
items.append(7)
out 65
print(items)
`;

export default function places(visitor) {
  it("a page says where it starts, and has the tape and the output so far", async (test) => {
    const page = await open(visitor, test, "<+++>,[.>+<\n,]", { flags: ["--input", "abcd", "--from", "2", "--visit", "3"] });
    assert.match(await page.innerText("#notice"), /starts at line 2, visit 3/);
    const first = { step: 0, next: ",", head: 0, tape: "-1=3 0=99 1=3", read: "abc", output: "abc" };
    for (const key of ["End", "Home"]) await page.keyboard.press(key);
    assert.deepEqual(await look(page), first);
  });

  sampled("a line opens to its Brainfuck, and its command steps through that visit", async (test) => {
    // The page that it is read from starts late itself, so it must know of the visits before.
    const page = await open(visitor, test, COUNT, { name: "it's.bfx", flags: ["--from", "304", "--visit", "2"] });
    await page.click("#source >> text=print 33");
    assert.equal(await page.innerText("#commands"), "It does not run in this trace.");
    assert.match(await page.innerText("#translation"), /^[-+<>[\]]+\.[-+<>[\]]*$/);
    await page.click("#source >> text=j = i");
    assert.equal((await lookByLine(page)).output, "AB");
    await follow(page, await page.innerText("#commands .command"));
    assert.deepEqual([await lineInView(page), (await look(page)).output], ["303", "AB"]);
    await page.keyboard.press("o");
    assert.deepEqual([await lineInView(page), (await look(page)).output], ["304", "ABC"]);

    await page.click("#help-button");
    await follow(page, await page.innerText("#by-line .command"));
    assert.match((await lookByLine(page)).variables, /^i = 67/);
  });

  sampled("a Pythonic line opens to its assembly, and its commands can be reached behind a list", async (test) => {
    const page = await open(visitor, test, LIST, { name: "a.bfun" });
    await page.click("#source >> text=out 65");
    assert.equal((await page.innerText("#translation")).trim(), "out 65");
    await follow(page, await page.innerText("#commands .command"));
    assert.deepEqual([await lineInView(page), (await look(page)).output], ["4", ""]);
    await page.keyboard.press("o");
    assert.deepEqual([await lineInView(page), (await look(page)).output], ["4", "A"]);
  });

  it("in a frame, a page asks its host for the commands of a line, and takes its theme", async (test) => {
    const page = await open(visitor, test, COUNT, { name: "a.bfx" });
    // What `Reader::Embedded` leaves out is the commands.
    const html = (await page.evaluate(() => document.getElementById("recording")?.textContent)) ?? "";
    const recording = JSON.parse(html);
    Object.assign(recording, { invocation: null, other: { ...recording.other, command: null } });
    const file = readFileSync(new URL(page.url()), "utf8").replace(html, () => JSON.stringify(recording));
    await page.goto("about:blank");
    const asked = page.evaluate(async (srcdoc) => {
      const frame = Object.assign(document.createElement("iframe"), { srcdoc, width: 900, height: 600 });
      frame.sandbox.add("allow-scripts");
      frame.addEventListener("load", () => frame.contentWindow?.postMessage({ kind: "theme", theme: "dark" }, "*"));
      document.body.append(frame);
      return new Promise((resolve) => addEventListener("message", ({ data }) => data.kind === "trace" && resolve(data)));
    }, file);
    const frame = page.frameLocator("iframe");
    await frame.locator("html[data-theme=dark] #forward").click();
    await frame.getByRole("button", { name: "Step through its commands" }).click();
    assert.deepEqual(await asked, { kind: "trace", unit: "command", length: 100_000, from: "303:9", visit: 1 });
  });
}
