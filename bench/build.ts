/** Compiles the benchmark, so that it runs on plain Node. A TypeScript loader would slow what is timed: see highs-thread.ts. */

import { build } from "esbuild";
import { beside } from "./child.js";

await build({
  entryPoints: ["main.ts", "small-child.ts", "highs-worker.ts"].map(beside),
  outdir: beside("."),
  outExtension: { ".js": ".mjs" },
  bundle: true,
  format: "esm",
  platform: "node",
  packages: "external",
  external: ["../dist/*"],
});
