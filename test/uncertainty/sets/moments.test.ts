import { expect, test } from "vitest";
import { drain } from "../../../solver/work/drivers.js";
import { normalMixture } from "../../../src/uncertainty/sets/mixture.js";
import { linearMomentsOf, momentsOf } from "../../../src/uncertainty/sets/moments.js";
import { normSet } from "../../../src/uncertainty/sets/norm-set.js";
import { budget } from "../../../src/uncertainty/sets/norms.js";
import { scenarioSet } from "../../../src/uncertainty/sets/scenarios.js";
import { Space } from "../../../src/uncertainty/sets/space.js";
import { near } from "../../support/near.js";
import { covarianceOf, parametersOf } from "./support.js";

const open = parametersOf([Infinity, Infinity], [Infinity, Infinity]);

/** Of the source of the first parameter. */
function figuresOf(space, slopes, distribution = "uniform") {
  const [source] = space.sourcesOf([0]);
  const { mean, axes } = drain(momentsOf(space, source, distribution));
  const covariance = covarianceOf(axes.map((axis) => mean.map((_, k) => new Map(axis).get(k) ?? 0)));
  return { mean, covariance, along: drain(linearMomentsOf(space, source, new Map(slopes.entries()))) };
}

test.each([
  ["uniform", 3],
  ["two-point", 9],
  ["triangular", 1.5],
])("a %s error from -1 to 5 has the variance %d", (distribution, variance) => {
  expect(figuresOf(new Space(parametersOf([1, 5]), []), [10], distribution)).toEqual(
    near({ mean: [2], covariance: [[variance]], along: { mean: 20, halfWidth: 30 } }),
  );
});

test("a mixture has the mean of its centres, and the covariance of its axes times its spread squared", () => {
  const mixture = {
    ...normalMixture(
      [0, 1],
      [
        [1, 2],
        [0, 3],
      ],
      "observations",
    ),
    centres: [
      [1, 0],
      [3, -2],
    ],
    spread: 2,
  };
  // The variance of 2 a + b is 4 · 4 + 4 · 8 + 52.
  expect(figuresOf(new Space(open, [], [mixture]), [2, 1])).toEqual(
    near({
      mean: [2, -1],
      covariance: [
        [4, 8],
        [8, 52],
      ],
      along: { mean: 3, halfWidth: Math.sqrt(3 * 100) },
    }),
  );
});

test("the moments within a set are those of its samples", () => {
  // Half of the samples are an end of the segment, and half are uniform on it: the variance is that of ±1 times 2/3.
  const { mean, covariance, along } = figuresOf(
    new Space(open, [
      scenarioSet(
        [0, 1],
        [
          [-0.5, 1],
          [1.5, -3],
        ],
      ),
    ]),
    [1, -1],
  );
  expect(mean).toEqual(near([0.5, -1], 0.5));
  expect(covariance).toEqual(
    near(
      [
        [2 / 3, -4 / 3],
        [-4 / 3, 8 / 3],
      ],
      0.5,
    ),
  );
  expect(along).toEqual(near({ mean: 1.5, halfWidth: Math.sqrt(18) }, 0.3));
});

test("a symmetric budget has no mean and no correlations, however its samples fall", () => {
  const ranges = parametersOf([1, 1], [2, 2], [3, 3]);
  const { mean, covariance } = figuresOf(new Space(ranges, [normSet([0, 1, 2], ranges, budget(2.99))]), []);
  expect(mean).toEqual([0, 0, 0]);
  expect(covariance).toEqual([
    [near(1 / 3, 1), 0, 0],
    [0, near(4 / 3, 0.5), 0],
    [0, 0, near(3, 0.2)],
  ]);
});
