import { expect, test } from "vitest";
import { NORMAL_REACH } from "../../../src/math/normal.js";
import { clampedMean, mixtureSampler, normalMixture, summaryOf } from "../../../src/uncertainty/sets/mixture.js";
import { drawsFrom, streamFor } from "../../../src/uncertainty/sets/streams.js";
import { near } from "../../support/near.js";
import { extents, momentsOfPoints } from "./support.js";

const UNLIMITED = extents([Infinity, Infinity], [Infinity, Infinity]);
const correlated = normalMixture(
  [1, 0],
  [
    [0.6, 0.3],
    [0, 0.4],
  ],
  "sd",
);
const twoHumps = {
  ...correlated,
  centres: [
    [1, 0],
    [0, -1],
  ],
};
const ranked = { ...normalMixture([1, 0], [[0.6, 0.3]], "sd"), rankedIn: { down: 1, up: 3 } };

/** In the mixture's order. */
function drawn(mixture, limits = UNLIMITED) {
  const [sample, draws] = [mixtureSampler(mixture, limits, "uniform"), drawsFrom(streamFor(3, ""), "uniform")];
  const moves = new Float64Array(2);
  return Array.from({ length: 10_000 }, () => {
    sample(draws, moves);
    return mixture.parameters.map((k) => moves[k]);
  });
}

test.each([-3, 0, 1.5])("the mean of a normal move about %d that stops at its limits is its integral", (centre) => {
  const [sd, down, up, step] = [2, 1, 4, 1e-3];
  let integral = 0;
  for (let u = -8; u < 8; u += step) {
    const density = Math.exp((-u * u) / 2) / Math.sqrt(2 * Math.PI);
    integral += Math.min(up, Math.max(-down, centre + sd * u)) * density * step;
  }
  expect(clampedMean(centre, sd, { down, up })).toBeCloseTo(integral, 5);
});

test.each([
  ["one normal error", { ...normalMixture([1], [[0.5]], "sd"), centres: [[2]] }, [2], [[0.25]]],
  [
    "correlated errors",
    correlated,
    [0, 0],
    [
      [0.36, 0.18],
      [0.18, 0.25],
    ],
  ],
  [
    "two humps",
    twoHumps,
    [0.5, -0.5],
    [
      [0.61, 0.43],
      [0.43, 0.5],
    ],
  ],
  // The covariance of a standard normal u with its own rank is 1 / (2 √π).
  [
    "a range that follows a normal error",
    ranked,
    [0, 1],
    [
      [0.36, 1.2 / Math.sqrt(Math.PI)],
      [1.2 / Math.sqrt(Math.PI), 4 / 3],
    ],
  ],
])("the draws and the summary of %s have its moments", (_, mixture, mean, covariance) => {
  expect(momentsOfPoints(drawn(mixture))).toEqual(near({ mean, covariance }, 1.2));
  expect(summaryOf(mixture, UNLIMITED).mean).toEqual(near(mean));
});

test.each([normalMixture([1], [[1]], "sd"), twoHumps])(
  "draws stop at the limits, and the mean allows for that",
  (mixture) => {
    const limits = extents([0.25, 1], [2, 0.5]);
    const points = drawn(mixture, limits);
    const first = points.map(([move]) => move);
    expect([Math.min(...first), Math.max(...first)]).toEqual([-0.25, 1]);
    expect(summaryOf(mixture, limits).mean).toEqual(near(momentsOfPoints(points).mean, 1.5));
    expect(clampedMean(3, 0, limits[0])).toBe(1);
  },
);

test.each([
  // The standard deviation of a - 2 b is 0.8.
  ["correlated errors", correlated, UNLIMITED, true, 0.8 * NORMAL_REACH],
  ["errors with distant limits", correlated, extents([99, 99], [99, 99]), true, 0.8 * NORMAL_REACH],
  ["two humps", twoHumps, UNLIMITED, false, 2 + 0.8 * NORMAL_REACH],
  ["two humps with a ceiling", twoHumps, extents([99, 1.5], [99, 99]), false, 1.5 + 2 * (1 + 0.5 * NORMAL_REACH)],
  ["two humps with a floor", twoHumps, extents([99, 99], [1.5, 99]), false, 1 + 0.6 * NORMAL_REACH + 3],
  ["a range that follows a normal error", ranked, UNLIMITED, false, 0.6 * NORMAL_REACH + 2],
])("the reach of a - 2 b under %s", (_, mixture, limits, isNormal, reach) => {
  const summary = summaryOf(mixture, limits);
  expect([summary.isNormal, summary.reach([1, -2])]).toEqual([isNormal, near(reach)]);
});
