import { expect, test } from "vitest";
import { solveConic } from "../../../solver/index.js";
import { dot } from "../../../solver/sparse/vector.js";
import { drain } from "../../../solver/work/drivers.js";
import { largestDifference, problemOf, randomDense, uniform } from "../support.js";
import { denseTableau, fromSlackBasis, largestAt, randomProblem, startOf } from "./support.js";

test("after some pivots, each steepest-edge weight is still the squared norm of its row of B⁻¹", () => {
  const { matrix, problem } = randomProblem(20, 30, 1);
  const simplex = fromSlackBasis(problem);
  simplex.limitPivots(9);
  expect(drain(simplex.solve(true))).toBe("limit");
  const { inverseRows } = denseTableau(matrix, simplex.tableau);
  const weights = Array.from(simplex.tableau.heading, (j) => simplex.dual.pricing.weights[j]);
  expect(weights).toEqual(inverseRows.map((row) => expect.closeTo(Math.hypot(...row) ** 2, 9)));
});

test("through pivots and bound flips, the objective that is held against the cutoff stays that of the values", () => {
  const { problem } = randomProblem(40, 1200, 1, 0.02);
  const simplex = fromSlackBasis(problem);
  const { x, cost } = simplex.tableau;
  simplex.limitPivots(6);
  expect(drain(simplex.solve(true))).toBe("limit");
  expect(x.filter((value) => value === 0.02).length).toBeGreaterThan(6);
  expect(simplex.dual.objective).toBeCloseTo(dot(cost, x), 9);
});

// Each ceiling is a quarter above the count.
test.each([
  ["the dual method", randomProblem(120, 240, 1).problem, true, 185],
  ["the dual method with bound flips", randomProblem(40, 1200, 1, 0.02).problem, true, 255],
  ["the primal method", randomProblem(120, 240, -1).problem, false, 420],
])("%s takes few pivots", (_, problem, isCold, ceiling) => {
  const simplex = fromSlackBasis(problem);
  expect(drain(simplex.solve(isCold))).toBe("optimal");
  const objective = problem.objective.reduce((sum, cost, j) => sum + cost * simplex.tableau.x[j], 0);
  expect(objective).toBeCloseTo(solveConic(problem).objective, 8);
  expect(simplex.tableau.pivots).toBeLessThan(ceiling);
});

test("the primal method widens bounds to leave a degenerate vertex, and then puts them back", () => {
  const random = uniform(7);
  const matrix = randomDense(120, 80, 0.5, random);
  const costs = matrix[0].map(() => -1 - random());
  // Every row is tight at the start, x = 0.
  const problem = problemOf({ costs, rows: matrix.map((row) => [-Infinity, row, 0]), bounds: costs.map(() => [0, 1]) });
  const simplex = fromSlackBasis(problem);
  const { form, x } = simplex.tableau;
  const bounds = () => [[...form.lower], [...form.upper]];
  const before = bounds();
  expect(drain(simplex.solve())).toBe("optimal");
  expect(bounds()).toEqual(before);
  expect(dot(problem.objective, x)).toBeCloseTo(solveConic(problem).objective, 6);
});

test.each([Infinity, 0.8])(
  "with upper bounds of %d, each pivot takes the steepest edge and stays dual feasible",
  (upper) => {
    const { matrix, problem } = randomProblem(12, 30, 1, upper);
    const simplex = fromSlackBasis(problem);
    const { tableau, dual } = simplex;
    const { x, z, cost, form, heading, place } = tableau;
    tableau.solvePrimal();
    tableau.solveDual();
    for (let outcome = "limit"; outcome === "limit"; ) {
      const [before, { inverseRows }] = [dot(cost, x), denseTableau(matrix, tableau)];
      const violations = Array.from(heading, (j) => Math.max(0, form.lower[j] - x[j], x[j] - form.upper[j]));
      const leaving = heading[largestAt(violations.map((each, k) => each / Math.hypot(...inverseRows[k])))];
      const broken = x[leaving] < form.lower[leaving] ? form.lower[leaving] : form.upper[leaving];
      simplex.limitPivots(1);
      outcome = drain(dual.run());
      const dense = denseTableau(matrix, tableau);
      expect([place[leaving], x[leaving]]).toEqual([-1, broken]);
      expect(Math.max(largestDifference(x, dense.x), largestDifference(z, dense.z))).toBeLessThan(1e-12);
      expect(z.every((reduced, j) => reduced === 0 || x[j] === (reduced > 0 ? form.lower[j] : form.upper[j]))).toBe(
        true,
      );
      expect(dual.objective).toBeGreaterThan(before);
      expect(dual.objective).toBeCloseTo(dot(cost, x), 12);
      expect(outcome).toBe(dual.isFeasible ? "optimal" : "limit");
    }
    expect(tableau.pivots).toBeGreaterThan(8);
  },
);

test("it stops at the first basis whose objective is past the cutoff, or once its operations are spent", () => {
  const { problem } = randomProblem(12, 30, 1);
  const { objective } = solveConic(problem);
  const outcomeWith = (limit) => {
    const simplex = fromSlackBasis(problem);
    limit(simplex);
    return [drain(simplex.solve(true)), simplex.dual.objective < objective - 1e-6];
  };
  expect(outcomeWith(({ dual }) => (dual.cutoff = objective / 2))).toEqual(["cutoff", true]);
  expect(outcomeWith(({ dual }) => (dual.cutoff = objective + 1e-6))).toEqual(["optimal", false]);
  expect(outcomeWith((simplex) => simplex.limitOperations(1000))).toEqual(["limit", true]);
});

test("perturbation moves the costs of nonbasic variables away from the wrong sign, and can be taken back", () => {
  const bounds = [
    [0, 1],
    [0, 1],
    [-Infinity, 4],
    [2, 2],
    [-Infinity, Infinity],
  ];
  const { dual, tableau } = startOf({ costs: [0, 5, 0, 0, 0], rows: [[-Infinity, [1, 1, 1, 1, 1], 9]], bounds });
  const { cost, z, form } = tableau;
  const shifts = () => Array.from(cost, (value, j) => Math.sign(value - form.cost[j]));
  dual.perturb();
  expect(shifts()).toEqual([1, 1, -1, 0, 0, 0]);
  expect([...z]).toEqual([...cost]);
  expect(dual.objective).toBe(4 * cost[2]);
  // A second time, it moves only those that have come back near 0.
  const once = [...cost];
  z[2] = 0;
  dual.perturb();
  expect([...cost]).toEqual(once.with(2, 2 * once[2]));
  expect([dual.restoreCosts(), dual.restoreCosts(), shifts()]).toEqual([true, false, [0, 0, 0, 0, 0, 0]]);
});

test("a reduced cost of the wrong sign is mended by a flip where there is a bound, and otherwise by a shift", () => {
  const { dual, tableau } = startOf({ costs: [-2, -3, 1], rows: [[-Infinity, [1, 1, 1], 9]], bounds: [[0, 4]] });
  expect(drain(dual.run())).toBe("optimal");
  expect([[...tableau.x], [...tableau.cost], dual.objective]).toEqual([[4, 0, 0, 4], [-2, 0, 1, 0], -8]);
});

test("costs are perturbed after a run of pivots that gain nothing, and not while they gain", () => {
  const { problem } = randomProblem(60, 90, 1);
  const isPerturbed = (objective) => {
    const { dual, tableau } = fromSlackBasis({ ...problem, objective });
    tableau.solvePrimal();
    tableau.solveDual();
    expect([drain(dual.run()), tableau.pivots > 20]).toEqual(["optimal", true]);
    return dual.hasShiftedCosts;
  };
  expect([problem.objective.map(() => 0), problem.objective].map(isPerturbed)).toEqual([true, false]);
});

test.each([
  [2e-8, "optimal"],
  [2e-7, "infeasible"],
])("a violation of %d that no pivot can mend is called %s", (miss, outcome) => {
  const { dual } = startOf({ costs: [1], rows: [[1 + miss, [1], Infinity]], bounds: [[1, 1]] });
  expect(drain(dual.run())).toBe(outcome);
});
