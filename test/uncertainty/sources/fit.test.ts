import { inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { drain } from "../../../solver/work/drivers.js";
import { distanceFrom, fitEllipsoid, rankFor, smoothed } from "../../../src/uncertainty/sources/fit.js";
import { uniform } from "../../solver/support.js";
import { dot } from "../../support/models.js";
import { near } from "../../support/near.js";
import { covarianceOf, momentsOfPoints } from "../sets/support.js";

const random = uniform(123_456);
const POINTS = Array.from({ length: 32 }, () => [random(), random()]).map(([a, b]) => [5 + a, 3 * a - b]);
const fitted = (points, coverage = 0.8, isAboutZero = false) => drain(fitEllipsoid(points, coverage, isAboutZero));

test.each([
  [9, 0.9, 9],
  [10, 0.9, 10],
  [19, 0.9, 18],
  [99, 0.07, 7],
])("of %d distances, a fresh one is with a chance of %d within that of rank %d", (count, coverage, rank) => {
  expect(rankFor(count, coverage)).toBe(rank);
});

test("the shape is the points' mean and covariance, or their second moments about 0", () => {
  const { mean, covariance } = momentsOfPoints(POINTS);
  const [own, aboutZero] = [fitted(POINTS), fitted(POINTS, 0.8, true)];
  expect([own.centre, covarianceOf(own.root.columns)]).toEqual(near([mean, covariance]));
  const moments = covariance.map((row, i) => row.map((value, k) => value + mean[i] * mean[k]));
  expect([aboutZero.centre, covarianceOf(aboutZero.root.columns)]).toEqual(near([[0, 0], moments]));
});

test.each([
  [0.5, 17],
  [0.8, 27],
  [0.96, 32],
])("the radius for %d is the distance of rank %d, each from a fit without that point", (coverage, rank) => {
  const distances = POINTS.map((point) => {
    const { mean, covariance } = momentsOfPoints(POINTS.filter((other) => other !== point));
    const offset = point.map((value, k) => value - mean[k]);
    return Math.sqrt(dot(offset, inverse(new Matrix(covariance)).mmul(Matrix.columnVector(offset)).to1DArray()));
  });
  expect(fitted(POINTS, coverage).omega).toBeCloseTo(distances.sort((a, b) => a - b)[rank - 1], 9);
});

test.each([
  [5, 5 / 11],
  [6, 1],
])("%d points of two parameters keep %d of their correlation, and so does their distribution", (count, kept) => {
  const points = POINTS.slice(0, count);
  const {
    mean,
    covariance: [[a, b], [, c]],
  } = momentsOfPoints(points);
  const ellipsoid = fitted(points);
  expect(covarianceOf(ellipsoid.root.columns)).toEqual(
    near([
      [a, kept * b],
      [kept * b, c],
    ]),
  );
  const { centres, axes, spread } = smoothed([0, 1], points, ellipsoid);
  const [between, noise] = [momentsOfPoints(centres), covarianceOf(axes)];
  expect(centres[0]).toEqual(near(mean.map((value, k) => (1 - kept) * value + kept * points[0][k])));
  const widened = a * (1 + count ** (-2 / 5));
  expect([between.mean, between.covariance[0][0]]).toEqual(near([mean, kept * kept * a]));
  expect([between.covariance[0][0] + noise[0][0], spread * spread * noise[0][0]]).toEqual(near([widened, widened]));
});

test("a column that never changes stays fixed, and one that changes once does not make the set endless", () => {
  const fixed = fitted(POINTS.map(([a]) => [a, 0.1]));
  expect([fixed.centre[1], distanceFrom(fixed, [5.5, 0.1001])]).toEqual([0.1, Infinity]);
  // One point in 32 that stands apart is √31 standard deviations from the mean.
  expect(
    fitted(
      POINTS.map((_, n) => [+(n === 0)]),
      0.96,
    ).omega,
  ).toBeCloseTo(Math.sqrt(31), 9);
});
