import { expect, test } from "vitest";
import { Squares } from "../../../solver/integer/squares.js";
import { drain } from "../../../solver/work/drivers.js";
import { denseModel, dot } from "../../support/models.js";
import { problemOf, rounded } from "./support.js";

/** `terms` are [first, second, value]. */
function squaresOf(model, terms, near) {
  const [first, second, values] = [Int32Array, Int32Array, Float64Array].map((Type, k) =>
    Type.from(terms, (term) => term[k]),
  );
  return drain(
    Squares.of({ ...problemOf(model), quadratic: [{ row: -1, first, second, values }] }, Float64Array.from(near)),
  );
}

/** The least objective that the tangents at `at` allow at x. Every square must be of a single variable. */
function estimate(squares, at, x) {
  const { objective, constant } = squares.problem;
  const point = Array.from(objective, (_, j) => x[j] ?? 0);
  for (const { columns, values, upper } of squares.tangentsAt(Float64Array.from(at)))
    point[columns[1]] = Math.max(
      0,
      dot(
        values,
        columns.map((j) => x[j] ?? 0),
      ) - upper,
    );
  return dot(objective, point) + constant;
}

const SQUARE = [[0, 0, 3]];

test("a continuous square's tangent touches it, wherever it is measured from", () => {
  const squares = squaresOf(denseModel({ costs: [1] }), SQUARE, [2]);
  // 3 x² + x at 5, and its tangent there at 6.
  expect(rounded([5, 6].map((x) => estimate(squares, [5], [x])))).toEqual([80, 111]);
});

test("an integer's square gets the secant through its two neighbours", () => {
  const squares = squaresOf({ ...denseModel({ costs: [0] }), integers: [0] }, SQUARE, [1.2]);
  expect(rounded([4, 4.5, 5].map((x) => estimate(squares, [4.3], [x])))).toEqual([48, 61.5, 75]);
});

test.each([
  ["x ≤ 10 z", [[-Infinity, [1, -10], 0]], [0, 10], 1, 12],
  ["10 z ≥ x", [[0, [-1, 10], Infinity]], [0, 10], 1, 12],
  ["x ≥ -10 z, for a negative x", [[0, [1, 10], Infinity]], [-10, 0], -1, 12],
  [
    "-10 z ≤ x ≤ 10 z",
    [
      [-Infinity, [1, -10], 0],
      [0, [1, 10], Infinity],
    ],
    [-10, 10],
    1,
    12,
  ],
  ["x ≤ 10 z, for an x of either sign", [[-Infinity, [1, -10], 0]], [-10, 10], 1, 3],
  ["x ≤ 10 z + 1", [[-Infinity, [1, -10], 1]], [0, 10], 1, 3],
])("3 x² is cut at its perspective 3 x² / z only if z switches x off: %s", (_, rows, bounds, x, expected) => {
  const squares = squaresOf(
    { ...denseModel({ costs: [0, 0], rows, bounds: [bounds, [0, 1]] }), integers: [1] },
    SQUARE,
    [0.5, 0.5],
  );
  expect(estimate(squares, [x, 0.25], [x, 0.25])).toBeCloseTo(expected, 6);
});

test("only a square that its column falls short of is violated", () => {
  const squares = squaresOf(denseModel({ costs: [0] }), SQUARE, [0]);
  const exact = 12 / squares.problem.objective[1];
  expect([0, exact].map((above) => squares.violatedAt(Float64Array.of(2, above), 1e-6).length)).toEqual([1, 0]);
});

test("a square with no bounds gets a tangent on either side", () => {
  const slopes = (bounds) =>
    squaresOf(denseModel({ costs: [0], bounds: [bounds] }), SQUARE, [1])
      .tangentsAround()
      .map(({ values }) => Math.sign(values[0]));
  expect([slopes([-Infinity, Infinity]), slopes([0, 5])]).toEqual([[-1, 1], []]);
});

test("coupled integers get squares of their own, and continuous variables do not", () => {
  const terms = [
    [0, 0, 2],
    [1, 1, 2],
    [0, 1, 2],
  ];
  const count = (integers) => squaresOf({ ...denseModel({ costs: [0, 0] }), integers }, terms, [1, 1]).count;
  expect(count([0, 1])).toBeGreaterThan(count([]));
});
