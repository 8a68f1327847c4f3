/** The data that hurt a plan most, as a model: each row, and the objective, at its own worst errors. */

import { nominalOf } from "../analysis/nominal.js";
import { ModelBuilder } from "../model/builder.js";
import { InputError } from "../model/errors.js";
import { type Model, worseningOf } from "../model/model.js";
import { RHS } from "../uncertainty/data.js";
import { type CounterpartOptions, requirementOf } from "./counterpart.js";
import { type Exposure, exposuresAt } from "./verify.js";
import { worstEntries } from "./worst-case.js";

/** For `solution`, or else the optimum, under the errors of `method`. A range is pushed towards its weaker side. */
export function worstScenario(model: Model, options: CounterpartOptions = {}): Model {
  const requirement = requirementOf(model, options);
  const { status, plan } = nominalOf(model, options);
  if (!plan) throw new InputError(`there is no plan to find the worst case of, as the model's status is "${status}"`);
  const weakest = new Map<number, Exposure>();
  for (const exposure of exposuresAt(model, requirement, plan.x)) {
    const other = weakest.get(exposure.uncertain.row);
    if (other && other.shift - other.slack >= exposure.shift - exposure.slack) continue;
    weakest.set(exposure.uncertain.row, exposure);
  }

  const builder = new ModelBuilder(model);
  const { rowLower, rowUpper } = builder;
  for (const [row, { uncertain, side, errorSizes }] of weakest) {
    for (const { column, error } of worstEntries(uncertain, errorSizes, plan.x)) {
      if (column !== RHS) {
        builder.addEntry(row, column, side.sign * error);
        continue;
      }
      // A bound that passes the range's other end takes that along.
      const bound = side.bound + side.sign * error;
      rowLower[row] = side.side === "lower" ? bound : Math.min(bound, rowLower[row]);
      rowUpper[row] = side.side === "upper" ? bound : Math.max(bound, rowUpper[row]);
    }
  }
  const { objective } = requirement.halfWidths;
  const costs = objective ? worstEntries(objective, requirement.errors.worstErrors(objective, plan.x), plan.x) : [];
  for (const { column, error } of costs) builder.objective[column] += worseningOf(model) * error;
  return builder.build();
}
