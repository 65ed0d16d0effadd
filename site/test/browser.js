// Drives the browsers, and serves them the site that `SITE` names from a folder of a server on this machine.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { delimiter, extname, join, posix } from "node:path";
import { after, before, describe, it } from "node:test";
import { chromium, firefox } from "playwright-core";
import { fromFragment, toFragment } from "../playground/src/link.ts";

export const { SITE } = process.env;
/** Whether to run every test in both browsers, on all of its cases. */
export const FULL = process.env.BRAINFOLD_FULL === "1";
const FOLDER = "/some/folder/";
// `.wasm` is left out, as many servers leave it out.
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The program that the variable names, or else the one of that name on the path. */
export function locate(name) {
  const variable = name.toUpperCase().replaceAll("-", "_");
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  return process.env[variable] ?? onPath.find(existsSync) ?? assert.fail(`install ${name}, or set ${variable}`);
}

const lot = (key) => createHash("sha256").update(`${process.env.BRAINFOLD_SEED} ${key}`).digest().readUInt32BE();

/** `it`, for a test of how a page looks or is worked. `BRAINFOLD_SEED` picks a third of those, unless the run is full. */
export function sampled(name, body) {
  it(name, { skip: !FULL && lot(name) % 3 !== 0 && "not in this sample" }, body);
}

/** `count` of the cases, which `BRAINFOLD_SEED` picks, or all of them in a full run. */
export function sample(cases, count) {
  const drawn = new Set([...cases.keys()].sort((one, other) => lot(one) - lot(other)).slice(0, count));
  return cases.filter((_, index) => FULL || drawn.has(index));
}

// Playwright is pinned, since later versions send commands that `firefox-esr` lacks.
const LAUNCH = {
  chromium: () => chromium.launch({
    // The whole browser takes more than twice the time.
    executablePath: locate("chromium-headless-shell"),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"],
  }),
  firefox: () => firefox.launch({ channel: "moz-firefox", executablePath: locate("firefox-esr") }),
};

/** One browser, with a server of its own. */
export class Visitor {
  /** The files that were asked for. */
  asked = new Set();
  /** What the server gives in place of a file, if anything. */
  replaced = new Map();
  /** Whether it redirects `folder/index.html` to `folder`. */
  shortens = false;

  constructor(name) {
    this.name = name;
  }

  async start() {
    this.server = createServer((request, response) => this.#serve(request, response)).listen(0, "127.0.0.1");
    await once(this.server, "listening");
    this.address = `http://127.0.0.1:${this.server.address().port}${FOLDER}`;
    this.browser = await LAUNCH[this.name]();
  }

  async stop() {
    await this.browser?.close();
    this.server.closeAllConnections();
    this.server.close();
  }

  async #serve(request, response) {
    const { pathname } = new URL(request.url, this.address);
    // As `npx serve` does, which leaves a page at an address that its relative links do not expect.
    if (this.shortens && pathname.endsWith("/index.html")) return response.writeHead(301, { Location: posix.dirname(pathname) }).end();
    const path = decodeURI(pathname).slice(FOLDER.length);
    const file = extname(path) === "" ? posix.join(path, "index.html") : path;
    this.asked.add(file);
    const body = this.replaced.has(file) ? this.replaced.get(file) : await readFile(join(SITE, file)).catch(() => undefined);
    // A missing file has a type too, or Firefox's own remark on it would count as the page's error.
    response.setHeader("Content-Type", TYPES[extname(file)] ?? "application/octet-stream");
    if (body === undefined || !pathname.startsWith(FOLDER)) return response.writeHead(404).end();
    response.writeHead(200).end(body);
  }

  /** A blank page with empty storage. The test fails if a page throws, opens a dialog or makes a request that is not expected. */
  async watch(test, options, isExpected) {
    const context = await this.browser.newContext(options);
    const complaints = [];
    context.on("page", (page) => {
      page.on("pageerror", (error) => complaints.push(error.message));
      page.on("dialog", (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
      page.on("request", (request) => isExpected(request) || complaints.push(request.url()));
    });
    test.after(async () => {
      await context.close();
      assert.deepEqual(complaints, []);
    });
    context.setDefaultTimeout(Number(process.env.PATIENCE_MS ?? 90_000));
    return { page: await context.newPage(), complaints };
  }

  /** Opens a page of the site, which may ask no other origin for anything. */
  async visit(test, path, viewport = { width: 1280, height: 800 }) {
    const isOwn = (request) => request.url().startsWith(this.address) || /^(blob|data|about):/.test(request.url());
    const { page } = await this.watch(test, { viewport }, isOwn);
    await page.goto(this.address + path);
    return page;
  }

  /** Opens the playground, on `work` if that is given, and waits until it has run. */
  async play(test, work, viewport) {
    const page = await this.visit(test, `playground/${work === undefined ? "" : await toFragment(work)}`, viewport);
    await settled(page);
    return page;
  }
}

/** Declares `suites` for Chromium and `inFirefox` for Firefox, or all for both in a full run. `BROWSERS` may name one. */
export function inBrowsers(title, suites, inFirefox = []) {
  describe(title, { concurrency: true }, () => {
    for (const name of process.env.BROWSERS?.split(" ") ?? Object.keys(LAUNCH)) {
      const chosen = name === "firefox" && !FULL ? inFirefox : suites;
      if (chosen.length === 0) continue;
      describe(name, { concurrency: 1, timeout: 1_200_000 }, () => {
        const visitor = new Visitor(name);
        before(() => visitor.start());
        after(() => visitor.stop());
        for (const declare of chosen) declare(visitor);
      });
    }
  });
}

/** Waits until the view that is shown has ended its job. */
export function settled(page) {
  return page.waitForFunction(() => /done|failed|stopped/.test(document.body.dataset.phase), null, { polling: 20 });
}

/** Follows a link in a playground that is open, and waits for its notice. */
export function follow(page, fragment) {
  return page.evaluate((fragment) => new Promise((resolve) => {
    new MutationObserver(() => resolve()).observe(document.getElementById("notice"), { childList: true });
    location.hash = fragment;
  }), fragment);
}

/** Opens `work` in a playground that is open, and waits until it has run. */
export async function run(page, work) {
  await follow(page, await toFragment(work));
  await settled(page);
}

/** Presses the button with that text. */
export function press(page, label) {
  return page.click(`//*[self::button or self::summary][.="${label}" or span="${label}"]`);
}

/** Types at the end of the program. */
export async function type(page, text) {
  await page.click("#editor .cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press("End");
  await page.keyboard.up("Control");
  await page.keyboard.type(text);
}

/** Waits until the editor's last line is `line`. */
export function shows(page, line) {
  return page.waitForFunction((line) => document.querySelector("#editor .cm-line:last-child")?.textContent === line, line, { polling: 20 });
}

/** The work in the link that Share gives. */
export async function shared(page) {
  await page.$eval("#notice", (notice) => notice.replaceChildren());
  await press(page, "Share");
  const link = await page.waitForSelector("#link");
  return fromFragment(new URL(await link.evaluate(({ value }) => value)).hash);
}

export async function showView(page, name) {
  await page.click(`#${name}-tab`);
  await settled(page);
}

/** The text of each element that `selector` finds, one to a line. */
export function text(page, selector) {
  return page.$$eval(selector, (all) => all.map((it) => it.textContent).join("\n"));
}

/** The lines in sight of the editor or of a listing. */
export function lines(page, id) {
  return text(page, `#${id} .cm-line`);
}

/** The bytes that Save gives. */
export async function savedOutput(page) {
  const bytes = await page.$eval("#save-output", async ({ href }) => [...new Uint8Array(await (await fetch(href)).arrayBuffer())]);
  return Buffer.from(bytes);
}

/** The frame of the stepper, once it shows a step. */
export async function viewer(page) {
  await settled(page);
  const frame = await (await page.waitForSelector("iframe.shown")).contentFrame();
  await frame.waitForSelector("#source .current");
  return frame;
}
