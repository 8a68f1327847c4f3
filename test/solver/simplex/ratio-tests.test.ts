/** Each case is a list of pairs [rate, room]: how fast something nears its limit, and how far from it it is. The tolerance is 1e-9. */

import { describe, expect, test } from "vitest";
import { dualRatioTest, primalRatioTest } from "../../../solver/simplex/ratio-tests.js";
import { startOf } from "./support.js";

/** One column, and a row for each pair, which nears its upper bound if `side` is 1 and its lower one if it is -1. */
function primal(pairs, length, direction, side) {
  const rows = pairs.map(([rate, room]) =>
    side > 0 ? [-Infinity, [direction * rate], room] : [-room, [-direction * rate], Infinity],
  );
  const { tableau } = startOf({ costs: [0], rows });
  tableau.ftran(0);
  const block = primalRatioTest(tableau, direction, length, 1e-6);
  return [Math.max(-1, block.variable - 1), block.length];
}

/** One row, and a column for each pair, which is at its upper bound if `side` is 1 and at its lower one if it is -1. */
function dual(pairs, length, direction, side) {
  const entries = pairs.map(([rate]) => -side * direction * rate);
  const bounds = pairs.map(() => (side > 0 ? [-Infinity, 0] : [0, Infinity]));
  const { tableau } = startOf({ costs: pairs.map(() => 0), rows: [[0, entries, 1]], bounds });
  tableau.z.set(pairs.map(([, room]) => -side * room));
  tableau.btran(pairs.length);
  tableau.price();
  const block = dualRatioTest(tableau, direction, length, 1e-6);
  return [block.variable, block.length];
}

describe.each(Object.entries({ primal, dual }))("the %s ratio test", (_, ratioTest) => {
  test.each([
    [
      "stops at the least ratio",
      [
        [1, 3],
        [4, 8],
        [8, 20],
      ],
      Infinity,
      [1, 2],
    ],
    [
      "stops there though a larger pivot comes first",
      [
        [8, 20],
        [0.5, 1],
      ],
      Infinity,
      [1, 2],
    ],
    [
      "takes the whole step if that is shorter",
      [
        [1, 3],
        [4, 8],
      ],
      1.5,
      [-1, 1.5],
    ],
    [
      "is not stopped by what moves away",
      [
        [-5, 1],
        [1, 3],
      ],
      Infinity,
      [1, 3],
    ],
    ["goes for ever if everything does", [[-5, 1]], Infinity, [-1, Infinity]],
    [
      "passes a small pivot by less than the tolerance, to take a larger",
      [
        [0.125, 0],
        [2, 6e-9],
        [1, 2.9e-9],
      ],
      1,
      [1, 3e-9],
    ],
    [
      "leaves half of that tolerance for the next step",
      [
        [0.125, 0],
        [2, 10e-9],
      ],
      1,
      [0, 0],
    ],
    [
      "never steps backwards",
      [
        [1, -1e-7],
        [2, 4e-10],
      ],
      1,
      [1, 2e-10],
    ],
    [
      "ignores an entry below the least pivot",
      [
        [1e-7, 0],
        [1, 3],
      ],
      Infinity,
      [1, 3],
    ],
  ])("%s", (_, pairs, length, expected) => {
    for (const direction of [1, -1])
      for (const side of [1, -1]) expect(ratioTest(pairs, length, direction, side)).toEqual(expected);
  });
});
