import { expect, test } from "vitest";
import { reducedBasis } from "../../../../solver/integer/lattice/basis-reduction.js";
import { drain } from "../../../../solver/work/drivers.js";
import { dot } from "../../../support/models.js";
import { uniform } from "../../support.js";

function reduce(given) {
  const { columns, inverseRows } = drain(reducedBasis(given.map((vector) => Float64Array.from(vector))));
  const identity = given.map((_, i) => given.map((_, k) => +(i === k)));
  expect(inverseRows.map((row) => columns.map((column) => dot(row, column) + 0))).toEqual(identity);
  const vectors = columns.map((column) =>
    given[0].map((_, i) =>
      dot(
        column,
        given.map((vector) => vector[i]),
      ),
    ),
  );
  return { columns, vectors };
}

test("a skewed basis of the integer lattice reduces to unit vectors", () => {
  const { vectors } = reduce([
    [1, 2, 3],
    [4, 9, 17],
    [7, 20, 52],
  ]);
  expect(vectors.map((vector) => dot(vector, vector))).toEqual([1, 1, 1]);
});

test.each([1, 2, 3])("a knapsack's lattice comes out size-reduced and meets Lovász's condition (seed %d)", (seed) => {
  const random = uniform(7919 * seed);
  const places = [0, 1, 2, 3, 4, 5, 6, 7];
  const { vectors } = reduce(places.map((k) => [...places.map((i) => +(i === k)), Math.floor(1e4 * random())]));
  const orthogonal = [];
  for (const vector of vectors) {
    const leans = orthogonal.map((other) => dot(vector, other) / dot(other, other));
    const own = vector.map(
      (value, i) =>
        value -
        dot(
          leans,
          orthogonal.map((other) => other[i]),
        ),
    );
    expect(Math.max(...leans.map(Math.abs))).toBeLessThan(0.5 + 1e-6);
    const last = orthogonal.at(-1);
    if (last) expect(dot(own, own) / dot(last, last) + leans.at(-1) ** 2).toBeGreaterThan(0.9);
    orthogonal.push(own);
  }
});

test("the reduction stops before its multipliers grow huge", () => {
  const { columns } = reduce([
    [1, 0],
    [1e12, 1],
  ]);
  expect(columns.map((column) => [...column])).toEqual([
    [1, 0],
    [0, 1],
  ]);
});
