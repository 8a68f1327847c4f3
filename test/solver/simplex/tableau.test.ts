import { expect, test } from "vitest";
import { pushDuals, pushPrimals } from "../../../solver/simplex/push.js";
import { repair } from "../../../solver/simplex/repair.js";
import { drain } from "../../../solver/work/drivers.js";
import { near } from "../../support/near.js";
import { largestDifference, randomDense, uniform } from "../support.js";
import { denseTableau, largestAt, startOf } from "./support.js";

const free = [-Infinity, Infinity];
const overRows = (matrix, costs = matrix[0].map((_, j) => j - 3)) =>
  startOf({ costs, rows: matrix.map((row) => [-1, row, 1]), bounds: costs.map(() => [1, 2]) }).tableau;

/** Values, reduced costs, one pivot row and one column agree with dense algebra. */
function expectExact(matrix, tableau) {
  const { heading, place, row, column } = tableau;
  const dense = denseTableau(matrix, tableau);
  const j = place.indexOf(-1);
  tableau.solvePrimal();
  tableau.solveDual();
  tableau.btran(heading[1]);
  tableau.price();
  tableau.ftran(j);
  const differences = [
    [tableau.x, dense.x],
    [tableau.z, dense.z],
    [dense.rows[1].map((entry, k) => (place[k] < 0 ? entry : 0)), row.values],
    [dense.rows.map((entries) => entries[j]), column.values],
  ].map((pair) => largestDifference(...pair));
  expect(Math.max(...differences)).toBeLessThan(1e-9);
}

test.each([
  [6, 0.7],
  [70, 0.04],
])(
  "a basis of %d rows stays exact through as many updates as fit, their undoing, and a new factor",
  (size, density) => {
    const random = uniform(31_337);
    const matrix = randomDense(size, size, density, random);
    const tableau = overRows(matrix);
    const { factor, heading, place, column } = tableau;
    const headings = [];
    while (!factor.isFull) {
      const entering = Math.floor(random() * place.length);
      tableau.ftran(entering);
      const k = largestAt(Array.from(heading, (_, at) => Math.abs(column.values[at])));
      if (place[entering] >= 0 || Math.abs(column.values[k]) < 0.3) continue;
      headings.push([...heading]);
      if (random() < 0.5) tableau.btran(heading[k]);
      tableau.exchange(heading[k], entering);
    }
    expectExact(matrix, tableau);
    tableau.undoExchanges(60);
    expect([[...heading], factor.isFull]).toEqual([headings[60], false]);
    expectExact(matrix, tableau);
    expect([drain(tableau.refactor()), drain(tableau.refactor()), factor.isStale]).toEqual([true, false, false]);
    expect(new Set(heading)).toEqual(new Set(headings[60]));
    expectExact(matrix, tableau);
  },
);

test("the factor passes over a tiny pivot, though it would cause the least fill", () => {
  const matrix = [
    [1e-10, 1, 0, 0],
    [1, 1, 1, 1],
    [0, 1, 2, 3],
    [0, 3, 1, 7],
  ].map((row) => row.map((entry) => entry / 3));
  const tableau = overRows(matrix);
  drain(tableau.setBasic([0, 1, 2, 3]));
  expect(new Set(tableau.heading)).toEqual(new Set([0, 1, 2, 3]));
  tableau.x.fill(1);
  expectExact(matrix, tableau);
});

test("values far below 1 are not dropped as round-off", () => {
  const { tableau } = startOf({ costs: [3e-20], rows: [[8e-20, [2], 1]] });
  drain(tableau.setBasis(Int8Array.of(0, -1)));
  tableau.solvePrimal();
  tableau.solveDual();
  expect([[...tableau.x], [...tableau.z]]).toEqual([
    [4e-20, 8e-20],
    [0, 1.5e-20],
  ]);
});

test("a status asks for a bound, and gets the other or 0 where there is none", () => {
  const bounds = [[1, 2], [1, 2], [3, Infinity], [-Infinity, 4], free, [5, 5], [5, 5]];
  const { tableau } = startOf({ costs: [0, 0, 0, 0, 0, 1, -1], rows: [[0, [1, 1, 1, 1, 1, 1, 1], 99]], bounds });
  drain(tableau.setBasis(Int8Array.of(-1, 1, 1, -1, 1, 1, -1, 0)));
  tableau.solvePrimal();
  expect([...tableau.x]).toEqual([1, 2, 3, 4, 0, 5, 5, 20]);
  // A fixed variable is at the bound that its reduced cost presses on.
  expect([...tableau.basis]).toEqual([-1, 1, -1, 1, -1, -1, 1, 0]);
});

test("a nonbasic variable moves with its bound, and the basic ones follow", () => {
  const bounds = [
    [1, 2],
    [-Infinity, 4],
    [5, 5],
    [5, 5],
  ];
  const { tableau } = startOf({ costs: [0, 0, 1, -1], rows: [[0, [1, 10, 100, 1000], 1]], bounds });
  for (const j of [0, 1, 2, 3, 4]) tableau.setBounds(j, 3, 7);
  expect([tableau.settle(), tableau.settle(), [...tableau.x]]).toEqual([true, false, [3, 7, 3, 7, 7373]]);
  tableau.setBounds(0, 2, 2);
  tableau.settle();
  tableau.btran(4);
  tableau.price();
  expect([tableau.x[4], [...tableau.row.values]]).toEqual([7372, [0, -10, -100, -1000, 0]]);
});

test.each([
  [1e-9, true],
  [1e-6, false],
  [-1e-6, false],
])("a pivot whose two computations differ by a share of %d is trusted: %s", (share, isTrusted) => {
  const tableau = overRows([[1000]]);
  tableau.ftran(0);
  tableau.btran(1);
  tableau.price();
  tableau.row.values[0] *= 1 + share;
  expect(tableau.agree(1, 0)).toBe(isTrusted);
});

test.each([
  [10, 10],
  [30, 29],
])("of %d columns whose inverse doubles along them, repair keeps %d", (size, kept) => {
  const matrix = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => +(j === i) - 2 * (j === i + 1)),
  );
  const tableau = overRows(matrix);
  drain(tableau.setBasic([...matrix.keys()]));
  drain(repair(tableau));
  expect(tableau.heading.filter((j) => j < size)).toHaveLength(kept);
  expect(Math.max(...denseTableau(matrix, tableau).inverseRows.flat().map(Math.abs))).toBeLessThan(1e4);
});

test.each([
  ["its nearer bound", [0, 10], [-99, 99], 3, [0, 0], 1],
  ["its nearer bound", [0, 10], [-99, 99], 7, [10, 20], 1],
  ["the basis, if a row's lower bound stops it", [0, 10], [2, 99], 3, [1, 2], 0],
  ["the basis, if a row's upper bound stops it", [0, 10], [-99, 16], 7, [8, 16], 0],
  ["the basis, by way of 0 if it is free", free, [-8, 99], 3, [-4, -8], 0],
  ["the basis, outwards if nothing else stops it", free, [-8, Infinity], -3, [-4, -8], 0],
  ["0, if nothing stops it", free, free, 3, [0, 0], 1],
])("a variable between its bounds is pushed to %s", (_, bounds, [lower, upper], start, x, basic) => {
  const { tableau } = startOf({ costs: [0], rows: [[lower, [2], upper]], bounds: [bounds] });
  tableau.x.set([start, 2 * start]);
  drain(pushPrimals(tableau));
  expect([[...tableau.x], tableau.heading[0]]).toEqual([x, basic]);
});

test.each([
  [[1, 5, 2], [3, 7, 0], 2],
  [[1, 0.5, -2], [0.5, 0, -1.5], 1],
])("the reduced costs %j are pushed to %j, which leaves variable %d basic", (z, pushed, basic) => {
  const { tableau } = startOf({ costs: [0, 0], rows: [[0, [1, 1], 0]] });
  tableau.z.set(z);
  drain(pushDuals(tableau));
  expect([[...tableau.z], tableau.heading[0]]).toEqual([near(pushed), basic]);
});
