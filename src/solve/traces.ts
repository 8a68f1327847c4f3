/** An interior point lies strictly within its bounds, so it has 2e-14 where it means 0. This puts such values where they belong. */

import { withLogicFixed } from "../logic/fixed.js";
import type { Model } from "../model/model.js";
import { columnSizesAt, isFeasible } from "./checker/check.js";
import { viewOf } from "./checker/view.js";

/** A value within this share of its variable's size from a bound, or from 0, is taken to be there. */
const TRACE = 1e-6;

/** The first of these that is feasible: x without its traces, unless it is a vertex and has none, and x itself. */
export function feasibleWithoutTraces(model: Model, x: Float64Array, isVertex: boolean): Float64Array | undefined {
  const candidates = isVertex ? [x] : [withoutTraces(model, x), x];
  return candidates.find((each) => isFeasible(viewOf(withLogicFixed(model, each)), each));
}

function withoutTraces(model: Model, x: Float64Array): Float64Array {
  const sizes = columnSizesAt(model, x);
  return x.map(
    (value, j) =>
      [model.columnLower[j], model.columnUpper[j], 0].find((end) => Math.abs(value - end) <= TRACE * sizes[j]) ?? value,
  );
}
