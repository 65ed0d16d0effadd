// The programs of `../shared`, against their expected output and the command's count of steps.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { it } from "node:test";
import { locate, run, sample, savedOutput, SITE, text } from "../browser.js";

export const SHARED = join(import.meta.dirname, "../../../../shared");
const LANGUAGES = { ".b": "bf", ".basm": "basm", ".bfx": "brainfix", ".bfun": "pythonic", ".bfasm": "bfasm" };

function table(folder) {
  const [names, ...rows] = readFileSync(join(SHARED, folder, "index.tsv"), "utf8").trim().split("\n").map((row) => row.split("\t"));
  return rows.map((row) => Object.fromEntries(names.map((name, index) => [name, row[index]])));
}

function load(file, options = {}) {
  const path = join(SHARED, file);
  const beside = (extension) => path.replace(/\.\w+$/, extension);
  const input = existsSync(beside(".in")) ? readFileSync(beside(".in")) : Buffer.alloc(0);
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
  const command = spawnSync(locate("brainfold"), ["run", path, "--stats", ...flags], { input });
  assert.equal(command.status, 0, `${file}: ${command.stderr}`);
  return {
    file,
    work: { lang: LANGUAGES[extname(file)], program: readFileSync(path, "utf8"), options, input },
    output: readFileSync(beside(".out")),
    steps: Number(/^steps: (.*)$/m.exec(command.stderr)[1].replaceAll("_", "")).toLocaleString("en"),
  };
}

function loadAll() {
  const corpus = table("corpus").filter((row) => row.class === "quick");
  const programs = ["basm", "brainfix", "pythonic"].flatMap((language) => {
    const folder = `languages/${language}/programs`;
    return table(folder).map(({ name }) => `${folder}/${name}`);
  });
  return [
    // Some have comments that raise a doubt.
    ...sample(corpus, 8).map(({ name, cells, eof }) => load(`corpus/${name}.b`, { cells, warnings: "allow", ...(eof !== "any" && { eof }) })),
    // Some are meant to end in a fault, and expect its code.
    ...sample(programs, 16).map((file) => load(file, { faults: "print" })),
  ];
}

/** For the rest of `test`, each worker runs `script` first. */
export function changeWorker(test, visitor, script) {
  visitor.replaced.set("playground/first.js", script);
  visitor.replaced.set("playground/worker.js", `import "./first.js";${readFileSync(join(SITE, "playground/worker.js"))}`);
  test.after(() => visitor.replaced.clear());
}

let all;

export default function cases(visitor) {
  const skip = !existsSync(SHARED) && "it needs ../shared";
  it("gives each quick program and language case its output, in the command's steps", { skip }, async (test) => {
    const page = await visitor.play(test);
    for (const { file, work, output, steps } of (all ??= loadAll())) {
      await run(page, work);
      assert.match(await text(page, "#status"), new RegExp(`^Done after ${steps} steps?$`), file);
      assert.deepEqual(await savedOutput(page), output, file);
    }
    test.diagnostic(`${all.length} programs`);
  });

  it("runs hot code as WebAssembly, or else interprets it in the same steps", { skip }, async (test) => {
    const { work, output, steps } = load("corpus/factor.b");
    // The worker tells of each module that it is given, which it then compiles or refuses.
    for (const then of ["super(bytes)", "super(bytes.subarray(1))"]) {
      const report = 'postMessage({ kind: "message", message: { level: "warning", text: "a module", place: null } })';
      changeWorker(test, visitor, `WebAssembly.Module = class extends WebAssembly.Module { static [Symbol.hasInstance] = () => true; constructor(bytes) { ${then}; ${report} } }`);
      const page = await visitor.play(test, work);
      assert.equal((await text(page, "#messages")).includes("a module"), then === "super(bytes)");
      assert.equal(await text(page, "#status"), `Done after ${steps} steps`);
      assert.deepEqual(await savedOutput(page), output);
    }
  });
}
