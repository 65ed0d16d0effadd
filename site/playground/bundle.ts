// Writes the playground's files to the folder that it is given.

import { copyFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build, type Loader } from "esbuild";

const [folder] = process.argv.slice(2);
if (folder === undefined) throw new Error("usage: bundle.ts FOLDER");
const here = import.meta.dirname;
const programs = [".b", ".letters", ".basm", ".bfx", ".bfun", ".bfasm", ".rs"];

const { metafile } = await build({
  absWorkingDir: join(here, ".."),
  entryPoints: ["main.ts", "worker.ts", "style.css"].map((name) => join(here, "src", name)),
  outdir: resolve(folder),
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  metafile: true,
  loader: Object.fromEntries(programs.map((extension): [string, Loader] => [extension, "text"])),
});
copyFileSync(join(here, "index.html"), join(folder, "index.html"));
copyFileSync(join(here, "../generated/playground_bg.wasm"), join(folder, "engine.wasm"));
// The book has the licence of each package among these.
writeFileSync(join(here, "../generated/bundled.json"), JSON.stringify(Object.keys(metafile.inputs)));
