// The page by source line.

import assert from "node:assert/strict";
import { it } from "node:test";
import { sampled } from "../browser.js";
import { lookByLine, open } from "./page.js";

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

const BFASM = `left: 2
again:
    call @show
    dec left
    jpif again left
    end
@show:
    outnum left
    ret 0
`;

/**
 * Each has a loop, a branch and a call. A stop is its line, variables, calls and output, and the
 * line of the last is 0.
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
      "2 | n = 4 | twice(n = 4) called from line 8, will return 8 | x",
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
      "2 | cell = 0 (cell 0) | BUMP(cell = 0 (cell 0)) called from line 7 | ",
      "6 | n = 33 (cell 0) |  | ",
      "7 | n = 33 (cell 0) |  | ",
      "2 | cell = 33 (cell 0) | BUMP(cell = 33 (cell 0)) called from line 7 | ",
      "6 | n = 66 (cell 0) |  | ",
      "9 | n = 66 (cell 0) |  | ",
      "12 | n = 66 (cell 0) |  | ",
      "0 | n = 66 (cell 0) |  | B",
    ],
  },
  "a.bfun": {
    source: PYTHONIC,
    stops: [
      "4 | i = 0; s = 0 |  | ",
      "5 | i = 0; s = 0 |  | ",
      "6 | i = 0; s = 0 |  | ",
      "9 | i = 0; s = 0 |  | ",
      '10 | i = 0; s = "x" |  | ',
      '5 | i = 1; s = "x" |  | ',
      '6 | i = 1; s = "x" |  | ',
      '7 | i = 1; s = "x" |  | ',
      '2 | i = 1; n = 4; s = "x" | twice(n = 4) called from line 7, will return 8 | ',
      '10 | i = 1; s = "x" |  | 8',
      '5 | i = 2; s = "x" |  | 8',
      '0 | i = 2; s = "x" |  | 8',
    ],
  },
  "a.bfasm": {
    source: BFASM,
    stops: [
      "3 | left = 2; rv = 0 |  | ",
      "8 | left = 2; rv = 0 | show() called from line 3 | ",
      "9 | left = 2; rv = 0 | show() called from line 3 | 2",
      "4 | left = 2; rv = 0 |  | 2",
      "5 | left = 1; rv = 0 |  | 2",
      "3 | left = 1; rv = 0 |  | 2",
      "8 | left = 1; rv = 0 | show() called from line 3 | 2",
      "9 | left = 1; rv = 0 | show() called from line 3 | 21",
      "4 | left = 1; rv = 0 |  | 21",
      "5 | left = 0; rv = 0 |  | 21",
      "6 | left = 0; rv = 0 |  | 21",
      "0 | left = 0; rv = 0 |  | 21",
    ],
  },
};

const COUNTER = `count = 5
func bump(by) {
    global count
    print(".")
    count += by
    return by + 1
}
name = "é🙂"
count = bump(2)
later = bump(1)
`;

export default function lines(visitor) {
  for (const [name, { source, stops }] of Object.entries(PROGRAMS)) {
    it(`${name} shows its lines in order, with their variables, forwards and backwards`, async (test) => {
      const page = await open(visitor, test, source, { name });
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

  sampled("the keys step over a call, out of it, and from output to output", async (test) => {
    const page = await open(visitor, test, BRAINFIX, { name: "a.bfx" });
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

  sampled("what a line changed is marked, also across a call", async (test) => {
    const page = await open(visitor, test, BRAINFIX, { name: "a.bfx" });
    const marksAt = async (step) => {
      await page.fill("#scrubber", String(step));
      return page.locator("#variables :is(mark, small)").allTextContents();
    };
    assert.deepEqual(await marksAt(5), ["1", " was 0"]);
    assert.deepEqual(await marksAt(6), []);
    assert.deepEqual(await marksAt(8), ["8", " was [0, 0]"]);
  });

  sampled("a swap marks its two elements, and none between them", async (test) => {
    const page = await open(visitor, test, "function main() {\n a = [1, 2, 3];\n a = [3, 2, 1];\n}", { name: "a.bfx" });
    await page.keyboard.press("End");
    assert.deepEqual(await page.locator("#variables mark").allTextContents(), ["3", "1"]);
  });

  sampled("a click on a variable, a call or a line goes to where it ran", async (test) => {
    const page = await open(visitor, test, BRAINFIX, { name: "a.bfx" });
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

  sampled("each line has its number, and how often it ran", async (test) => {
    const page = await open(visitor, test, BASM, { name: "a.basm" });
    const rows = await page.$$eval(".row[data-runs]", (all) =>
      all.map((row) => {
        // Firefox leaves `attr()` as it is written.
        const filled = (content) => content.replace(/attr\((.*?)\)/, (_, name) => row.getAttribute(name) ?? "");
        return ["::before", "::after"].map((side) => filled(getComputedStyle(row, side).content).replace(/[" ]/g, "")).join(" ");
      }),
    );
    assert.deepEqual(rows, ["2 2×", "6 3×", "7 2×", "9 1×", "12 1×"]);
  });

  it("a long array is right at any step, and leaves the other variables in view", async (test) => {
    const page = await open(visitor, test, "function main() {\n a = array 200;\n for i = 0:199\n a[i] = i + 1;\n}", { name: "a.bfx" });
    for (const i of [199, 31, 32, 100]) {
      await page.fill("#scrubber", String(3 + 2 * i));
      const elements = Array.from({ length: 200 }, (_, at) => (at <= i ? at + 1 : 0));
      assert.equal((await lookByLine(page)).variables, `a = [${elements.join(", ")}]; i = ${i}`);
      assert.equal(await page.textContent("#variables mark"), String(i + 1));
    }
    assert.ok(await page.$eval("#variables", (pane) => pane.scrollHeight <= pane.clientHeight));
  });

  it("each call of a recursion has variables of its own", async (test) => {
    const source = "func down(n) {\n if (n) down(n - 1)\n print(n)\n}\ndown(2)";
    const page = await open(visitor, test, source, { name: "a.bfun" });
    const seen = [];
    for (let step = 1; step < 7; step += 1) {
      await page.keyboard.press("ArrowRight");
      const { line, variables, calls } = await lookByLine(page);
      seen.push(`${line} | ${variables} | ${calls.replace(/down\(n = \d\) called from line /g, "")}`);
    }
    const [down, up] = [["2 | n = 2 | 5", "2 | n = 1 | 2; 5", "2 | n = 0 | 2; 2; 5"], ["3 | n = 0 | 2; 2; 5", "3 | n = 1 | 2; 5", "3 | n = 2 | 5"]];
    assert.deepEqual(seen, [...down, ...up]);
    assert.equal(await page.locator("#variables mark").count(), 0);
  });

  it("markup in a value stays text", async (test) => {
    const markup = "</script><img src=x onerror=alert(1)>";
    const page = await open(visitor, test, `function main() {\n s = "${markup}";\n}`, { name: "a.bfx" });
    await page.keyboard.press("End");
    assert.equal((await lookByLine(page)).variables, `s = "${markup}"`);
  });

  sampled("entering a call marks its arguments, and no global", async (test) => {
    const page = await open(visitor, test, COUNTER, { name: "a.bfun" });
    await page.fill("#scrubber", "3");
    assert.equal((await lookByLine(page)).variables, 'by = 2; count = 5; later = 0; name = "é🙂"');
    assert.deepEqual(await page.locator("#variables button:has(mark)").allTextContents(), ["by = 2"]);
  });

  sampled("a click follows a value into the call that changed or returned it", async (test) => {
    const page = await open(visitor, test, COUNTER, { name: "a.bfun" });
    const clicks = [
      [3, "#variables >> text=count = 5", 0],
      [6, "#variables >> text=count = 3", 2],
      [10, "#variables >> text=count = 4", 8],
      [10, "#returned >> text=bump(by = 1) returned 2", 9],
      [3, "#variables >> text=later = 0", 3],
    ];
    for (const [from, selector, to] of clicks) {
      await page.fill("#scrubber", String(from));
      await page.click(selector, { force: true });
      assert.equal(await page.innerText("#step"), String(to), `${selector} from ${from}`);
    }
  });

  sampled("Shift+← undoes Shift+→, also out of a call", async (test) => {
    const page = await open(visitor, test, BRAINFIX, { name: "a.bfx" });
    await page.fill("#scrubber", "7");
    for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(`Shift+${key}`);
    assert.equal(await page.innerText("#step"), "7");
  });
}
