import { expect, test } from "vitest";
import { reducedBasis } from "../../../../solver/integer/lattice/basis-reduction.js";
import { onReducedLattice, suitsLattice } from "../../../../solver/integer/lattice/reformulation.js";
import { drain } from "../../../../solver/work/drivers.js";
import { solve } from "../../../../src/index.js";
import { integerMask } from "../../../../src/model/model.js";
import { denseModel, dot } from "../../../support/models.js";
import { uniform } from "../../support.js";
import { searchAtRoot } from "../support.js";

const allIntegers = (problem) => ({ ...denseModel(problem), integers: [...problem.costs.keys()] });

test("basis reduction finds the unit vectors behind a sheared basis, and keeps the inverse", () => {
  const given = [
    [1, 7, 30],
    [4, 29, 125],
    [9, 69, 301],
  ].map((vector) => Float64Array.from(vector));
  const { columns, inverseRows } = drain(reducedBasis(given));
  const lengths = columns.map((column) =>
    [0, 1, 2].reduce(
      (sum, i) =>
        sum +
        dot(
          column,
          given.map((v) => v[i]),
        ) **
          2,
      0,
    ),
  );
  expect(lengths).toEqual([1, 1, 1]);
  expect(inverseRows.map((row) => columns.map((column) => dot(row, column) + 0))).toEqual([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ]);
});

test("the reformulation has the optimum that enumeration finds, and restores it", () => {
  const random = uniform(2000);
  const whole = (least, most) => least + Math.floor((most - least + 1) * random());
  const three = (make) => [0, 1, 2].map(make);
  const outcomes = new Set();
  for (let run = 0; run < (process.env.ROBUST_LP_SLOW ? 3000 : 60); run++) {
    const bounds = three(() => [whole(-6, 0), whole(5, 12)]);
    const inside = bounds.map(([lower, upper]) => lower + (upper - lower) * random());
    const rows = [0, 1].map(() => {
      const row = three(() => whole(-400, 900));
      const middle = Math.round(dot(row, inside));
      return [middle - whole(1, 150), row, middle + whole(1, 150)];
    });
    const costs = three(() => whole(-999, 999) / 100);
    let optimum = Infinity;
    const visit = (x) => {
      if (x.length < 3) for (let v = bounds[x.length][0]; v <= bounds[x.length][1]; v++) visit([...x, v]);
      else if (rows.every(([lower, row, upper]) => dot(row, x) >= lower && dot(row, x) <= upper))
        optimum = Math.min(optimum, dot(costs, x));
    };
    visit([]);
    const model = allIntegers({ costs, rows, bounds });
    const { search, status } = searchAtRoot(model);
    if (status !== "solved") continue;
    const { problem, restore } = drain(onReducedLattice(search.problem, search));
    const rowNames = Array.from(problem.rowLower, (_, i) => `r${i}`);
    const result = solve({ ...problem, rowNames }, { gap: 0 });
    outcomes.add(result.status);
    expect(result.status).toBe(optimum === Infinity ? "infeasible" : "optimal");
    if (optimum === Infinity) continue;
    expect(result.objective).toBeCloseTo(optimum, 8);
    expect(dot(costs, restore(Float64Array.from(Object.values(result.variables))))).toBeCloseTo(optimum, 8);
  }
  expect(outcomes.size).toBe(2);
});

const spendAll = allIntegers({
  sense: "maximize",
  costs: [595, 1150, 925, 1040, 830, 540],
  rows: [
    [-Infinity, [200, 570, 95, 205, 350, 155], 37830],
    [-Infinity, [200, 40, 230, 335, 180, 275], 36067],
    [-Infinity, [195, 540, 600, 500, 300, 110], 36937],
  ],
});
const remainders = allIntegers({
  costs: [1, 0, 0, 0, 0],
  rows: [
    [2, [1, -17, 0, 0, 0], 2],
    [12, [1, 0, -23, 0, 0], 12],
    [9, [1, 0, 0, -29, 0], 9],
    [30, [1, 0, 0, 0, -31], 30],
  ],
});

test.each([
  ["three budgets that are to be spent", spendAll, 110820],
  ["a number with four given remainders", remainders, 267157],
])("%s is proved with little work", (_, model, objective) => {
  expect(solve(model, { workLimit: 1 })).toMatchObject({ status: "optimal", objective, bound: objective });
});

test.each([
  ["a continuous variable", { isInteger: Uint8Array.of(1, 1, 1, 1, 1, 0) }],
  ["a fractional coefficient", { matrix: { ...spendAll.matrix, values: spendAll.matrix.values.map((a) => a / 2) } }],
  ["binaries", { columnUpper: new Float64Array(6).fill(1) }],
  ["tangents to come", { isNonlinear: new Uint8Array(6) }],
])("a problem with %s is left as it is", (_, change) => {
  const problem = { ...spendAll, isInteger: integerMask(spendAll) };
  expect([suitsLattice(problem), suitsLattice({ ...problem, ...change })]).toEqual([true, false]);
});

/** The objective 1009 x + 1499 y is at least 50000, so an incumbent near that leaves only a thin strip of the square. */
test.each([0, 1e7, -1e7])("the basis fits in the strip that the cutoff leaves, with a constant of %d", (constant) => {
  const costs = [1009, 1499];
  const model = allIntegers({ costs, constant, rows: [[50000, costs, Infinity]], bounds: costs.map(() => [0, 100]) });
  /** How far the two basis vectors move the objective. */
  const stepsWithin = (gap) => {
    const { search } = searchAtRoot(model);
    search.shared.cutoff = constant + 50000 + gap;
    return Array.from(drain(onReducedLattice(search.problem, search)).problem.objective, Math.abs);
  };
  expect(stepsWithin(1e6)).toEqual(costs);
  for (const gap of [3000, 300, 30]) expect(Math.max(...stepsWithin(gap))).toBeLessThanOrEqual(gap);
});
