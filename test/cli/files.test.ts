import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyze, parseSolution, parseUncertainty, solve } from "../../src/index.js";
import { readModel } from "../../src/node/index.js";
import { run, scratchFile } from "./support.js";

const SMELTER = "examples/smelter.mps";
const DRUG = ["examples/drug.lp", "--uncertainty", "examples/drug-uncertainty.csv"];
const INTEGER = "max\n 3 x + y\nst\n cap: 1.2345 x + y <= 4\ngeneral\n x\nend\n";

test("convert goes through gzip and the standard streams", async () => {
  const file = scratchFile("model.lp.gz");
  await run(["convert", "-", file], { input: readFileSync(SMELTER, "utf8") });
  expect([...readFileSync(file).subarray(0, 2)]).toEqual([0x1f, 0x8b]);
  const { stdout } = await run(["convert", file, "-", "--to", "json"]);
  expect(JSON.parse(stdout).variables).toHaveProperty("andes_ore");
  expect(solve(readModel(file)).objective).toBe(solve(readModel(SMELTER)).objective);
  expect(await run(["convert", file, file])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/never overwritten/),
  });
});

test("written uncertainty is guarded, and gives the same analysis", async () => {
  const [model, table] = [scratchFile("model.mps"), scratchFile("errors.csv")];
  writeFileSync(model, readFileSync(SMELTER, "utf8").replaceAll("andes_ore", "=1+andes"));
  await run(["analyze", model, "--write-uncertainty", table]);
  expect(readFileSync(table, "utf8")).toContain(`"'=1+andes"`);
  const [declared] = analyze(readModel(model), { uncertainty: parseUncertainty(readFileSync(table)) }).levels;
  expect(declared.rows).toEqual(analyze(readModel(model), { epsilon: 0.001 }).levels[0].rows);
});

test("an audit writes the robust plan, and the data that break the optimal one", async () => {
  const [plan, scenario] = [scratchFile("plan.csv"), scratchFile("worst.lp")];
  await run(["audit", ...DRUG, "--delta", "0", "--write-solution", plan, "--write-scenario", scenario]);
  expect(parseSolution(readFileSync(plan)).RawI).toBeCloseTo(877.732, 3);
  const { variables } = solve(readModel(DRUG[0]));
  expect(analyze(readModel(scenario), { solution: variables }).nominalBreach.name).toBe("agent");
});

test("the counterpart is written at the protection that the price buys", async () => {
  const file = scratchFile("robust.mps");
  const { stdout } = await run(["immunize", SMELTER, "--max-price", "0.05%", "--json", "--write-counterpart", file]);
  expect(JSON.parse(stdout).pricePercent).toBeCloseTo(0.05, 3);
  expect(solve(readModel(file)).objective / JSON.parse(stdout).objective).toBeCloseTo(1, 8);
});

test("an integer model's counterpart goes to another solver, and its solution comes back", async () => {
  const [file, plan] = [scratchFile("robust.lp"), scratchFile("robust.sol")];
  const first = await run(["immunize", "-", "--write-counterpart", file], { input: INTEGER });
  expect(first).toMatchObject({ code: 0, stdout: expect.stringMatching(/your own solver.*Next: solve/s) });
  expect(readModel(file).integers).toEqual([0]);
  writeFileSync(plan, "x 3\ny 0.2965\ncap_slack 0\n");
  const second = await run(["audit", "-", "--solution", plan], { input: INTEGER });
  expect(second.stdout).toMatch(/^NOT FRAGILE.*objective 9.2965/s);
  const gate = await run(["audit", "-", "--write-counterpart", file, "--fail-if-fragile"], { input: INTEGER });
  expect(gate.code).toBe(2);
});

test("no file is written without a plan", async () => {
  const plan = scratchFile("plan.sol");
  const { code, stderr } = await run(["solve", "-", "--write-solution", plan], { input: "max\n x\nst\n x >= 1\nend" });
  expect([code, existsSync(plan), stderr]).toEqual([3, false, expect.stringMatching(/not written/)]);
});

test("sweep takes a list of whole numbers, and prints CSV", async () => {
  const { stdout } = await run(["sweep", ...DRUG, "--over", "gamma", "--values", "0,2", "--delta", "0", "--csv"]);
  expect(stdout).toMatch(/^gamma,status,objective.*\r\n0,optimal,8819\.6.*\r\n2,optimal,8294\.5.*\r\n$/);
});

test("the command says when it negates the costs", async () => {
  const says = async (...args) => /costs are negated/.test((await run(args)).stderr);
  expect(await says("convert", DRUG[0], "-", "--to", "mps")).toBe(true);
  expect(await says("immunize", ...DRUG, "--write-counterpart", scratchFile("robust.mps"))).toBe(true);
  expect(await says("convert", DRUG[0], scratchFile("drug.lp"))).toBe(false);
});

test("a table with only its header is not taken in silence", async () => {
  const { stderr } = await run(["immunize", DRUG[0], "--uncertainty", "-", "--csv"], {
    input: "row,column,deviation\n",
  });
  expect(stderr).toMatch(/warning: standard input has no entries/);
});
