// Links.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { it } from "node:test";
import { makeWork } from "../../playground/src/work.ts";
import { follow, lines, press, savedOutput, settled, shared, showView, text, viewer } from "../browser.js";
import { SAVED, savedLinks } from "../saved.js";

export default function links(visitor) {
  it("opens each saved link, runs it, and shares the same work again", async (test) => {
    const page = await visitor.play(test);
    for (const [name, fragment] of savedLinks()) {
      const { work, output } = SAVED[name];
      await follow(page, fragment);
      await settled(page);
      assert.match(await text(page, "#status"), /^Done/, name);
      if (output !== undefined) assert.deepEqual(await savedOutput(page), Buffer.from(output), name);
      assert.deepEqual(await shared(page), work, name);
    }
  });

  it("shares the options and the file that the user chose", async (test) => {
    const folder = mkdtempSync(join(tmpdir(), "brainfold-site-"));
    test.after(() => rmSync(folder, { recursive: true }));
    const input = Uint8Array.of(0xff, 13, 10, 0, 1);
    writeFileSync(join(folder, "input"), input);
    const page = await visitor.play(test, makeWork("bf", ",.,.,.,.,."));
    await page.setInputFiles("#input-file", join(folder, "input"));
    await page.waitForSelector("#clear-input:not([hidden])");
    await page.click("#options summary");
    await page.selectOption("[name=cells]", "u16");
    await page.fill("[name=max_steps]", "99");
    await press(page, "Run");
    await settled(page);
    await page.click("#hexadecimal");
    assert.equal(await lines(page, "output-text"), "ff 0d 0a 00 01 ");
    assert.deepEqual(await shared(page), { lang: "bf", program: ",.,.,.,.,.", options: { cells: "u16", max_steps: "99" }, input });
  });

  it("explains a damaged or newer link, and keeps the work", async (test) => {
    const page = await visitor.visit(test, `playground/${savedLinks()[1][1].slice(0, -9)}`);
    await settled(page);
    assert.match(await text(page, "#notice"), /damaged/);
    await follow(page, "#v2/AAAA");
    assert.match(await text(page, "#notice"), /newer playground/);
    assert.equal(await lines(page, "output-text"), "Hi Ada!");
  });

  it("shows markup in a link as text, in every view", async (test) => {
    const markup = "</script><img id=planted src=x onerror=alert(1)><script>alert(2)</script>";
    const page = await visitor.play(test, makeWork("pythonic", `import "io/input"\nprint(readline()) # ${markup}\npanic("${markup}")`, markup));
    assert.ok((await lines(page, "output-text")).startsWith(markup));
    assert.ok((await text(page, "#messages")).includes(markup));
    for (const view of ["commands", "explain", "rust", "stepper"]) {
      await showView(page, view);
      assert.equal(await page.$("#planted"), null, view);
    }
    const frame = await viewer(page);
    assert.ok((await text(frame, "#source")).includes(markup));
    assert.equal(await frame.$("#planted"), null);
  });
}
