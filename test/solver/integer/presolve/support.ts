/** A workspace for one rule to act on, and what is left in it. */

import { IntegerWorkspace } from "../../../../solver/integer/presolve/workspace.js";
import { NONE } from "../../../../solver/sparse/buckets.js";
import { denseModel } from "../../../support/models.js";
import { problemOf } from "../support.js";

/** The rows and bounds are as for `denseModel`. */
export function workspaceOf(rows, bounds, integers, costs = bounds.map(() => 0)) {
  return new IntegerWorkspace(problemOf({ ...denseModel({ costs, rows, bounds }), integers }));
}

export function rowsOf({ rows, columns, values, cost }) {
  return Array.from(rows.survivors(), (i) => {
    const row = Array.from(cost, () => 0);
    for (let e = rows.first[i]; e !== NONE; e = rows.next[e]) row[columns.line[e]] = values[e] + 0;
    return [rows.lower[i] + 0, row, rows.upper[i] + 0];
  });
}
