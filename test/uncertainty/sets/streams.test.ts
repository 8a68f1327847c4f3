import { expect, test } from "vitest";
import { normalTail } from "../../../src/math/normal.js";
import {
  DISTRIBUTIONS,
  drawNormal,
  drawsFrom,
  NUMBERS_PER_ERROR,
  QUANTILES,
  streamFor,
  VARIANCES,
} from "../../../src/uncertainty/sets/streams.js";
import { near } from "../../support/near.js";

const COUNT = 20_000;
const sorted = (draw) => Float64Array.from({ length: COUNT }, draw).sort();
const SHARES = [0.02, 0.2, 0.45, 0.55, 0.8, 0.98];

test.each(Object.keys(DISTRIBUTIONS))("%s errors have their stated quantiles and variance", (name) => {
  const errors = sorted(drawsFrom(streamFor(1, "row"), name).error);
  for (const share of SHARES) expect(Math.abs(errors[share * COUNT] - QUANTILES[name](share))).toBeLessThan(0.02);
  expect(errors.reduce((sum, error) => sum + error * error, 0) / COUNT / VARIANCES[name]).toBeCloseTo(1, 1);
});

test.each(Object.keys(DISTRIBUTIONS))("a sum of %s errors is that of the errors drawn one by one", (name) => {
  const [whole, single, counted] = [0, 0, 0].map(() => streamFor(2, "row"));
  const { error } = drawsFrom(single, name);
  expect(DISTRIBUTIONS[name](whole, Float64Array.of(2, -3, 5))).toBeCloseTo(
    2 * error() - 3 * error() + 5 * error(),
    12,
  );
  for (let n = 0; n < 3 * NUMBERS_PER_ERROR[name]; n++) counted.next();
  expect(whole.next()).toBe(counted.next());
});

test("uniform draws fill (0, 1), whatever the distribution of the errors", () => {
  const draws = sorted(drawsFrom(streamFor(1, "row"), "two-point").uniform);
  expect(SHARES.map((share) => draws[share * COUNT])).toEqual(near(SHARES, 1.6));
});

test.each([1, 77, 123_456, 2 ** 24 + 99_999, 1_234_567_890, 2 ** 31 - 1])(
  "the normal draw from the bits %d has that tail, and the first bit gives its sign",
  (bits) => {
    const [positive, negative] = [bits, bits | (1 << 31)].map((each) => drawNormal({ next: () => each }));
    expect(normalTail(Math.abs(positive)) / (bits / 2 ** 32)).toBeCloseTo(1, 3.5);
    expect(negative).toBe(-positive);
  },
);

test("a stream depends on its seed and on every letter of its name, and on nothing else", () => {
  const keys = [
    [1, "ab"],
    [2, "ab"],
    [1, "ba"],
    [1, "ac"],
    [1, "1"],
    [11, ""],
    [1, "ab"],
  ];
  expect(new Set(keys.map((key) => streamFor(...key).next())).size).toBe(keys.length - 1);
});
