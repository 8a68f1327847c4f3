import { expect, test } from "vitest";
import { ball, budget, omegaFor } from "../../../src/uncertainty/sets/norms.js";
import { near } from "../../support/near.js";

test.each([budget(3), budget(3.9), ball(Math.sqrt(3.1)), ball(1.99)])(
  "a $kind of radius $radius holds the box of three errors, and not that of four",
  (norm) => {
    expect([3, 4].map(norm.containsBox)).toEqual([true, false]);
  },
);

test.each([1e-200, 1, 1e200])("the worst shares do not depend on the shifts' unit, %d", (unit) => {
  const shifts = [3, 0, 100, 4].map((shift) => shift * unit);
  expect(budget(1.5).worstShares(shifts)).toEqual([0, 0, 1, 0.5]);
  expect(ball(Math.SQRT2).worstShares(shifts)).toEqual(near([0.6, 0, 1, 0.8]));
  for (const norm of [budget(9), ball(9)]) expect(norm.worstShares(shifts)).toEqual([1, 0, 1, 1]);
});

test("the Ω for a probability meets the bound exp(-Ω²/2)", () => {
  expect([1, Math.exp(-2), Math.exp(-12.5)].map(omegaFor)).toEqual(near([0, 2, 5]));
});
