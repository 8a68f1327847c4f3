import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseModel, solve } from "../../src/index.js";
import { run } from "../cli/support.js";
import { BOTH_SEARCHES, solveWithoutHeadStart } from "../support/integers.js";
import { denseModel } from "../support/models.js";
import { awkwardCase, judge, knapsackCase, modelOf, roundedCase } from "./integer-cases.js";

const FOLDER = "test/numerics/integers";
const files = readdirSync(FOLDER);
const isSlow = process.env.ROBUST_LP_SLOW !== undefined;

const CASES = JSON.parse(readFileSync(`${FOLDER}/expected.json`, "utf8"));

test.each(CASES.filter(({ args }) => args[0] === "solve" && args[1].endsWith(".lp")))(
  "$id by branch and cut alone",
  ({ args, objective }) => {
    const result = solveWithoutHeadStart(parseModel(readFileSync(`${FOLDER}/${args[1]}`, "utf8")));
    expect(result.status).toBe("optimal");
    expect(Math.abs(result.objective - objective)).toBeLessThanOrEqual(1e-7 * Math.max(1, Math.abs(objective)));
  },
);

test.concurrent.for(CASES)("$id", async ({ id, args, objective, variables = {} }, { expect }) => {
  const { stdout } = await run([...args.map((arg) => (files.includes(arg) ? `${FOLDER}/${arg}` : arg)), "--json"]);
  const result = JSON.parse(stdout);
  // Only a proof that √2 is irrational would settle this one.
  expect(result.status).toBe(id === "cone-irrational-ray" ? "failed" : "optimal");
  expect(Math.abs(result.objective - objective)).toBeLessThanOrEqual(1e-7 * Math.max(1, Math.abs(objective)));
  expect(result.variables).toMatchObject(variables);
});

/** Each of the hard seeds once got a false answer. */
const FAMILIES = [
  {
    name: "MILPs with awkward numbers",
    caseAt: awkwardCase,
    count: isSlow ? 50_000 : 600,
    hard: [1359, 1989, 2192, 2815, 3429, 6745],
  },
  { name: "knapsacks", caseAt: knapsackCase, count: isSlow ? 20_000 : 150, hard: [9015, 12543, 16777, 18259] },
];

test.each(FAMILIES)("of $count $name, none gets a false claim and at most 0.1% none", ({ caseAt, count, hard }) => {
  const seeds = { right: [], tolerated: [], undecided: [], false: [] };
  for (const seed of new Set([...Array(count).keys(), ...hard])) {
    const problem = caseAt(seed);
    const verdicts = BOTH_SEARCHES.map((search) => judge(problem, search(modelOf(problem), { workLimit: 2 })));
    for (const verdict of new Set(verdicts)) seeds[verdict].push(seed);
  }
  expect(seeds.false).toEqual([]);
  expect(seeds.undecided.length).toBeLessThanOrEqual(count / 1000);
  expect(seeds.tolerated.length).toBeLessThanOrEqual(count / 1000);
});

test("the judge notices each kind of false claim", () => {
  const problem = {
    costs: [-2, -3],
    rows: [[-Infinity, [1, 1], 1]],
    bounds: [
      [0, 1],
      [0, 1],
    ],
    constant: 0,
    integers: [0, 1],
  };
  const claim = (status, objective, bound, ...x) => judge(problem, { status, objective, bound, variables: { ...x } });
  expect(claim("optimal", -3, -3, 0, 1)).toBe("right");
  expect(claim("limit", -2, -3, 1, 0)).toBe("undecided");
  expect(claim("optimal", -2, -3, 1, 0)).toBe("false");
  expect(claim("limit", -2, -2.5, 1, 0)).toBe("false");
  expect(claim("optimal", -5, -5, 1, 1)).toBe("false");
  expect(claim("infeasible", null, null)).toBe("false");
});

test("rounded data that the LP accepts with its integers fixed is accepted by the search", () => {
  let accepted = 0;
  for (let seed = 0; seed < (isSlow ? 5000 : 240); seed++) {
    const problem = roundedCase(seed);
    const bounds = problem.bounds.map((own, j) => (problem.integers.includes(j) ? [1, 1] : own));
    if (solve(denseModel({ ...problem, bounds })).status !== "optimal") continue;
    accepted++;
    for (const search of BOTH_SEARCHES)
      expect([seed, search(modelOf(problem), { workLimit: 2 }).status]).toEqual([seed, "optimal"]);
  }
  expect(accepted).toBeGreaterThan(100);
});

test("an unbounded MILP has a ray of integers", () => {
  const { status, certificate } = solve(parseModel("max x + y st r: 3 x - 7 y = 1 general x y end"));
  expect(status).toBe("unbounded");
  expect(certificate.variables.x / certificate.variables.y).toBeCloseTo(7 / 3, 12);
});
