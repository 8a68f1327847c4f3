/**
 * Checks a plan of an integer model. Its integers must be whole exactly. Their terms are then moved into the rows' limits,
 * so that what is left is judged by its own size: a big M excuses no violation, and a binary of 1e-7 carries no flow.
 */

import { filterEntries } from "../../../solver/sparse/matrix.js";
import type { Model } from "../../model/model.js";
import { integerMask } from "../../model/model.js";
import { multiply, ROUND_OFF } from "./sums.js";

/** A row of integers alone holds if it is missed by no more than this share of its terms: data have so many digits. */
const DATA_ROUND_OFF = 2e-9;

export function isWhole({ integers, columnLower, columnUpper }: Model, x: Float64Array): boolean {
  const isWithin = (value: number, bound: number) => value - bound <= DATA_ROUND_OFF * (1 + Math.abs(bound));
  return integers.every(
    (j) => Number.isInteger(x[j]) && isWithin(x[j], columnUpper[j]) && isWithin(-x[j], -columnLower[j]),
  );
}

/** The continuous model that the integers of x leave, in the same rows and columns. */
export function withIntegersAt(model: Model, x: Float64Array): Model {
  const isInteger = integerMask(model);
  const { net, gross } = multiply(
    model,
    x.map((value, j) => (isInteger[j] ? value : 0)),
    "rows",
  );
  const matrix = filterEntries(model.matrix, (_, j) => !isInteger[j]);
  const roundOff = gross.map((size) => DATA_ROUND_OFF * size);
  for (const i of matrix.rowIndex) roundOff[i] = ROUND_OFF * gross[i];
  const left = (limit: number, i: number) => (Math.abs(limit - net[i]) <= roundOff[i] ? 0 : limit - net[i]);
  const fixed = (bound: number, j: number) => (isInteger[j] ? x[j] : bound);
  return {
    ...model,
    matrix,
    rowLower: model.rowLower.map(left),
    rowUpper: model.rowUpper.map(left),
    columnLower: model.columnLower.map(fixed),
    columnUpper: model.columnUpper.map(fixed),
    integers: [],
  };
}
