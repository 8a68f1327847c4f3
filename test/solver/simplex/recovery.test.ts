/** What both methods do when round-off has spoilt their numbers. The faults are put in by hand. */

import { describe, expect, test } from "vitest";
import { FINE } from "../../../solver/simplex/bounded-form.js";
import { drain } from "../../../solver/work/drivers.js";
import { largestDifference } from "../support.js";
import { denseTableau, fromSlackBasis, randomProblem, startOf } from "./support.js";

describe.each([
  ["dual", 1],
  ["primal", -1],
])("the %s method", (method, sign) => {
  const { matrix, problem } = randomProblem(12, 30, sign);

  /** `agree` is asked whether to trust each pivot. */
  function run(agree) {
    const simplex = fromSlackBasis(problem);
    const { tableau } = simplex;
    tableau.solvePrimal();
    tableau.solveDual();
    tableau.agree = (leaving, entering) => agree(tableau, method === "dual" ? leaving : entering);
    return { outcome: drain(simplex[method].run()), tableau };
  }
  const optimum = () => run(() => true).tableau.x;

  test("factors afresh after a pivot that it cannot trust, and recomputes what has drifted", () => {
    const { outcome, tableau } = run(({ x, z, heading, place, pivots, factor }) => {
      if (pivots !== 3 || factor.updateCount === 0) return true;
      for (const j of heading) x[j] += 0.5;
      z[place.indexOf(-1)] += 0.5;
      return false;
    });
    const dense = denseTableau(matrix, tableau);
    expect(outcome).toBe("optimal");
    expect(Math.max(largestDifference(tableau.x, optimum()), largestDifference(tableau.z, dense.z))).toBeLessThan(
      1e-10,
    );
  });

  test("tries another variable if the factor is fresh already", () => {
    let first = null;
    const { outcome, tableau } = run(({ pivots }, chosen) => {
      first ??= chosen;
      return pivots > 0 || chosen !== first;
    });
    expect(outcome).toBe("optimal");
    expect(largestDifference(tableau.x, optimum())).toBeLessThan(1e-10);
  });

  test("says that it is stuck if it can trust no pivot", () => {
    expect(run(() => false).outcome).toBe("stuck");
  });

  test("stops once its operations are spent", () => {
    const simplex = fromSlackBasis(problem);
    simplex.limitOperations(1000);
    expect([drain(simplex.solve()), simplex.tableau.operations < 3000]).toEqual(["limit", true]);
  });
});

test("a steepest-edge weight that has decayed is corrected before it can choose the pivot", () => {
  const simplex = startOf({
    costs: [1, 1],
    rows: [
      [1, [1, 0], Infinity],
      [2, [0, 1], Infinity],
    ],
  });
  simplex.dual.pricing.weights[2] = 0.2;
  simplex.limitPivots(1);
  drain(simplex.dual.run());
  expect([...simplex.tableau.x]).toEqual([0, 2, 0, 2]);
});

test.each([
  [false, 1],
  [true, 0],
])("if it is hasty (%s), the dual method confirms infeasibility with %d more factors", (isHasty, factors) => {
  const { dual, tableau } = startOf({
    costs: [1],
    rows: [
      [3, [1], Infinity],
      [-Infinity, [1], 2],
    ],
  });
  dual.isHasty = isHasty;
  expect([drain(dual.run()), tableau.factorisations - 1]).toEqual(["infeasible", factors]);
});

test("a reduced cost that is wrong within its tolerance is shifted to 0, so that the dual step does not go backwards", () => {
  const { dual, tableau } = startOf({ costs: [-5e-13, 1], rows: [[1, [1e-3, 1], Infinity]] });
  drain(dual.run());
  expect([[...tableau.cost], [...tableau.z]]).toEqual([
    [0, 1, 0],
    [0, 1, 0],
  ]);
});

test.each([1, -1])("clean-up ends at the true costs, from values and reduced costs that are stale (%d)", (sign) => {
  const simplex = startOf({
    costs: [sign, 2 * sign],
    rows: [[3, [1, 1], 8]],
    bounds: [
      [0, 5],
      [0, 5],
    ],
  });
  simplex.dual.perturb();
  simplex.tableau.x[2] = 4;
  simplex.tableau.z.fill(0);
  expect(drain(simplex.cleanUp())).toBe("optimal");
  const { x, z } = simplex.tableau;
  expect([[...x], [...z]]).toEqual(
    sign > 0
      ? [
          [3, 0, 3],
          [0, 1, 1],
        ]
      : [
          [3, 5, 8],
          [0, -1, -1],
        ],
  );
});

/** Two columns tie, and every fresh computation gives whichever is nonbasic a reduced cost that is wrong by `error`. */
function cleanUpWithNoise(error) {
  const simplex = startOf({ costs: [1, 1], rows: [[1, [1, 1], Infinity]] });
  drain(simplex.solve());
  const { tableau } = simplex;
  const { pivots } = tableau;
  const solveDual = tableau.solveDual.bind(tableau);
  tableau.solveDual = (...args) => {
    solveDual(...args);
    tableau.z[tableau.place.indexOf(-1)] -= error;
  };
  const outcome = drain(simplex.cleanUp());
  return { outcome, pivots: tableau.pivots - pivots, tolerances: [...tableau.form.dualTolerance] };
}

test("clean-up pivots twice on a slightly wrong reduced cost, and then widens the tolerance of that variable alone", () => {
  const { outcome, pivots, tolerances } = cleanUpWithNoise(1e-8);
  expect([outcome, pivots, tolerances.filter((tolerance) => tolerance !== FINE)]).toEqual(["optimal", 2, [2e-8]]);
});

test("clean-up never forgives a reduced cost that is too wrong to be round-off", () => {
  expect(cleanUpWithNoise(2e-7)).toMatchObject({ outcome: "stuck", tolerances: [FINE, FINE, FINE] });
});
