/** The solver's own verdicts, when the stages below them are made to go wrong. */

import { afterEach, expect, test, vi } from "vitest";
import { byExactSimplex } from "../../solver/exact/simplex.js";
import { solveConic } from "../../solver/index.js";
import { NewtonSystem } from "../../solver/newton/newton-system.js";
import { presolve } from "../../solver/presolve/presolve.js";
import { settingsFrom } from "../../solver/problem/settings.js";
import { crossover } from "../../solver/simplex/crossover.js";
import { verified, withoutPoint } from "../../solver/verify/verdict.js";
import { drain } from "../../solver/work/drivers.js";
import { problemOf } from "./support.js";

vi.mock("../../solver/simplex/crossover.js", { spy: true });
vi.mock("../../solver/exact/simplex.js", { spy: true });
vi.mock("../../solver/presolve/presolve.js", { spy: true });
const actual = await vi.importActual("../../solver/presolve/presolve.js");
afterEach(() => {
  vi.resetAllMocks();
  vi.restoreAllMocks();
});

const rows = [
  [4, [1, 2, 3], Infinity],
  [5, [3, 1, 2], Infinity],
];
const diet = problemOf({ costs: [2, 3, 4], rows });
const interior = { algorithm: "interior" };

function returns(stage, result) {
  stage.mockImplementation(function* () {
    yield;
    return result;
  });
}

/** Presolve gets `change(problem)` in place of the problem, and exact arithmetic finds nothing. */
function corrupt(change) {
  presolve.mockImplementation((problem, ...rest) => actual.presolve({ ...problem, ...change(problem) }, ...rest));
  returns(byExactSimplex, withoutPoint(diet, "stalled"));
}
const rightSidesTimes = (factor) => (problem) => ({ rowLower: problem.rowLower.map((limit) => limit * factor) });

test("a wrong vertex is not taken", () => {
  returns(crossover, { x: Float64Array.of(4, 0, 0), y: Float64Array.of(2, 0) });
  returns(byExactSimplex, withoutPoint(diet, "stalled"));
  expect(solveConic(diet, interior)).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(6, 6),
    isVertex: false,
    warnings: [expect.stringContaining("crossover failed")],
  });
});

test.each([
  [1 - 1e-5, "inaccurate"],
  [1 + 1e-5, "inaccurate"],
  [0.5, "failed"],
])("the optimum of a problem whose right-hand sides are %d times too large is %s", (factor, status) => {
  corrupt(rightSidesTimes(factor));
  expect(solveConic(diet, { vertex: false }).status).toBe(status);
});

test.each([
  ["infeasible", ({ columnUpper }) => ({ columnUpper: columnUpper.map(() => 1e-3) })],
  ["unbounded", ({ objective }) => ({ objective: objective.map((cost) => -cost) })],
])("a proof that another problem is %s is not taken", (_, change) => {
  corrupt(change);
  expect(solveConic(diet, { vertex: false }).status).toBe("failed");
});

test.each([
  ["optimal", diet, undefined],
  ["infeasible", diet, [1, 1]],
  ["unbounded", diet, [1, 1, 1]],
  ["unbounded", problemOf({ costs: [2, 3, -4], rows: [rows[0], [-Infinity, [1, 1, 0], -1]] }), [0, 0, 1]],
])("nor is a false claim of %s from exact arithmetic or a relaxation", (outcome, problem, certificate) => {
  const pair = { x: Float64Array.of(9, 9, 9), y: new Float64Array(2) };
  const claim = { outcome, pair, certificate: certificate && Float64Array.from(certificate), isVertex: true };
  expect(drain(verified(problem, claim, settingsFrom({}))).outcome).toBe("stalled");
});

test("a ray is no proof without a feasible point", () => {
  const clash = [
    [3, [0, 1, 1, 1], Infinity],
    [-Infinity, [0, 1, 2, 3], 2.9],
  ];
  expect(solveConic(problemOf({ costs: [-1e3, 0, 0, 0], rows: clash }), interior).status).toBe("infeasible");
});

test("the run without an objective decides what a ray or a stall means", () => {
  const spoiled =
    (isWithoutObjective) =>
    ({ objective }) =>
      objective.every((cost) => cost === 0) === isWithoutObjective
        ? { objective: objective.map(() => Number.NaN) }
        : {};
  corrupt(spoiled(true));
  expect(solveConic(problemOf({ costs: [2, 3, -4], rows }), interior).status).toBe("failed");
  corrupt(spoiled(false));
  const clash = [...rows, [-Infinity, [1, 1, 1], 1]];
  expect(solveConic(problemOf({ costs: [2, 3, 4], rows: clash }), interior).status).toBe("infeasible");
});

test("huge bounds are left out only until they matter", () => {
  const capped = (costs, row) =>
    solveConic(
      problemOf({
        costs,
        rows: [[-Infinity, row, 5]],
        bounds: [
          [0, 1e15],
          [0, 1e12],
        ],
      }),
    );
  expect(capped([-1, 0], [0, 1])).toMatchObject({ status: "optimal", objective: -1e15 });
  expect(capped([-1, 0], [1e-15, 1])).toMatchObject({ status: "optimal", objective: -1e15 });
});

test("a run that is cut short is optimal only within the tolerance", () => {
  const runs = Array.from({ length: 9 }, (_, maxIterations) => {
    const { status, residuals } = solveConic(diet, { vertex: false, tolerance: 1e-12, maxIterations });
    return { status, error: Math.max(...Object.values(residuals)) };
  });
  const errorsOf = (wanted) => runs.filter(({ status }) => status === wanted).map(({ error }) => error);
  expect(errorsOf("optimal")).not.toEqual([]);
  expect(Math.max(...errorsOf("optimal"))).toBeLessThanOrEqual(1e-12);
  expect(Math.min(...errorsOf("limit"))).toBeLessThan(1e-7);
});

test("a tolerance that is out of reach is mentioned", () => {
  corrupt(rightSidesTimes(1 + 1e-7));
  const warnings = [expect.stringMatching(/could not reach the tolerance of 1e-8: its largest residual is 1.0e-7/)];
  expect(solveConic(diet, { vertex: false })).toMatchObject({ status: "optimal", warnings });
});

test("a refused allocation is a limit, and any other error is not hidden", () => {
  const factor = vi.spyOn(NewtonSystem.prototype, "factor");
  factor.mockImplementation(() => new Float64Array(2 ** 50));
  expect(solveConic(diet, interior)).toMatchObject({ status: "limit", warnings: ["the machine ran out of memory"] });
  factor.mockImplementation(() => new Float64Array(-1));
  expect(() => solveConic(diet, interior)).toThrow(RangeError);
});
