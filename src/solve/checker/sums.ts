/** The sums behind every check on the original model, each with the means to bound its round-off. */

import type { RotatedProblem } from "../../../solver/problem/problem.js";
import type { Model } from "../../model/model.js";
import type { QuadraticForm } from "../../model/quadratic.js";

/** What rounding may add to a sum, relative to the sum of its terms' magnitudes: some thousands of last places. */
export const ROUND_OFF = 1e-12;

/** Sums, each with the sum of the magnitudes of its terms. */
export interface Sums {
  readonly net: Float64Array;
  readonly gross: Float64Array;
}

/** A v, one sum for each of the rows, or Aᵀv, one for each of the columns. */
export function multiply({ matrix }: Model, vector: Float64Array, over: "rows" | "columns"): Sums {
  const { columns, columnStart, rowIndex, values } = matrix;
  const byRow = over === "rows";
  const net = new Float64Array(byRow ? matrix.rows : columns);
  const gross = new Float64Array(net.length);
  for (let j = 0; j < columns; j++) {
    if (byRow && vector[j] === 0) continue;
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const term = values[p] * vector[byRow ? j : rowIndex[p]];
      const k = byRow ? rowIndex[p] : j;
      net[k] += term;
      gross[k] += Math.abs(term);
    }
  }
  return { net, gross };
}

/** Each row's value at x, with its quadratic terms. */
export function activitiesOf(model: Model, x: Float64Array): Sums {
  const sums = multiply(model, x, "rows");
  if (!model.quadratic) return sums;
  for (const form of model.quadratic) {
    if (form.row < 0) continue;
    const { net, gross } = sumOfForm(form, x);
    sums.net[form.row] += net;
    sums.gross[form.row] += gross;
  }
  return sums;
}

/** A quadratic form's value at x, and the sum of the magnitudes of its terms. */
export function sumOfForm({ first, second, values }: QuadraticForm, x: Float64Array): { net: number; gross: number } {
  let [net, gross] = [0, 0];
  for (let k = 0; k < values.length; k++) {
    const term = values[k] * x[first[k]] * x[second[k]];
    net += term;
    gross += Math.abs(term);
  }
  return { net, gross };
}

/** The objective's gradient at x. The gross values are those of its quadratic terms alone. */
export function gradientOf({ objective, quadratic = [] }: Model, x: Float64Array): Sums {
  const sums = { net: objective.slice(), gross: new Float64Array(objective.length) };
  for (const form of quadratic) if (form.row < 0) addGradient(sums, 1, form, x);
  return sums;
}

/** Σ yᵢ times the gradient of row i at x. For linear rows that is Aᵀy. */
export function rowGradientsOf(model: Model, y: Float64Array, x: Float64Array): Sums {
  const sums = multiply(model, y, "columns");
  for (const form of model.quadratic ?? []) if (form.row >= 0) addGradient(sums, y[form.row], form, x);
  return sums;
}

/** Adds a multiple of the form's gradient at x. */
export function addGradient(
  { net, gross }: Sums,
  factor: number,
  { first, second, values }: QuadraticForm,
  x: Float64Array,
): void {
  for (let k = 0; factor !== 0 && k < values.length; k++) {
    const [i, j] = [first[k], second[k]];
    const [onFirst, onSecond] = [factor * values[k] * x[j], factor * values[k] * x[i]];
    net[i] += onFirst;
    net[j] += onSecond;
    gross[i] += Math.abs(onFirst);
    gross[j] += Math.abs(onSecond);
  }
}

/** 1 for each column that is in a cone. */
export function coneMembers({ cones, rotatedCones = [], matrix }: Model & RotatedProblem): Uint8Array {
  const isMember = new Uint8Array(matrix.columns);
  for (const cone of [...cones, ...rotatedCones]) for (const j of cone) isMember[j] = 1;
  return isMember;
}

/** Σ |a| for each row, and 1 for an empty one. */
export function rowSizes(model: Model): Float64Array {
  return activitiesOf(model, new Float64Array(model.matrix.columns).fill(1)).gross.map((size) => size || 1);
}
