// What a reader needs of either kind of page: Space, a phone's screen, and colours that can be read.

import assert from "node:assert/strict";
import { sampled } from "../browser.js";
import { open } from "./page.js";

/** A page of each kind at its most crowded: long, with input and output, and with a banner. */
const PAGES = [
  { source: `${"a comment\n".repeat(60)},[.${">".repeat(40)},]`, name: "a.b", flags: ["--eof", "error"], status: 1 },
  {
    source: `${"// a comment\n".repeat(60)}function f(n) {\n printd n;\n print 10;\n}\nfunction main() {\n scan a;\n for i = 1:a\n f(i);\n}`,
    name: "a.bfx",
    flags: ["--lines", "100"],
    status: 0,
  },
].map(({ source, flags, ...rest }) => ({ source, options: { ...rest, flags: [...flags, "--input", "99\n".repeat(20)] } }));

/** Those of some elements whose last line is off the screen, scrolled away or covered. */
function hiddenAmong(page, selector) {
  return page.$$eval(selector, (all) => {
    if (all.length === 0) return ["nothing matches"];
    const isHidden = (it) => {
      const box = [...it.getClientRects()].findLast(({ width }) => width > 0);
      if (box === undefined) return true;
      const shows = (y) => it.contains(document.elementFromPoint(box.x + box.width / 2, y));
      return !shows(box.top + 2) || !shows(box.bottom - 2);
    };
    return all.filter(isHidden).map((it) => it.id || it.className);
  });
}

/** The contrast of an element's text with all that lies behind it, as WCAG defines it. */
function contrast(page, selector) {
  return page.$eval(selector, (target) => {
    const canvas = new OffscreenCanvas(1, 1);
    const paint = canvas.getContext("2d", { willReadFrequently: true });
    const luminance = (...layers) => {
      for (const layer of layers) {
        paint.fillStyle = layer;
        paint.fillRect(0, 0, 1, 1);
      }
      const linear = (part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4);
      const [red, green, blue] = [...paint.getImageData(0, 0, 1, 1).data].map((part) => linear(part / 255));
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    };
    const behind = [];
    for (let it = target; it !== null; it = it.parentElement) {
      behind.unshift(getComputedStyle(it).backgroundColor);
    }
    const ratio = luminance(...behind) / luminance(getComputedStyle(target).color);
    return Math.max(ratio, 1 / ratio);
  });
}

export default function usability(visitor) {
  sampled("Space on a button presses that button, and does not play", async (test) => {
    for (const { source, options } of PAGES) {
      const page = await open(visitor, test, source, options);
      await page.click("#forward");
      await page.keyboard.press("Space");
      assert.deepEqual([await page.innerText("#step"), await page.getAttribute("#play", "aria-pressed")], ["2", "false"]);
      await page.focus("#play");
      await page.keyboard.press("Space");
      assert.equal(await page.getAttribute("#play", "aria-pressed"), "true");
    }
  });

  sampled("a phone shows the output, the line and the buttons at once, upright and sideways", async (test) => {
    const screens = [[390, 664], [340, 600], [844, 340], [640, 320]];
    for (const { source, options } of PAGES) {
      const page = await open(visitor, test, source, options);
      for (const [width, height] of screens) {
        await page.setViewportSize({ width, height });
        await page.keyboard.press("Home");
        await page.keyboard.press("End");
        const size = await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);
        assert.deepEqual(size, [width, height]);
        const state = options.name === "a.b" ? "#head" : "#variables button:first-child";
        for (const selector of ["#output .past", "#source mark", "footer button:visible", "#position", "#notice p", state]) {
          assert.deepEqual(await hiddenAmong(page, selector), [], `${selector} of ${options.name} at ${width}x${height}`);
        }
        const isClipped = (it) => it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1;
        for (const selector of ["#position", "#notice p", "#transport", "#streams .caption"]) {
          assert.equal(await page.$eval(selector, isClipped), false, `${selector} of ${options.name} at ${width}x${height}`);
        }
      }
    }
  });

  sampled("on a phone, the note about a long output leaves its end in view", async (test) => {
    const flags = ["--input", "ab\n".repeat(9_000), "--from", "2"];
    const page = await open(visitor, test, ",[.,]\n+", { flags, view: { viewport: { width: 340, height: 600 } } });
    for (const selector of ["#output .past", "#output-omitted button", "#input-count"]) {
      assert.deepEqual(await hiddenAmong(page, selector), [], selector);
    }
  });

  sampled("on a phone, the help has the keys and the rest of the banner", async (test) => {
    for (const [{ source, options }, button] of [[PAGES[0], "Help"], [PAGES[1], "More"]]) {
      const page = await open(visitor, test, source, { ...options, view: { viewport: { width: 340, height: 600 } } });
      await page.getByRole("button", { name: button, exact: true }).click();
      assert.match(await page.innerText("#help"), /(Give it more input|To see more, run)[^]*brainfold trace[^]*Next output/);
      await page.getByRole("button", { name: "Close" }).click();
      assert.equal(await page.isVisible("#help"), false);
    }
  });

  sampled("the input pane has no caret and takes no typing", async (test) => {
    const page = await open(visitor, test, ",,", { flags: ["--input", "abc"] });
    await page.keyboard.press("ArrowRight");
    await page.click("#input");
    await page.keyboard.type("xy");
    const look = await page.$eval("#input", (pane) => ({
      parts: [...pane.childNodes].map((part) => part.textContent),
      cursor: getComputedStyle(pane).cursor,
      borders: [pane, ...pane.children].some((part) => getComputedStyle(part).borderLeftStyle !== "none"),
    }));
    assert.deepEqual(look, { parts: ["a", "bc"], cursor: "default", borders: false });
  });

  sampled("both themes are readable, the system picks one, and T switches", async (test) => {
    const isFirefox = visitor.name === "firefox";
    for (const colorScheme of ["light", "dark"]) {
      // Firefox cannot be told what the system prefers, and without a screen it prefers light.
      const page = await open(visitor, test, ",. comment", { flags: ["--input", "ab"], view: isFirefox ? {} : { colorScheme } });
      if (isFirefox && colorScheme === "dark") await page.keyboard.press("t");
      await page.keyboard.press("End");
      for (const selector of [".cell.zero .value", ".cell .index", ".glyph", "#input .past", "#output .past", ".row", "#invocation"]) {
        const ratio = await contrast(page, selector);
        assert.ok(ratio >= 4.5, `${selector} has a contrast of ${ratio} in the ${colorScheme} theme`);
      }
      const isDark = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)) < 128);
      assert.equal(await isDark(), colorScheme === "dark");
      await page.keyboard.press("t");
      assert.equal(await isDark(), colorScheme === "light");
    }
  });
}
