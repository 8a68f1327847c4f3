/** From observations to a set. How often such sets cover fresh observations is among the long tests. */

import { expect, test } from "vitest";
import { drain } from "../../../solver/work/drivers.js";
import { uncertaintyOf } from "../../../src/uncertainty/sources/resolve.js";
import { near } from "../../support/near.js";
import { smallModel } from "../../support/small-model.js";

const model = smallModel([1], { cap: [-Infinity, [1], 100] });
/** Twelve values that are `size` either side of `mean` in turn, and four to hold out. */
const swinging = (mean, size, later = [mean, mean, mean, mean]) => [
  ...Array.from({ length: 12 }, (_, n) => mean + (n % 2 ? size : -size)),
  ...later,
];
/** Without one of the twelve, the others' mean is 12/11 from it, and their variance is 120/121. */
const OMEGA = 12 / Math.sqrt(120);

function fitted(values, declared = undefined) {
  const effects = [{ parameter: "p", row: "cap", column: "@rhs", slope: 1 }];
  const uncertainty = { parameters: { p: { nominal: 100, low: -1e3, high: 1e3, ...declared } }, effects };
  const { shared, warnings } = drain(uncertaintyOf(model, { uncertainty, observations: { p: values } }));
  return { ...shared, warnings, extents: drain(shared.space.extentsOf(0)) };
}

test("the set is fitted to the first three quarters, and tried on the rest", () => {
  const { extents, fit, warnings } = fitted(swinging(102, 10, [92, 112, 114, 50]));
  expect(extents).toEqual(near({ down: 10 * OMEGA - 2, up: 10 * OMEGA + 2 }));
  expect(fit).toEqual({
    coverage: 0.9,
    count: 16,
    heldOut: [-8, 12, 14, -50].map((move) => Float64Array.of(move)),
    heldOutCovered: 2,
  });
  expect(warnings).toEqual([]);
});

test("a set that would miss the model's value is fitted around that value", () => {
  const { extents, warnings } = fitted(swinging(130, 10));
  // Without one of the 140s, the mean square of the moves is (6 · 20² + 5 · 40²) / 11. With all, it is 1000.
  const reach = (40 / Math.sqrt(10_400 / 11)) * Math.sqrt(1000);
  expect(extents).toEqual(near({ down: reach, up: reach }));
  expect(warnings).toEqual([expect.stringContaining('it has 100 for "p", whose mean is 130.')]);
});

test.each([
  [10, { low: 90 }, "reaches 89.05, and so passes its declared low of 90; if that cannot happen, give it a min"],
  [10, { high: 110 }, "reaches 111, and so passes its declared high of 110; if that cannot happen, give it a max"],
  [95, {}, "reaches -4.067, and so passes 0, which no observation does; if that cannot happen, give it a min"],
  [95, { low: 0, min: 0 }, undefined],
  [105, {}, undefined],
])("swings of %d against %j warn that the set %s", (size, declared, warning) => {
  expect(fitted(swinging(100, size), declared).warnings).toEqual(warning ? [`the set fitted to "p" ${warning}`] : []);
});
