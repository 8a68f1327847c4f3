import { expect, test } from "vitest";
import { splitDiagonal } from "../../../solver/integer/diagonal.js";
import { drain } from "../../../solver/work/drivers.js";
import { rounded } from "./support.js";

/** a x² + b y² + c x y, where x and y are columns 1 and 3. */
function split([a, b, c], wanted = () => true) {
  const form = {
    row: -1,
    first: Int32Array.of(1, 3, 1),
    second: Int32Array.of(1, 3, 3),
    values: Float64Array.of(a, b, c),
  };
  const { squares, rest } = drain(splitDiagonal(form, wanted));
  const [x, y] = [1, 3].map((j) => squares.get(j) ?? 0);
  expect(rounded([rest.values[0] + x, rest.values[1] + y, rest.values[2]])).toEqual([a, b, c]);
  expect(4 * rest.values[0] * rest.values[1]).toBeGreaterThanOrEqual(c * c * (1 - 1e-8));
  return [x, y];
}

test.each([1, 1000])(
  "(x + y)² + x² + y² gives up nearly all of its last two squares, with y in units of %d",
  (unit) => {
    const [x, y] = split([2, 2 * unit * unit, 2 * unit]);
    expect(x + y / (unit * unit)).toBeGreaterThan(1.9);
  },
);

test("a column that alone is wanted gets its whole Schur complement", () => {
  const [x, y] = split([2, 2, 2], (j) => j === 3);
  expect([x, y > 1.45]).toEqual([0, true]);
});

test("a perfect square gives up nothing", () => {
  expect(split([1, 1, 2])).toEqual([0, 0]);
});
