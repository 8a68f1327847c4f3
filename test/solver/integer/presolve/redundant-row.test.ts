import { expect, test } from "vitest";
import { removeRedundantRow } from "../../../../solver/integer/presolve/redundant-row.js";
import { rowsOf, workspaceOf } from "./support.js";

test.each([
  [-3, 2, []],
  [-3, 1, [[-Infinity, [2, -3], 1]]],
  [-2, 2, [[-2, [2, -3], Infinity]]],
  [-2, 2 - 1e-7, [[-2, [2, -3], 2 - 1e-7]]],
  [-3, -3, [[-3, [2, -3], -3]]],
])(
  "of %d ≤ 2 a - 3 b ≤ %d in binaries, an equation or the bounds that can be violated are left",
  (lower, upper, expected) => {
    const work = workspaceOf(
      [[lower, [2, -3], upper]],
      [
        [0, 1],
        [0, 1],
      ],
      [0, 1],
    );
    expect([removeRedundantRow(work, 0), rowsOf(work)]).toEqual([expected.length === 0, expected]);
  },
);
