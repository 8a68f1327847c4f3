/** The data that hurt a plan most, as a model: each row, and the objective, at its own worst errors. */

import type { Requirement } from "../../counterpart/requirement.js";
import { ModelBuilder } from "../../model/builder.js";
import { type Model, worseningOf } from "../../model/model.js";
import { boundOfRow, RHS } from "../../uncertainty/data.js";
import { type Exposure, exposuresAt } from "./verify.js";
import { worstEntries } from "./worst-case.js";

/** A range is pushed towards its weaker side. */
export function scenarioFor(model: Model, requirement: Requirement, x: Float64Array): Model {
  const weakest = new Map<number, Exposure>();
  for (const exposure of exposuresAt(model, requirement, x)) {
    const other = weakest.get(exposure.uncertain.row);
    if (other && other.shift - other.slack >= exposure.shift - exposure.slack) continue;
    weakest.set(exposure.uncertain.row, exposure);
  }

  const builder = new ModelBuilder(model);
  for (const [row, { uncertain, side, errorSizes }] of weakest) {
    for (const { column, error } of worstEntries(uncertain, errorSizes, x)) {
      if (column !== RHS) {
        builder.addEntry(row, column, side.sign * error);
        continue;
      }
      // A bound that passes the range's other end takes that along.
      const bound = side.bound + side.sign * error;
      const own = boundOfRow(model, row);
      const [lower, upper, k] = own
        ? [builder.columnLower, builder.columnUpper, own.column]
        : [builder.rowLower, builder.rowUpper, row];
      lower[k] = side.side === "lower" ? bound : Math.min(bound, lower[k]);
      upper[k] = side.side === "upper" ? bound : Math.max(bound, upper[k]);
    }
  }
  const { objective } = requirement.halfWidths;
  const costs = objective ? worstEntries(objective, requirement.set.worstErrors(objective, x), x) : [];
  for (const { column, error } of costs) builder.objective[column] += worseningOf(model) * error;
  return builder.build();
}
