/** An interior point lies strictly within its bounds, so it has 2e-14 where it means 0. This puts such values where they belong. */

import type { Model } from "../model/model.js";
import { columnSizesAt } from "./checker/check.js";

/** A value within this share of its variable's size from a bound, or from 0, is taken to be there. */
const TRACE = 1e-6;

/** The result need not be feasible, so the caller must check it. */
export function withoutTraces(model: Model, x: Float64Array): Float64Array {
  const sizes = columnSizesAt(model, x);
  return x.map(
    (value, j) =>
      [model.columnLower[j], model.columnUpper[j], 0].find((end) => Math.abs(value - end) <= TRACE * sizes[j]) ?? value,
  );
}
