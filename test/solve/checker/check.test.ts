/** Claims put straight to both checkers. Each false one is there for one guard, and no change of units may excuse it. */

import { describe, expect, test } from "vitest";
import { ACCEPTABLE, settingsFrom } from "../../../solver/problem/settings.js";
import { splitCones } from "../../../solver/units/rotated-cones.js";
import { checked } from "../../../solver/verify/candidate.js";
import { improvingRay, isRay, provesInfeasible } from "../../../solver/verify/certificates.js";
import { OptimalityCheck } from "../../../solver/verify/optimality.js";
import { largest } from "../../../solver/verify/residuals.js";
import { drain } from "../../../solver/work/drivers.js";
import { isUsable } from "../../../src/solve/checker/check.js";
import { confirm } from "../../../src/solve/continuous.js";
import { denseModel } from "../../support/models.js";

const FREE = [-Infinity, Infinity];
const atMost = (row, limit) => [-Infinity, row, limit];
const atLeast = (row, limit) => [limit, row, Infinity];
const exactly = (row, limit) => [limit, row, limit];
const vector = (values) => Float64Array.from(values);

/** The factors on the first row, on the first variable (and its cone), and on the objective. */
const UNITS = [
  [1, 1, 1],
  [2 ** 30, 1, 1],
  [2 ** -30, 1, 1],
  [1, 2 ** 30, 1],
  [1, 2 ** -30, 1],
  [1, 1, 2 ** 60],
  [1, 1, 2 ** -60],
];

function inUnits({ costs, rows = [], bounds = [], cones = [] }, [first, column, objective]) {
  const columnUnit = (j) => (j === 0 || cones.some((cone) => cone.includes(0) && cone.includes(j)) ? column : 1);
  const rowUnit = (i) => (i === 0 ? first : 1);
  const scaled = (line, factor) => line.map((value, j) => value * factor * columnUnit(j));
  const model = denseModel({
    costs: scaled(costs, objective),
    rows: rows.map(([lower, row, upper], i) => [lower * rowUnit(i), scaled(row, rowUnit(i)), upper * rowUnit(i)]),
    bounds: bounds.map((pair, j) => pair.map((bound) => bound / columnUnit(j))),
  });
  return {
    model: { ...model, cones },
    point: (x) => vector(costs.map((_, j) => (x[j] ?? 0) / columnUnit(j))),
    duals: (y) => vector(rows.map((_, i) => ((y[i] ?? 0) * objective) / rowUnit(i))),
  };
}

/** The model and a point as the solver holds them, with u and v for the heads of a rotated cone. */
function solversOwn(model, given) {
  const { problem } = splitCones(model);
  const x = given.slice();
  for (const [p, q] of problem.rotatedCones ?? []) [x[p], x[q]] = [(x[p] + x[q]) / 2, x[p] - x[q]];
  return { problem, x };
}

function libraryAccepts(model, status, x, duals, certificate, tolerance) {
  const answer = { status, x, duals, certificate, iterations: 1, isVertex: false, warnings: [] };
  return confirm(model, answer, tolerance).status === status;
}

const plan = { costs: [-3, -2], rows: [atMost([1, 1], 4), atMost([1, 0], 3)] };
const anyPoint = (rows, bounds) => ({ costs: rows[0][1].map(() => 0), rows, bounds });
const disc = { costs: [0, -3, -4], rows: [exactly([1, 0, 0], 5)], bounds: [FREE, FREE, FREE], cones: [[0, 1, 2]] };
const norm = { costs: [1, 0], rows: [atLeast([0, 1], 2)], bounds: [FREE, FREE], cones: [[0, 1]] };
/** The least u with 2 u v ≥ w², v = 2 and w ≥ 4, where u = (p + q)/2 and v = p - q. */
const square = { ...disc, costs: [0.5, 0.5, 0], rows: [exactly([1, -1, 0], 2), atLeast([0, 0, 1], 4)] };
const chain = anyPoint([exactly([1, 0, 0], 5), exactly([1, -1, 0], 0), exactly([0, 1, -1], 0)]);

describe.each([
  ["the optimum", true, plan, [3, 1], [-2, -1]],
  ["a point within 1e-8 of it", true, plan, [3 + 1e-8, 1 - 2e-8], [-2 + 1e-8, -1]],
  ["a feasible point 1e-5 short of it", false, plan, [3, 1 - 1e-4], [-2, -1]],
  ["a row broken by 1e-5", false, anyPoint([atMost([1, 1], 4)]), [3, 1 + 4e-5], []],
  ["a row missed from below", false, anyPoint([atLeast([1, 1], 4)]), [3, 1 - 4e-5], []],
  ["a bound broken by 1e-5", false, anyPoint([atMost([1], 9)], [[0, 2]]), [2 + 2e-5], []],
  ["a bound of 0 broken", false, anyPoint([atMost([1, 1], 4)]), [-1e-4, 4], []],
  ["a bound of 0 broken by noise", true, anyPoint([atMost([1, 1], 4)]), [-1e-9, 3], []],
  ["a row propped up by a broken bound", false, anyPoint([atLeast([1, -1e9], 1), atMost([0, 1], 1)]), [0, -1e-9], []],
  [
    "a row propped up by many bounds, each broken by noise",
    false,
    anyPoint([atLeast([1, ...Array(10).fill(-1)], 1)]),
    [1 - 4e-6, ...Array(10).fill(-4e-7)],
    [],
  ],
  ["a violation under huge terms that cancel", false, anyPoint([atMost([1, -1], 1)]), [1e9 + 1.1, 1e9], []],
  ["the same with a limit of 0", false, anyPoint([exactly([1, -1], 0)]), [1e9, 1e9 + 1], []],
  ["a limit of 0 missed by 1e-4 of what its neighbours lend", false, chain, [5, 5, 5.0005], []],
  ["and by 1e-8", true, chain, [5, 5, 5 + 5e-8], []],
  [
    "the same, though a round-off entry would lend far less",
    true,
    anyPoint([...chain.rows.slice(0, 2), exactly([1e-30, 1, -1], 0)]),
    [5, 5, 5 + 5e-8],
    [],
  ],
  [
    "a violation that a far limit would excuse",
    false,
    anyPoint([exactly([1, -1], 0), atMost([1, 1], 1e18)]),
    [2, 1],
    [],
  ],
  [
    "a violation that a round-off entry would excuse",
    false,
    anyPoint([
      exactly([0, 0, 1, -1], 0),
      exactly([1, 0, 5e-13, 0], 1),
      exactly([1, -1, 0, 0], 0),
      atLeast([0, 1, -1, 0], 0),
    ]),
    [1, 1, 0.5, 0.4],
    [],
  ],
  ["duals that leave a reduced cost of the wrong sign", false, plan, [0, 0], [0, 0]],
  ["duals of the wrong sign", false, { costs: [-1], rows: [atLeast([1], 2)] }, [2], [-1]],
  ["a tiny cost with no limit in its way", false, { costs: [-1e-12, 1], rows: [atLeast([0, 1], 1)] }, [0, 1], [1]],
  [
    "a tiny cost with a far bound",
    false,
    {
      costs: [-1e-12, 1],
      bounds: [
        [0, 1e15],
        [1, 2],
      ],
    },
    [0, 1],
    [],
  ],
  ["a variable away from the bound that its cost wants", false, { costs: [1], bounds: [[1, 2]] }, [1.001], []],
  [
    "noise in a reduced cost with a far bound",
    true,
    { costs: [1], rows: [atLeast([1], 2)], bounds: [[-1e18, 1e18]] },
    [2],
    [1 + 1e-9],
  ],
  [
    "gaps that cancel",
    false,
    { costs: [1e3, -1e3], rows: [atLeast([1, 0], 1), atMost([0, 1], 0.9999)] },
    [1 - 1e-7, 0.9999 - 1e-7],
    [1e3, -1e3],
  ],
  [
    "an objective lost in huge terms",
    false,
    { costs: [1, -1], rows: [atLeast([1, -1], 8)] },
    [2 ** 53 + 8, 2 ** 53],
    [1],
  ],
  [
    "a slack lost in a row's huge terms",
    false,
    { costs: [1, 0, 0], rows: [atLeast([1, 1, -1], 8), atMost([0, 1, -1], 0)] },
    [8.9, 2 ** 53, 2 ** 53],
    [1, -1],
  ],
  [
    "an objective that is small only beside a far point",
    false,
    { costs: [1, -1, 1], rows: [atLeast([1, -1, 0], 8), atMost([0, 1, 1], 1e15)], bounds: [[], [], [0, 9]] },
    [1e15 + 16, 1e15, 0],
    [1],
  ],
  [
    "an objective that is small only beside a far limit",
    false,
    { costs: [1, 0], rows: [atMost([1, 1], 1e12)], bounds: [[0, 2]] },
    [1e-3, 1e12 - 1],
    [],
  ],
  ["an optimum of 0, with noise", true, { costs: [1, 0], rows: [atLeast([1, 1], 2)] }, [1e-11, 3], []],
  ["an optimum of 0, missed", false, { costs: [1, 0], rows: [atLeast([1, 1], 2)] }, [1e-7, 3], []],
  ["NaN", false, plan, [3, Number.NaN], [-2, -1]],
  ["a cone's optimum", true, disc, [5, 3, 4], [-5]],
  ["a point outside the cone", false, { ...disc, costs: [0, 0, 0] }, [5, 3, 4.001], [0]],
  ["a negative head", false, { ...disc, costs: [0, 0, 0], rows: [exactly([1, 0, 0], -5)] }, [-5, 0, 0], [0]],
  [
    "a head that is negative by noise",
    true,
    { ...disc, costs: [0, 0, 0], rows: [exactly([1, 0, 1], 5)], cones: [[0, 1]] },
    [-1e-9, 0, 5],
    [0],
  ],
  ["a point inside, short of the optimum", false, disc, [5, 4, 3], [-5]],
  ["reduced costs outside the cone", false, disc, [5, 0, 0], [0]],
  ["the same at the cone's tip", false, { costs: [1, -2], bounds: [FREE, FREE], cones: [[0, 1]] }, [0, 0], []],
  ["a norm's optimum", true, norm, [2, 2], [1]],
  ["a square's optimum", true, square, [5, 3, 4], [-2, 2]],
  ["a point under the square", false, { ...square, costs: [0, 0, 0] }, [4.99, 2.99, 4], []],
  ["a point above it", false, square, [5.01, 3.01, 4], [-2, 2]],
])("optimal at %s: %s", (_, stands, problem, given, y) => {
  const cases = UNITS.map((units) => inUnits(problem, units));
  test("for the library", () => {
    const verdicts = cases.map(({ model, point, duals }) => libraryAccepts(model, "optimal", point(given), duals(y)));
    expect(verdicts).toEqual(UNITS.map(() => stands));
  });
  test("for the solver", () => {
    const verdicts = cases.map(({ model, point, duals }) => {
      const { problem: own, x } = solversOwn(model, point(given));
      return largest(drain(new OptimalityCheck(own, { x, y: duals(y) }).measure()).errors) <= ACCEPTABLE;
    });
    expect(verdicts).toEqual(UNITS.map(() => stands));
  });
});

const clash = (slope, bounds = [FREE, FREE]) => anyPoint([atLeast([1, 1], 1), atMost([1, slope], 0)], bounds);
const flat = (least) => ({ ...norm, rows: [atMost([1, 0], 1), atLeast([0, 1], least)] });

test.each([
  ["rows that contradict each other", true, clash(1), [1, -1]],
  ["rows that meet at 1e9", false, clash(1 - 1e-9), [1, -1]],
  ["the same within bounds that exclude it", true, clash(1 - 1e-9, [FREE, [0, 1e8]]), [1, -1]],
  ["and within bounds that do not", false, clash(1 - 1e-9, [FREE, [0, 1e10]]), [1, -1]],
  ["a lower bound that does not", false, clash(1 + 1e-9, [FREE, [-1e10, 0]]), [1, -1]],
  ["multipliers of the wrong signs", false, clash(1), [-1, 1]],
  ["no multipliers", false, clash(1), [0, 0]],
  ["rows that only just meet", false, anyPoint([atLeast([1], 1), atMost([1], 1)]), [1, -1]],
  ["rows that miss by round-off", false, anyPoint([atLeast([1], 0.1 + 0.2), atMost([1], 0.3)]), [1, -1]],
  [
    "bounds that miss by round-off",
    false,
    anyPoint(
      [exactly([1, -1], 0)],
      [
        [0, 0.3],
        [0.1 + 0.2, 1],
      ],
    ),
    [1],
  ],
  ["a range that is wide enough", false, anyPoint([[1, [1], 3]], [[2, 2]]), [-1]],
  ["NaN", false, clash(1), [1, Number.NaN]],
  ["a tail longer than its head", true, flat(2), [-1, 1]],
  ["multipliers outside the cone", false, flat(0.9), [-1, 2]],
  ["the same by 1e-9", false, flat(1), [-1, 1 + 1e-9]],
  ["a head that may grow", false, { ...norm, rows: [atLeast([1, 0], 1)] }, [1]],
  ["a large square", false, square, [-1, 1]],
  ["a square's head that may grow", false, { ...square, rows: [atLeast([1, -1, 0], 2)] }, [1]],
])("infeasible by %s: %s", (_, stands, problem, y) => {
  for (const { model, point, duals } of UNITS.map((units) => inUnits(problem, units))) {
    expect(libraryAccepts(model, "infeasible", point([]), duals([]), duals(y))).toBe(stands);
    expect(provesInfeasible(splitCones(model).problem, duals(y))).toBe(stands);
  }
});

const wedge = (slope, costs = [-1, 0]) => ({ costs, rows: [atMost([1, -1], 1), atMost([-slope, 1], 1)] });
const open = { costs: [1, -2], bounds: [FREE, FREE], cones: [[0, 1]] };

test.each([
  ["a ray", true, wedge(1), [1, 1]],
  ["a direction that meets a row at 1e9", false, wedge(1 - 1e-9), [1, 1]],
  ["one that meets a lower limit", false, { costs: [-1], rows: [atLeast([-1e-9], -1)] }, [1]],
  ["one that meets an upper bound", false, { costs: [-1, 0], bounds: [[], [0, 1e18]] }, [1, 1e-9]],
  ["one that meets a lower bound", false, { costs: [0, -1] }, [-1e-9, 1]],
  ["one that gains nothing", false, wedge(1, [-1, 1]), [1, 1]],
  ["one that gains only round-off", false, wedge(1, [-(0.1 + 0.2), 0.3]), [1, 1]],
  ["one that loses", false, wedge(1, [1, 0]), [1, 1]],
  ["one that gains little", true, wedge(1, [-1 - 1e-9, 1]), [1, 1]],
  ["NaN", false, wedge(1), [1, Number.NaN]],
  ["one in a model without costs", false, wedge(1, [0, 0]), [1, 1]],
])("unbounded along %s: %s", (_, stands, problem, ray) => {
  for (const { model, point, duals } of UNITS.map((units) => inUnits(problem, units))) {
    expect(libraryAccepts(model, "unbounded", point([]), duals([]), point(ray))).toBe(stands);
    expect(isRay(model, point(ray))).toBe(stands);
  }
});

test.each([
  [true, open, [1, 1]],
  [false, { ...open, costs: [1, -1] }, [1, 1 + 1e-6]],
])("a ray must stay in its cone: %s", (stands, problem, ray) => {
  const { model, point, duals } = inUnits(problem, UNITS[0]);
  expect(libraryAccepts(model, "unbounded", point([]), duals([]), point(ray))).toBe(stands);
  expect(drain(improvingRay(model, { x: point(ray), y: duals([]) }, (pair) => pair)) !== undefined).toBe(stands);
});

test("a loose tolerance excuses a gap, and never a violation", () => {
  const { model, point, duals } = inUnits(plan, UNITS[0]);
  const verdicts = [1 - 1e-4, 1 + 1e-4, 0.9].map((second) => {
    const [x, y] = [point([3, second]), duals([-2, -1])];
    const bySolver = drain(checked(model, { x, y }, settingsFrom({ tolerance: 1e-3 }))).isOptimal;
    return [libraryAccepts(model, "optimal", x, y, undefined, 1e-3), bySolver];
  });
  expect(verdicts).toEqual([
    [true, true],
    [false, false],
    [false, false],
  ]);
});

test("a supplied plan must be feasible in the model's units, and not only because they are small", () => {
  const usable = (limit, value) => isUsable(denseModel(anyPoint([atMost([1], limit)])), vector([value]));
  expect([usable(1, 1 + 1e-7), usable(1, 1 + 1e-5)]).toEqual([true, false]);
  expect([usable(1e-4, 1e-4 + 1e-8), usable(1e-8, 2e-8)]).toEqual([true, false]);
});

test("a claim that is refused becomes inaccurate if it has a point, and failed if not", () => {
  const { model, point, duals } = inUnits(plan, UNITS[0]);
  const refused = (x) =>
    confirm(model, { status: "optimal", x: point(x), duals: duals([]), isVertex: true, warnings: [] });
  const warnings = ["the model appears solved, but the final check did not confirm it"];
  expect(refused([1, 1])).toMatchObject({ status: "inaccurate", objective: -5, isVertex: false, warnings });
  expect(refused([1, Infinity])).toMatchObject({ status: "failed", objective: null, warnings });
});

test.each([
  [1, true],
  [1 + 1e-5, false],
])("a ray from the point %d, against a limit of 1, proves a model unbounded: %s", (start, stands) => {
  for (const { model, point, duals } of UNITS.map((units) => inUnits(wedge(1), units))) {
    expect(libraryAccepts(model, "unbounded", point([start]), duals([]), point([1, 1]))).toBe(stands);
  }
});
