import { inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { drain } from "../../../solver/work/drivers.js";
import { Root, secondMoments } from "../../../src/uncertainty/sets/cholesky.js";
import { dot } from "../../support/models.js";
import { near } from "../../support/near.js";

const gram = (rows) => rows.map((a) => rows.map((b) => dot(a, b)));
const FULL = gram([
  [2, 0, 1],
  [1, 3, 0],
  [-1, 1, 0.5],
]);
/** The third is the first less twice the second, and the fourth never changes. */
const SINGULAR = gram([
  [2, 1],
  [1, 3],
  [0, -5],
  [0, 0],
]);

test.each([
  [FULL, 3],
  [SINGULAR, 2],
  [
    gram([
      [1e6, 0],
      [1e-7, 1e-7],
    ]),
    2,
  ],
])("L Lᵀ is the covariance %j, and L has %d columns", (covariance, rank) => {
  const { columns, deviations, isSemidefinite } = drain(Root.of(covariance));
  expect([columns.length, isSemidefinite]).toEqual([rank, true]);
  expect(deviations).toEqual(covariance.map((row, k) => Math.sqrt(row[k])));
  const product = gram(new Matrix(columns).transpose().to2DArray());
  const errors = covariance.flatMap((row, i) =>
    row.map((value, k) => Math.abs(product[i][k] - value) / (deviations[i] * deviations[k] || 1)),
  );
  expect(Math.max(...errors)).toBeLessThan(1e-12);
});

test.each([
  [
    [
      [1, 1.001],
      [1.001, 1],
    ],
  ],
  [
    [
      [1, 0],
      [0, -1e-6],
    ],
  ],
  [
    [
      [0, 1],
      [1, 0],
    ],
  ],
])("%j is no covariance", (matrix) => {
  expect(drain(Root.of(matrix)).isSemidefinite).toBe(false);
});

test("a distance is that of Mahalanobis, and infinite off the span", () => {
  const point = [1, -2, 3];
  const solved = inverse(new Matrix(FULL)).mmul(Matrix.columnVector(point)).to1DArray();
  expect(drain(Root.of(FULL)).distanceOf(point)).toBeCloseTo(Math.sqrt(dot(point, solved)), 9);
  const root = drain(Root.of(SINGULAR));
  expect(root.distanceOf(root.times([3, -4]))).toBeCloseTo(5, 9);
  for (const off of [
    [1, 1, -1.001, 0],
    [1, 1, -0.999, 0],
    [1, 1, -1, 1e-9],
  ])
    expect(root.distanceOf(off)).toBe(Infinity);
});

test("the flat faces span what the covariance sends to 0", () => {
  const [tie, constant] = drain(Root.of(SINGULAR)).flatFaces();
  expect(tie.normal.map((value) => value / tie.normal[0])).toEqual(near([1, -2, -1, 0]));
  expect(constant).toEqual({ normal: [0, 0, 0, 1], isFlat: true });
});

test("second moments are about 0, and over the number of points", () => {
  expect(
    drain(
      secondMoments([
        [1, 2],
        [3, -4],
      ]),
    ),
  ).toEqual([
    [5, -5],
    [-5, 10],
  ]);
});
