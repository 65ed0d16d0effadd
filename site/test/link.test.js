import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { fromFragment, toFragment } from "../playground/src/link.ts";
import { LANGUAGES, OPTIONS } from "../playground/src/work.ts";
import { SAVED, savedLinks } from "./saved.js";

const pack = (unpacked) => `#v1/${deflateSync(unpacked).toString("base64url")}`;
const packHeader = (changes) => pack(`${JSON.stringify({ lang: "bf", program: "", options: {}, ...changes })}\n`);

test("each saved link opens whole, and so does a new link of the same work", async () => {
  assert.deepEqual(savedLinks().map(([name]) => name).sort(), Object.keys(SAVED).sort());
  for (const [name, fragment] of savedLinks()) {
    const { work } = SAVED[name];
    for (const link of [fragment, fragment.slice(0, -1), `${fragment}).`, `${fragment.slice(0, -1)}%3E,`, await toFragment(work)]) {
      assert.deepEqual(await fromFragment(link), work, name);
    }
  }
});

test("the saved links use every language, option and word", () => {
  const works = Object.values(SAVED).map(({ work }) => work);
  assert.deepEqual(new Set(works.map(({ lang }) => lang)), new Set(Object.keys(LANGUAGES)));
  for (const [name, words] of Object.entries(OPTIONS)) {
    const used = works.flatMap(({ options }) => options[name] ?? []);
    assert.ok(used.length > 0 && words.every((word) => used.includes(word)), name);
  }
});

test("a link that is cut short or changed never opens as other work", async () => {
  const [name, fragment] = savedLinks().find(([name]) => name === "every option");
  for (let at = "#v1/".length; at < fragment.length - 1; at++) {
    await assert.rejects(fromFragment(fragment.slice(0, at)), { problem: "damaged" });
    const changed = fragment.slice(0, at) + (fragment[at] === "A" ? "B" : "A") + fragment.slice(at + 1);
    // Some bits are padding.
    await fromFragment(changed).then(
      (work) => assert.deepEqual(work, SAVED[name].work),
      (error) => assert.equal(error.problem, "damaged"),
    );
  }
});

test("a link that is not understood says why", async () => {
  const problems = {
    newer: [
      "#v2/anything", "#v10/", packHeader({ lang: "ook" }), packHeader({ lang: "constructor" }), packHeader({ files: [] }),
      packHeader({ options: { speed: "1" } }), packHeader({ options: { cells: "u64" } }),
    ],
    damaged: [
      "#top", "#v1/", "#v1/%%%", `${packHeader({})}/more`, pack("[]\n"), pack("{}"), pack(Buffer.from([255, 10])), packHeader({ program: 1 }),
      packHeader({ options: null }), packHeader({ options: { max_steps: 1 } }),
    ],
    large: [pack(Buffer.alloc(65 << 20))],
  };
  for (const [problem, fragments] of Object.entries(problems)) {
    for (const fragment of fragments) await assert.rejects(fromFragment(fragment), { problem }, fragment.slice(0, 80));
  }
});
