/** The built package in Chromium, under the playground's policy. */

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import * as library from "../../dist/src/index.js";
import { policyFor } from "../../src/playground/document.js";
import { scratchFile } from "../cli/support.js";
import { useBrowser } from "./support.js";

const open = useBrowser();

/** JSON spells each double so that it reads back exactly, so equal text means equal bits. */
function workload({ parseModel, solve, immunize, simulate }, text) {
  const model = parseModel(text);
  const results = [solve(model), immunize(model, { method: "rc", omega: 1.5 }), simulate(model, { samples: 2000 })];
  return JSON.stringify(results, (_, value) => (Object.is(value, -0) ? "-0" : value));
}

/** The page's own script does the work, as what a test injects is exempt from the policy. */
async function runInPage(contents) {
  const script = buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, write: false }).outputFiles[0].text;
  const policy = policyFor(createHash("sha256").update(script).digest("base64"));
  const path = scratchFile("page.html");
  const head = `<!doctype html><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}">`;
  writeFileSync(path, `${head}<script>${script}</script>`);
  const { page, faults } = await open(path);
  return { answer: await page.evaluate(() => globalThis.answer), faults };
}

test("an LP, an RC and a simulation have the same bits as in Node", async () => {
  const text = readFileSync("examples/smelter.mps", "utf8");
  const { answer, faults } = await runInPage(
    `import * as library from "./dist/src/index.js"; globalThis.answer = (${workload})(library, ${JSON.stringify(text)});`,
  );
  expect(JSON.parse(answer).map(({ status }) => status)).toEqual(["optimal", "optimal", "optimal"]);
  expect(answer).toBe(workload(library, text));
  expect(faults).toEqual([]);
});

test("the policy does refuse generated code and WebAssembly, and the tests do notice", async () => {
  const { answer, faults } = await runInPage(`
    const emptyModule = Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0);
    globalThis.answer = [() => new Function(""), () => new WebAssembly.Module(emptyModule)].map((compile) => {
      try { compile(); } catch (error) { return error.name; }
    });`);
  expect(answer).toEqual(["EvalError", "CompileError"]);
  await expect.poll(() => faults, { timeout: 30_000 }).toContain("violation: eval");
  await expect.poll(() => faults, { timeout: 30_000 }).toContain("violation: wasm-eval");
});
