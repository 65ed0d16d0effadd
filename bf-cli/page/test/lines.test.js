// The page by source line.

import assert from "node:assert/strict";
import { test } from "node:test";
import { lookByLine, open } from "./browser.js";

const BRAINFIX = `function r = twice(n) {
    r = 2 * n;
}
function main() {
    a = array 2;
    for i = 0:1 {
        if i == 1
            a[i] = twice(4);
        else
            print 'x';
    }
    printd a[1];
}
`;

const BASM = `[@BUMP cell] [
    INCR cell 33;
]
[main] [
    ALIS n 0;
    WHNE n 66 [
        BUMP n;
    ];
    WHNE n 66 [
        ZERO n;
    ];
    OUT n;
]
`;

const PYTHONIC = `func twice(n) {
    return 2 * n
}
i = 0
while (i < 2) {
    if (i == 1)
        print(twice(4))
    else
        s = "x"
    i += 1
}
`;

/**
 * Each has a loop, a branch and a call. A stop is its line, variables, calls and output, and the
 * line of the last is 0.
 * @type {Record<string, { source: string, stops: string[] }>}
 */
const PROGRAMS = {
  "a.bfx": {
    source: BRAINFIX,
    stops: [
      "5 |  |  | ",
      "6 | a = [0, 0] |  | ",
      "7 | a = [0, 0]; i = 0 |  | ",
      "10 | a = [0, 0]; i = 0 |  | ",
      "6 | a = [0, 0]; i = 0 |  | x",
      "7 | a = [0, 0]; i = 1 |  | x",
      "8 | a = [0, 0]; i = 1 |  | x",
      "2 | n = 4 | twice called from line 8 | x",
      "6 | a = [0, 8]; i = 1 |  | x",
      "12 | a = [0, 8] |  | x",
      "0 | a = [0, 8] |  | x008",
    ],
  },
  "a.basm": {
    source: BASM,
    stops: [
      "6 | n = 0 (cell 0) |  | ",
      "7 | n = 0 (cell 0) |  | ",
      "2 | cell = 0 (cell 0) | BUMP called from line 7 | ",
      "6 | n = 33 (cell 0) |  | ",
      "7 | n = 33 (cell 0) |  | ",
      "2 | cell = 33 (cell 0) | BUMP called from line 7 | ",
      "6 | n = 66 (cell 0) |  | ",
      "9 | n = 66 (cell 0) |  | ",
      "12 | n = 66 (cell 0) |  | ",
      "0 | n = 66 (cell 0) |  | B",
    ],
  },
};

for (const [name, { source, stops }] of Object.entries(PROGRAMS)) {
  test(`${name} shows its lines in order, with their variables, forwards and backwards`, async (t) => {
    const page = await open(t, source, { name });
    assert.equal(await page.innerText("#total"), `${stops.length - 1} lines`);
    for (const [button, expected] of Object.entries({ "Next line": stops, "Previous line": stops.toReversed() })) {
      const seen = [];
      while (seen.length < stops.length) {
        seen.push(Object.values(await lookByLine(page)).join(" | "));
        await page.getByRole("button", { name: button }).dispatchEvent("click");
      }
      assert.deepEqual(seen, expected);
    }
  });
}

test("the keys step over a call, out of it, and from output to output", async (t) => {
  const page = await open(t, BRAINFIX, { name: "a.bfx" });
  /** @type {[number, string, number][]} */
  const moves = [
    [6, "ArrowRight", 7],
    [6, "Shift+ArrowRight", 8],
    [8, "Shift+ArrowLeft", 6],
    [7, "c", 8],
    [7, "Shift+C", 6],
    [6, "c", 6],
    [0, "o", 4],
    [10, "Shift+O", 4],
    [3, "n", 4],
  ];
  for (const [from, key, to] of moves) {
    await page.fill("#scrubber", String(from));
    await page.keyboard.press(key);
    assert.equal(await page.innerText("#step"), String(to), `${key} from ${from}`);
  }
});

test("what a line changed is marked, also across a call", async (t) => {
  const page = await open(t, BRAINFIX, { name: "a.bfx" });
  const marksAt = async (/** @type {number} */ step) => {
    await page.fill("#scrubber", String(step));
    return page.locator("#variables :is(mark, small:not(:empty))").allTextContents();
  };
  assert.deepEqual(await marksAt(5), ["1", " was 0"]);
  assert.deepEqual(await marksAt(6), []);
  assert.deepEqual(await marksAt(8), ["8", " was [0, 0]"]);
});

test("a click on a variable, a call or a line goes to where it ran", async (t) => {
  const page = await open(t, BRAINFIX, { name: "a.bfx" });
  /** @type {[number, string, number][]} */
  const clicks = [
    [10, "#variables >> text=a = [0, 8]", 6],
    [6, "#variables >> text=a = [0, 0]", 0],
    [7, "#variables >> text=n = 4", 6],
    [7, "#calls >> text=twice", 6],
    [2, "#source >> text=if i == 1", 5],
    [5, "#source >> text=if i == 1", 2],
  ];
  for (const [from, selector, to] of clicks) {
    await page.fill("#scrubber", String(from));
    await page.click(selector);
    assert.equal(await page.innerText("#step"), String(to), `${selector} from ${from}`);
  }
});

test("each line has its number, and how often it ran", async (t) => {
  const page = await open(t, BASM, { name: "a.basm" });
  const rows = await page.$$eval(".row[data-runs]", (all) =>
    all.map((row) => ["::before", "::after"].map((side) => getComputedStyle(row, side).content.replace(/[" ]/g, "")).join(" ")),
  );
  assert.deepEqual(rows, ["2 2×", "6 3×", "7 2×", "9 1×", "12 1×"]);
});

test("markup in a value stays text", async (t) => {
  const markup = "</script><img src=x onerror=alert(1)>";
  const page = await open(t, `function main() {\n s = "${markup}";\n}`, { name: "a.bfx" });
  await page.keyboard.press("End");
  assert.equal((await lookByLine(page)).variables, `s = "${markup}"`);
});
