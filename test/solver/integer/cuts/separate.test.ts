import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Knapsack } from "../../../../solver/integer/cuts/knapsack.js";
import { SeparationPoint } from "../../../../solver/integer/cuts/point.js";
import { FAMILIES } from "../../../../solver/integer/cuts/separate.js";
import { presolveIntegers } from "../../../../solver/integer/presolve/presolve.js";
import { cutRoot, solveRoot } from "../../../../solver/integer/root.js";
import { Search } from "../../../../solver/integer/search/search.js";
import { drain } from "../../../../solver/work/drivers.js";
import { integerMask } from "../../../../src/model/model.js";
import { enumerate, integerModels, optimumOf } from "../../../support/integers.js";
import { dot, holds, relativeError } from "../../../support/models.js";
import { searchAtRoot, teachingDays } from "../support.js";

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
