// Writes trace pages with the real `brainfold`, and reads what they show.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { locate } from "../browser.js";

/** Traces a program in a folder of its own, and opens its page. The test fails if that logs, or asks for another file than a page. */
export async function open(visitor, test, source, { name = "program.b", flags = [], piped = "", status = 0, view = {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "brainfold-page-"));
  test.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), source);
  const call = spawnSync(locate("brainfold"), ["trace", name, "--html", "page.html", ...flags], { cwd: folder, input: piped });
  assert.equal(call.status, status, String(call.stderr));
  const { page, complaints } = await visitor.watch(test, view, (request) => request.isNavigationRequest());
  page.on("console", (message) => complaints.push(message.text()));
  await page.goto(pathToFileURL(join(folder, "page.html")).href);
  return page;
}

/** Runs a command that a page gave, as its reader would, and loads the page that it wrote. */
export async function follow(page, command) {
  const folder = new URL(".", page.url());
  const PATH = [dirname(locate("brainfold")), process.env.PATH].join(delimiter);
  const call = spawnSync("bash", ["-c", command], { cwd: folder, env: { ...process.env, PATH } });
  assert.equal(call.status, 0, String(call.stderr));
  await page.goto("about:blank");
  await page.goto(new URL(/--html (\S+)/.exec(command)[1], folder).href);
}

/** What the page shows of the machine. */
export function look(page) {
  return page.evaluate(() => {
    const text = (selector) => document.querySelector(selector)?.textContent ?? "";
    const cells = [...document.querySelectorAll(".cell:not(.zero)")];
    return {
      step: Number(text("#step").replaceAll(",", "")),
      next: text("#source mark"),
      head: Number(text(".cell[aria-current] .index")),
      tape: cells.map(({ children: [index, value] }) => `${index.textContent}=${value.textContent}`).join(" "),
      read: text("#input .past"),
      output: text("#output"),
    };
  });
}

/** What a page by line shows: the line that runs next, the variables, the calls and the output. */
export function lookByLine(page) {
  return page.evaluate(() => {
    const texts = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent);
    return {
      line: Number(document.querySelector("#source .current")?.getAttribute("data-line") ?? 0),
      variables: texts("#variables code").sort().join("; "),
      calls: texts("#calls button").join("; "),
      output: texts("#output").join(""),
    };
  });
}
