import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Knapsack } from "../../../../solver/integer/cuts/knapsack.js";
import { SeparationPoint } from "../../../../solver/integer/cuts/point.js";
import { FAMILIES, Separator } from "../../../../solver/integer/cuts/separate.js";
import { presolveIntegers } from "../../../../solver/integer/presolve/presolve.js";
import { cutRoot, solveRoot } from "../../../../solver/integer/root.js";
import { Search } from "../../../../solver/integer/search/search.js";
import { drain } from "../../../../solver/work/drivers.js";
import { integerMask } from "../../../../src/model/model.js";
import { enumerate, integerModels, optimumOf } from "../../../support/integers.js";
import { dot, holds, relativeError } from "../../../support/models.js";
import { binaryModel, halves, searchAtRoot, teachingDays } from "../support.js";

const minimised = (model) => ({ ...model, sense: "minimize", isInteger: integerMask(model) });

/** Every cut that any family finds in the rounds at the root, chosen or not. */
function cutsOf(problem) {
  const found = [];
  const spies = Object.entries(FAMILIES).map(([family, separate]) =>
    vi.spyOn(FAMILIES, family).mockImplementation((point, knapsack) => {
      const before = point.cuts.length;
      separate(point, knapsack);
      found.push(...point.cuts.slice(before).map((cut) => ({ family, ...cut })));
    }),
  );
  const shared = { objective: Infinity, cutoff: Infinity, bound: -Infinity, nodes: 0, gap: 0, memoryLimit: Infinity };
  const search = new Search({ problem, shared, depth: 0, restarts: 0, operationLimit: Infinity });
  if (drain(solveRoot(search)) === "solved") drain(cutRoot(search));
  for (const spy of spies) spy.mockRestore();
  return found;
}

test("no cut removes a plan, not even the one that is worst for it", () => {
  const counts = Object.fromEntries(Object.keys(FAMILIES).map((family) => [family, 0]));
  const property = fc.property(integerModels(7), (model) => {
    const problem = minimised(model);
    const cuts = cutsOf(problem);
    const plans = cuts.length > 0 ? enumerate(problem) : [];
    for (const [k, { family, columns, values, upper }] of cuts.entries()) {
      const objective = model.objective.map((_, j) => -(values[columns.indexOf(j)] ?? 0));
      const worst = k < 2 && plans.length > 0 ? enumerate({ ...problem, objective }) : plans;
      const allowed = upper + 1e-7 * Math.max(...values.map(Math.abs));
      for (const { x } of worst) expect(-dot(objective, x), family).toBeLessThanOrEqual(allowed);
      if (plans.length > 0) counts[family]++;
    }
  });
  fc.assert(property, { seed: 2001, numRuns: 400, examples: [[teachingDays([1, 1], 2, 2)]] });
  expect(Math.min(...Object.values(counts)), JSON.stringify(counts)).toBeGreaterThan(0);
});

test("the cuts on the objective's blocks round each teacher's days up, in one round", () => {
  const { search } = searchAtRoot(teachingDays([4, 5, 7]));
  expect(search.proof.bound).toBeCloseTo(16 / 3, 6);
  const point = new SeparationPoint(search, new Map());
  FAMILIES["objective block"](point, new Knapsack(point));
  drain(search.relaxation.setCuts(point.cuts));
  drain(search.solveNode());
  expect(search.proof.bound).toBeCloseTo(2 + 2 + 3, 6);
});

test("presolve keeps the optimum, and restores it", () => {
  holds(integerModels(7), (model) => {
    const problem = minimised(model);
    const optimum = optimumOf(problem);
    const presolved = drain(presolveIntegers(problem, Infinity));
    const { isInteger } = presolved?.problem ?? {};
    const plans = presolved
      ? enumerate({ ...presolved.problem, integers: [...isInteger.keys()].filter((j) => isInteger[j]) })
      : [];
    expect(plans.length > 0).toBe(optimum !== null);
    if (optimum === null) return;
    const [{ x, objective }] = plans.sort((a, b) => a.objective - b.objective);
    expect(relativeError(objective, optimum)).toBeLessThan(1e-7);
    expect(relativeError(dot(problem.objective, presolved.restore(x)), optimum)).toBeLessThan(1e-7);
  });
});

/** The cuts that a round chooses, if the families find these. Each is [columns, rhs], with coefficients of 1, at a point of halves. */
function chosenOf(cuts, binaries) {
  const { search } = searchAtRoot(halves(new Array(binaries).fill([1, 1])));
  const spies = Object.keys(FAMILIES).map((family) => vi.spyOn(FAMILIES, family).mockImplementation(() => {}));
  spies[0].mockImplementation((point) => {
    for (const [columns, rhs] of cuts)
      point.add(
        columns,
        columns.map(() => 1),
        rhs,
      );
  });
  const chosen = drain(new Separator(search).separate());
  for (const spy of spies) spy.mockRestore();
  return chosen.map(({ columns }) => columns);
}

test("a round takes the deepest cuts first, and leaves out one that is nearly parallel to a deeper one", () => {
  const cuts = [
    [[0, 1, 2, 3, 4], 2],
    [[5, 6], 0.9],
    [[0, 1, 2, 3, 4, 5], 1],
  ];
  expect(chosenOf(cuts, 7)).toEqual([
    [0, 1, 2, 3, 4, 5],
    [5, 6],
  ]);
});

test("of two cuts that are about as deep, the shorter comes first", () => {
  const long = Array.from({ length: 36 }, (_, j) => j);
  expect(
    chosenOf(
      [
        [long, 18 - 6 * 0.42],
        [[36], 0.1],
      ],
      37,
    ),
  ).toEqual([[36], long]);
});

test("a round probes both values of each fractional binary for the families", () => {
  const rows = [
    [1, 1, 0],
    [1, 0, 1],
    [0, 1, 1],
  ].map((pair) => [-Infinity, pair, 1]);
  const clique = vi.spyOn(FAMILIES, "clique");
  drain(new Separator(searchAtRoot(binaryModel([-1, -1, -1], rows)).search).separate());
  const [[{ implied }]] = clique.mock.calls;
  clique.mockRestore();
  expect(implied.size).toBe(6);
});
