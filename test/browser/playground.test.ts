import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { audit, parseModel, parseObservations, parseSolution, parseUncertainty } from "../../src/index.js";
import { useBrowser } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "robust-lp-"));
const path = join(folder, "playground.html");
const openFile = useBrowser();
const example = (name) => readFileSync(`examples/${name}`);

beforeAll(() => void execFileSync(process.execPath, ["--import", "tsx", "scripts/playground.ts", path]));
afterAll(() => rmSync(folder, { recursive: true }));

/** Every test also fails on a console message, an uncaught error, a policy violation or a request. */
async function open(options) {
  const { page, faults } = await openFile(path, options);
  onTestFinished(() => expect(faults).toEqual([]));
  await finished(page);
  return page;
}

const finished = (page) => page.locator("#toggle").waitFor({ state: "hidden" });

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new DataTransfer();
      for (const [name, base64] of entries) {
        transfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      }
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]),
  );
  await page.dispatchEvent("h1", "dragover", { dataTransfer });
  await page.dispatchEvent("h1", "drop", { dataTransfer });
}

async function download(page, what) {
  await finished(page);
  const link = page.getByRole("link", { name: `Download the ${what}` });
  const [file] = await Promise.all([page.waitForEvent("download"), link.press("Enter")]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

async function expectPlan(page, model, options) {
  const { name, text } = await download(page, "robust plan");
  expect(parseSolution(text)).toEqual(audit(parseModel(model), options).robust.variables);
  return name;
}

/** Random columns fill the factor, so that this takes far longer than a click. */
function slowModel(rows = 2000) {
  let seed = 1;
  const random = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const sum = (columns) => [...new Set(columns)].map((j) => `${1 + random(9973) / 9973} x${j}`).join(" + ");
  const row = (_, i) => `r${i}: ${sum([2 * i, 2 * i + 1, ...Array.from({ length: 16 }, () => random(2 * rows))])} <= 1`;
  const objective = sum(Array.from({ length: 2 * rows }, (_, j) => j));
  return ["Maximize", objective, "Subject To", ...Array.from({ length: rows }, row), "End"].join("\n");
}

test("the policy allows one script by its hash, and no evaluation or connection", async () => {
  const policy = await (await open()).locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[\w+/=]+';/);
  expect(policy).toContain("connect-src 'none'");
  expect(policy).not.toContain("unsafe-eval");
});

test("a dropped model leads to a report and to the plan that Node finds, at each ε", async () => {
  const page = await open();
  const model = gzipSync(example("smelter.mps"));
  await drop(page, { "March.mps.gz": model });
  expect(await expectPlan(page, model, {})).toBe("March-robust.csv");
  expect(await page.innerText("#report")).toMatch(/audit of March\.mps\.gz\s+FRAGILE.*sulfur_to_air/s);
  expect(await page.innerText("#state")).toBe("The plan is fragile. A robust plan costs 0.0869%.");
  expect(await page.locator("#charts [role=img]").count()).toBe(2);

  await page.getByRole("slider", { name: "Error in measured numbers" }).press("ArrowRight");
  await expectPlan(page, model, { epsilon: 0.002 });
  expect(await page.innerText("#epsilon-value")).toBe("0.2%");
  await page.getByLabel("Protect against").selectOption("rc");
  await expectPlan(page, model, { epsilon: 0.002, method: "rc" });
  const { name, text } = await download(page, "report");
  expect(name).toBe("March-audit.html");
  expect(text).toMatch(/^<!doctype html>.*sulfur_to_air/s);
});

test("a table can be chosen before its model, scaled and removed", async () => {
  const page = await open();
  await page.selectOption("#example", "Copper smelter");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.press("#choose-table", "Enter")]);
  await chooser.setFiles("examples/drug-uncertainty.csv");
  await page.getByRole("alert").getByText("drug-uncertainty.csv, line 2").waitFor();
  await page.setInputFiles("#model-file", "examples/drug.lp");
  await page.getByRole("slider", { name: "Declared errors" }).press("ArrowRight");
  const uncertainty = parseUncertainty(example("drug-uncertainty.csv"));
  await expectPlan(page, example("drug.lp"), { uncertainty, factor: 1.5 });

  await page.getByRole("button", { name: "Remove" }).click();
  await finished(page);
  expect(await page.innerText("#report")).toMatch(/NOT TESTED.*use “Error in every number” at 5%/s);
  expect(await page.isVisible("#save-plan")).toBe(false);
});

test.each([
  ["Drug production", "drug", { delta: 0 }],
  ["Portfolio", "portfolio", { method: "budget", gamma: 5 }],
])("the example %s gives its robust plan, and fits a phone", async (label, stem, options) => {
  const page = await open({ viewport: { width: 340, height: 700 }, colorScheme: "dark" });
  await page.selectOption("#example", label);
  const uncertainty = parseUncertainty(example(`${stem}-uncertainty.csv`));
  await expectPlan(page, example(`${stem}.lp`), { uncertainty, ...options });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
});

test("a dropped document, observations and decisions that wait give the plan that Node finds", async () => {
  const page = await open();
  const [orchard, weather] = [example("orchard.lp"), example("orchard-weather.json")];
  await drop(page, { "orchard.lp": orchard, "weather.json": weather });
  await page.getByText("weather.json").waitFor();
  await expectPlan(page, orchard, { uncertainty: parseUncertainty(weather), factor: 1 });
  expect((await download(page, "rules")).text).toContain("sell_apples");

  await page.selectOption("#example", "Inventory");
  await finished(page);
  expect(await page.innerText("#report")).toContain("-1 per demand_1");
  await page.setInputFiles("#observations-file", "examples/inventory-sales.csv");
  await page.fill("#adjustable", "*_{t}: demand_{<=t}");
  await page.press("#adjustable", "Tab");
  await expectPlan(page, example("inventory.lp"), {
    uncertainty: parseUncertainty(example("inventory-demand.csv")),
    observations: parseObservations(example("inventory-sales.csv")),
    adjustable: "*_{t}: demand_{<=t}",
    delta: 0,
  });
  expect(await page.innerText("#report")).toContain("On past observations");
});

test("a solve is drawn as it runs, and Stop shows what is known", async () => {
  const page = await open();
  const [worker] = await Promise.all([page.waitForEvent("worker"), drop(page, { "slow.lp": slowModel() })]);
  await page
    .getByRole("img", { name: /over [1-9]\d* iterations/ })
    .first()
    .waitFor();
  await page.getByText(/^iteration [1-9]/).waitFor();
  expect(await page.innerText("#report")).toBe("");
  await Promise.all([worker.waitForEvent("close"), page.getByRole("button", { name: "Stop" }).press("Enter")]);
  expect(await page.innerText("#state")).toMatch(/^Stopped/);
  expect(await page.innerText("#report")).toMatch(/STOPPED/);
  expect(await page.isVisible("#save-plan")).toBe(false);

  await page.keyboard.press("Enter");
  await page.getByText("Solving the model").waitFor();
  await page.selectOption("#example", "Copper smelter");
  await expectPlan(page, example("smelter.mps"), {});
});

test("errors need no file: they can be set, edited and downloaded, and messages name the controls", async () => {
  const page = await open();
  const model = example("dairy.lp");
  await expectPlan(page, model, { errors: 0.05 });
  await page.getByText("Edit the errors").click();
  const field = page.getByLabel("Error of the limit itself in milk");
  const type = async (text) => {
    await field.fill(text);
    await field.press("Enter");
  };
  await type("20%");
  const uncertainty = [{ row: "milk", column: "@rhs", deviation: "20%" }];
  await expectPlan(page, model, { errors: 0.05, uncertainty });
  const table = parseUncertainty((await download(page, "errors")).text);
  await expectPlan(page, model, { uncertainty: table, scale: "relative" });

  await type("a lot");
  expect(await page.getByRole("alert").innerText()).toMatch(/^The error of @rhs in milk: .*"a lot"/);
  await type("0");
  await finished(page);
  expect(await field.inputValue()).toBe("0");
  await page.getByRole("button", { name: "Undo my edits" }).click();
  await expectPlan(page, model, { errors: 0.05 });
  expect(await field.inputValue()).toBe("5%");

  await page.getByRole("slider", { name: "Error in every number" }).press("End");
  await finished(page);
  const text = await page.innerText("main");
  expect(text).toMatch(/NO ROBUST PLAN.*“Error in every number” at [\d.]+% was tried/s);
  expect(text).not.toMatch(/--[a-z]/);
});

test("names stay text", async () => {
  const page = await open();
  const model = example("smelter.mps")
    .toString()
    .replaceAll("sulfur_to_air", "<script>")
    .replaceAll("arsenic_to_air", "</svg><img>");
  await drop(page, { "<img>.mps": model });
  await expectPlan(page, model, {});
  const text = await page.innerText("#report");
  for (const name of ["<script>", "</svg><img>", "<img>.mps"]) expect(text).toContain(name);
  expect(await page.locator("main script, img").count()).toBe(0);
});

test("bad input shows the library's message and no stale result, and the page goes on", async () => {
  const page = await open();
  const model = "NAME\nROWS\n N cost\nCOLUMNS\n x <img> 1\nENDATA\n";
  await drop(page, { "bad.mps": model });
  const message = await page.getByRole("alert").innerText();
  expect(message).toMatch(/^bad\.mps, line 5: .*<img>/);
  expect(() => parseModel(model, { file: "bad.mps" })).toThrow(message);
  expect(await page.innerText("#report")).toBe("");
  expect(await page.getByRole("link").count()).toBe(0);

  await drop(page, { "a.lp": "", "b.lp": "" });
  expect(await page.getByRole("alert").innerText()).toContain("Drop one model");

  const whole = "Maximize\n x\nSubject To\n c: 2 x <= 3\nGeneral\n x\nEnd";
  await drop(page, { "whole.lp": whole, "errors.csv": "row,column,deviation\nc,x,20%" });
  await page.getByText("Robustness audit of whole.lp").waitFor();
  await page.getByText("1 node").or(page.getByText("The plan is not fragile")).first().waitFor();
  await page.getByLabel("Let integers be fractional").check();
  const plan = parseSolution((await download(page, "robust plan")).text);
  expect(plan.x).toBeCloseTo((3 * 1.05) / 2.4, 9);
  expect(await page.isVisible("#error")).toBe(false);
});
