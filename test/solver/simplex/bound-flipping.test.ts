import { expect, test } from "vitest";
import { BoundFlipping } from "../../../solver/simplex/bound-flipping.js";
import { uniform } from "../support.js";
import { startOf } from "./support.js";

/**
 * One row with a column for each item [pivot, reduced cost, width]. Every other column is mirrored, so that it starts at its
 * upper bound. Gives the entering variable, and those that flip.
 */
function choice(items, violation, direction) {
  const sign = (j) => (j % 2 === 0 ? 1 : -1);
  const { tableau } = startOf({
    costs: items.map(() => 0),
    rows: [[0, items.map(([pivot], j) => direction * sign(j) * pivot), 0]],
    bounds: items.map(([, , width], j) => (sign(j) > 0 ? [1, 1 + width] : [-1 - width, -1])),
  });
  tableau.x.set(items.map((_, j) => sign(j)));
  tableau.z.set(items.map(([, cost], j) => sign(j) * cost));
  tableau.btran(items.length);
  tableau.price();
  const ratioTest = new BoundFlipping(tableau);
  const entering = ratioTest.choose(direction, violation, 1e-9);
  return [entering, [...ratioTest.variables.subarray(0, ratioTest.flipCount).sort()]];
}

test("it solves the row's continuous knapsack, by the order of cost over pivot", () => {
  const random = uniform(20_241);
  const items = Array.from({ length: 40 }, () => [1 + random(), 1000 ** random(), 2 * random()]);
  const order = [...items.keys()].sort((a, b) => items[a][1] / items[a][0] - items[b][1] / items[b][0]);
  let filled = 0;
  for (const [rank, j] of order.entries()) {
    const room = items[j][0] * items[j][2];
    const cheaper = order.slice(0, rank).sort((a, b) => a - b);
    expect(choice(items, filled + room * (rank % 3 ? 0.99 : 0.01), rank % 2 ? 1 : -1)).toEqual([j, cheaper]);
    filled += room;
  }
});

test.each([
  [
    "a variable with one bound ends the step",
    [
      [1, 1, 1],
      [1, 2, Infinity],
      [1, 3, 1],
    ],
    50,
    [1, [0]],
  ],
  [
    "a variable that would move the row the wrong way takes no part",
    [
      [-1, 0, 9],
      [-1, 0, 9],
      [1, 3, 9],
    ],
    5,
    [2, []],
  ],
  [
    "an entry that is round-off takes no part",
    [
      [1e-10, 0, Infinity],
      [1e-10, 0, Infinity],
    ],
    5,
    [-1, []],
  ],
  [
    "of breakpoints within the tolerance, the largest pivot enters",
    [
      [1, 0, 9],
      [4, 2e-9, 9],
      [2, 0, 9],
    ],
    5,
    [1, []],
  ],
  [
    "one past the tolerance is not among them",
    [
      [1, 0, 9],
      [4, 8e-9, 9],
    ],
    5,
    [0, []],
  ],
  [
    "a reduced cost of the wrong sign counts as 0",
    [
      [1, -1e-7, 9],
      [4, 2e-9, 9],
    ],
    5,
    [1, []],
  ],
  [
    "the step is shortened rather than end on a tiny pivot",
    [
      [1, 1, 1],
      [2, 4, 1],
      [0.15, 3, 99],
    ],
    5,
    [1, [0]],
  ],
  [
    "a pivot above a tenth of the largest will do",
    [
      [1, 1, 1],
      [2, 4, 1],
      [0.25, 3, 99],
    ],
    5,
    [2, [0, 1]],
  ],
  [
    "and so will one of 1, however large the others",
    [
      [100, 1, 0.01],
      [1, 3, 99],
    ],
    5,
    [1, [0]],
  ],
  [
    "nothing enters if all flips fall short",
    [
      [1, 1, 1],
      [2, 4, 1],
    ],
    3 + 2e-9,
    [-1, []],
  ],
  [
    "the last enters if they fall short by less than the tolerance",
    [
      [1, 1, 1],
      [2, 4, 1],
    ],
    3 + 5e-10,
    [1, [0]],
  ],
])("%s", (_, items, violation, expected) => {
  for (const direction of [1, -1]) expect(choice(items, violation, direction)).toEqual(expected);
});
