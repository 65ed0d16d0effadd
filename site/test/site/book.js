// The book. `.ci/run site` also checks all of its links.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { gunzipSync } from "node:zlib";
import { fromFragment } from "../../playground/src/link.ts";
import { lines, sampled, settled, SITE, text, viewer } from "../browser.js";

export default function book(visitor) {
  sampled("searches the manual and the course", async (test) => {
    const page = await visitor.visit(test, "?search=trybuild");
    await page.waitForSelector("#mdbook-searchresults a[href*='docs/course/6-testing-errors.html']");
    await page.waitForSelector("#mdbook-searchresults a[href*='docs/errors.html']");
    assert.equal(await page.$("#mdbook-searchresults a[href*='source/']"), null);
  });

  sampled("finds a name first on a page that defines it", async (test) => {
    for (const name of ["bf!", "bf_array!", "max_steps"]) {
      const page = await visitor.visit(test, `?search=${name}`);
      assert.match(await page.getAttribute("#mdbook-searchresults a", "href"), /docs\/(macros|errors)\.html/, name);
    }
  });

  sampled("leads from the sidebar to the playground, also where a server shortens addresses", async (test) => {
    visitor.shortens = true;
    test.after(() => (visitor.shortens = false));
    const { page, complaints } = await visitor.watch(test, {}, () => true);
    await page.goto(`${visitor.address}docs/course/index.html`);
    await page.locator("#mdbook-sidebar a:text-is('The playground')").click();
    await page.waitForSelector("#editor .cm-line");
    await page.goto(`${visitor.address}playground/index.html`);
    await page.waitForSelector("#output-text .cm-line:text-is('Hi Ada!')");
    // Firefox fetches the script ahead, before the page has put its address right, and complains of that.
    assert.deepEqual(complaints.splice(0).filter((it) => !it.includes("folder/main.js")), []);
  });

  sampled("gives the source to a reader who is told of a checkout", async (test) => {
    const page = await visitor.visit(test, "");
    await page.click("main a:text-is('checkout')");
    const address = await page.locator("main a:text-is('brainfold.tar.gz')").evaluate(({ href }) => href);
    assert.ok(gunzipSync(await (await fetch(address)).arrayBuffer()).includes("brainfold/Cargo.toml"));
  });

  sampled("opens the example of a trace in the stepper, and that of `explain` in its view", async (test) => {
    const page = await visitor.visit(test, "docs/debugging.html");
    await page.click("pre:has-text('--input hi') + .try-it a");
    await page.waitForSelector("#editor .cm-line");
    assert.equal(await text(await viewer(page), "#input"), "hi");
    await page.goto(`${visitor.address}docs/command-line.html`);
    await page.click("pre:has-text('$ brainfold explain') + .try-it a");
    await page.waitForSelector("#editor .cm-line");
    await settled(page);
    assert.match(await lines(page, "explain-text"), /commands became/);
  });

  it("opens each example file that reads with some input", async () => {
    const pages = readdirSync(join(SITE, "source"), { recursive: true }).filter((path) => path.endsWith(".html"));
    const links = pages.flatMap((path) => /try-it.*?(#v1\/[^"]*)/.exec(readFileSync(join(SITE, "source", path), "utf8"))?.[1] ?? []);
    const works = await Promise.all(links.map(fromFragment));
    const readers = works.filter(({ lang, program }) => (lang === "bf" ? /,/ : /\b(IN|scan|read\w*\(|lines\()/).test(program));
    assert.ok(readers.length > 3);
    assert.deepEqual(readers.filter(({ input }) => input.length === 0).map(({ program }) => program.split("\n")[0]), []);
  });

  it("opens an example in the playground, in its own language", async (test) => {
    const page = await visitor.visit(test, "docs/basm.html");
    await page.click(".try-it a");
    await page.waitForSelector("#editor .cm-line");
    await settled(page);
    assert.equal(await page.$eval("#language", ({ value }) => value), "basm");
    assert.match(await text(page, "#status"), /^Done after/);
  });

  it("has the licence of each part that the playground bundles", async (test) => {
    const page = await visitor.play(test);
    await page.click("nav a[href*='licences']");
    await page.waitForURL(/licences/);
    const notices = await page.$$eval("main pre", (all) => all.map((it) => [it.previousElementSibling.textContent, it.textContent]));
    const noticeOf = (name) => notices.filter(([names]) => names.split(", ").includes(name)).join();
    for (const name of ["brainfold", "@codemirror/view", "style-mod", "syn", "anstyle"]) assert.match(noticeOf(name), /Permission is hereby granted/, name);
    assert.match(noticeOf("unicode-ident"), /UNICODE LICENSE/);
    assert.match(noticeOf("wasm-encoder"), /Apache License/);
    for (const tool of ["esbuild", "serde_derive", "wasm-bindgen-cli-support"]) assert.equal(noticeOf(tool), "", tool);
  });

  sampled("shows a source file that a page links to", async (test) => {
    const page = await visitor.visit(test, "docs/basm.html");
    await page.click("main a[href*='interpreter.basm']");
    await page.waitForURL(/source/);
    assert.match(await text(page, "main pre"), /\[main\]/);
  });
}
