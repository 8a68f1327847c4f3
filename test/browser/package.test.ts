/** The built package in Chromium, under the playground's policy. */

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { policyFor } from "../../src/playground/document.js";
import { scratchFile } from "../cli/support.js";
import { useBrowser } from "./support.js";

const open = useBrowser();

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

test("an LP, an RC, a simulation and an audit have the same bits as in Node", async () => {
  const input = (name, table) => {
    const text = readFileSync(`examples/${name}`, "utf8");
    return { text, gzip: [...gzipSync(text)], uncertainty: table && readFileSync(`examples/${table}`, "utf8") };
  };
  const inputs = { smelter: input("smelter.mps"), portfolio: input("portfolio.lp", "portfolio-uncertainty.csv") };
  // Run from the repository's root, its import of "robust-lp" leads through the package's exports to dist/.
  const program = `${readFileSync("test/sandbox/scenario.js", "utf8")}
    globalThis.answer = scenario(${JSON.stringify(inputs)});`;
  const { answer, faults } = await runInPage(program);
  const optimal = { status: "optimal" };
  for (const name of Object.keys(inputs))
    expect(JSON.parse(answer)[name].text).toMatchObject({ lp: optimal, rc: optimal });
  // JSON spells each double so that it reads back exactly.
  const options = { input: `${program} process.stdout.write(answer);`, encoding: "utf8" };
  expect(answer).toBe(execFileSync(process.execPath, ["--input-type=module"], options));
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
