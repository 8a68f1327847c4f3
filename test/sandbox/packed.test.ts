import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, inject, test } from "vitest";

const { folder, root, tarball } = inject("installed");

function expectToPass(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: folder, encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
}

const tool = (name) => join(import.meta.dirname, "node_modules/.bin", name);

/** A `node:` import fails this build, as nothing stands in for it. */
function bundled(contents) {
  const options = { stdin: { contents, resolveDir: folder }, bundle: true, minify: true, write: false };
  return buildSync({ ...options, platform: "browser", format: "esm" }).outputFiles[0];
}

test("publint accepts the package", () => {
  expectToPass(tool("publint"), "run", tarball, "--strict");
});

test("arethetypeswrong accepts the package", () => {
  expectToPass(tool("attw"), tarball, "--no-definitely-typed");
});

test("every entry point loads with no eval, from the declared dependencies alone", () => {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const paths = Object.keys(exports).filter((path) => !path.endsWith(".json"));
  const imports = paths.map((path) => `import "robust-lp${path.slice(1)}";`).join("");
  expectToPass(process.execPath, "--disallow-code-generation-from-strings", "--input-type=module", "--eval", imports);
});

test("createModel and solve are bundled without the builder", () => {
  const hasBuilder = (names) => bundled(`export { ${names} } from "robust-lp"`).text.includes("thenMinimize");
  expect([hasBuilder("createModel, solve"), hasBuilder("ModelBuilder")]).toEqual([false, true]);
});

/** A little above the sizes in docs/reference/performance.md, so that a library drawn in by accident is noticed. */
test.each([
  ['export * from "robust-lp"', 283_000],
  ['export { parseModel, solve } from "robust-lp"', 150_000],
  ['export { createModel, audit } from "robust-lp"', 195_000],
  ['export * from "robust-lp/continuous"', 85_000],
  ['export * from "robust-lp/solver"', 62_000],
])("%s bundles to at most %i bytes", (contents, ceiling) => {
  expect(gzipSync(bundled(contents).contents, { level: 9 }).length).toBeLessThanOrEqual(ceiling);
});
