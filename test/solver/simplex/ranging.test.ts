import { expect, test } from "vitest";
import { solveConic } from "../../../solver/index.js";
import { rangingAt } from "../../../solver/simplex/ranging.js";
import { drain } from "../../../solver/work/drivers.js";
import { near } from "../../support/near.js";
import { problemOf } from "../support.js";

/**
 * At the optimum (4, 3, 0, 1), the first two rows bind with the duals -1 and -2, and the last two columns have the reduced
 * costs 4 and -2. The basic variables are a = 2 r₁ - r₀ - c - d and b = r₀ - r₁, where r₀ = 11 and r₁ = 8.
 */
const COSTS = [-3, -4, 1, -5];
const ROWS = [
  [-Infinity, [1, 2, 1, 1], 11],
  [6.5, [1, 1, 1, 1], 8],
  [-Infinity, [1, 0, 0, 0], 9],
];
const BOUNDS = [
  [0, Infinity],
  [1, 4.25],
  [0, 20],
  [-20, 1],
];
const COST_RANGES = [
  [-4, -2],
  [-6, -3],
  [-3, Infinity],
  [-Infinity, -3],
];
const BOUND_RANGES = [
  [-Infinity, 4],
  [3, Infinity],
  [-5, 4],
  [-4, 5],
  [9, 12.25],
  [6.75, 10],
  [4, Infinity],
];

test.each([
  [1, 1, 1],
  [-1, 1, 1],
  [1, -1, 1],
  [1000, 1e-3, 7],
])(
  "ranges that were worked by hand, with the columns times %d, the rows times %d and the costs times %d",
  (column, row, cost) => {
    const times = (pair, factor) => pair.map((end) => end * factor).sort((a, b) => a - b);
    const problem = problemOf({
      costs: COSTS.map((value) => (cost * value) / column),
      rows: ROWS.map(([lower, entries, upper]) =>
        times([lower, upper], row).toSpliced(
          1,
          0,
          entries.map((value) => (row * value) / column),
        ),
      ),
      bounds: BOUNDS.map((pair) => times(pair, column)),
    });
    const { x, duals: y, basis } = solveConic(problem);
    for (const ranging of [
      { x, y, basis },
      { x, y },
    ].map((optimum) => drain(rangingAt(problem, optimum)))) {
      const ends = ({ low, high }, factor) => times([low, high], 1 / factor);
      expect(COSTS.map((_, j) => ends(ranging.cost(j), cost / column))).toEqual(near(COST_RANGES));
      expect(BOUND_RANGES.map((_, k) => ends(ranging.bound(k), k < 4 ? column : row))).toEqual(near(BOUND_RANGES));
    }
  },
);

test("a free row has every bound, a redundant equality only its own, and an end that cancels is exactly 0", () => {
  const problem = problemOf({
    costs: [0.1 + 0.2, 0],
    rows: [
      [-Infinity, [1, 0], Infinity],
      [6, [0, 2], 6],
      [0.7, [0.3, 0], Infinity],
    ],
    bounds: [[], [3, 3]],
  });
  const ranging = drain(
    rangingAt(problem, {
      x: Float64Array.of(0.7 / 0.3, 3),
      y: new Float64Array(3),
      basis: Int8Array.of(0, -1, 0, 0, -1),
    }),
  );
  expect([2, 3, 4].map((k) => ranging.bound(k))).toEqual([
    { low: -Infinity, high: Infinity },
    { low: 6, high: 6 },
    { low: 0, high: Infinity },
  ]);
});

test.each([
  [1, [-Infinity, 9]],
  [-1, [4, Infinity]],
])("a bound that no basic variable stops ends at its opposite bound, with the row's dual %d", (dual, rowRange) => {
  const problem = problemOf({
    costs: [5, -5, dual],
    rows: [[4, [1, 1, 1], 9]],
    bounds: [
      [1, 3],
      [2, 6],
      [-Infinity, Infinity],
    ],
  });
  const { x, duals: y, basis } = solveConic(problem);
  const ranging = drain(rangingAt(problem, { x, y, basis }));
  const ranges = [0, 1, 3].map((k) => ranging.bound(k)).map(({ low, high }) => [low, high]);
  expect(ranges).toEqual(near([[-Infinity, 3], [2, Infinity], rowRange]));
});
