/**
 * The judge of answers. It works on the model as the user gave it and shares no code with the solver, so that a fault
 * in presolve, scaling or the iteration cannot vouch for itself. A NaN anywhere fails every test.
 */

import type { Residuals } from "../../solver/problem.js";
import type { Model } from "./model.js";

/** What rounding may add to a sum, relative to the sum of its terms' magnitudes: some thousands of last places. */
const ROUND_OFF = 1e-12;
/** In a certificate, a sum that meets an infinite bound counts as 0 below this share of its terms' magnitudes. */
const VANISHING = 1e-9;

/** Sums, each with the sum of the magnitudes of its terms. */
interface Sums {
  readonly net: Float64Array;
  readonly gross: Float64Array;
}

export interface Assessment {
  readonly objective: number;
  readonly reducedCosts: Float64Array;
  readonly residuals: Residuals;
}

/** The largest residual that an answer may have when the solver aimed for `tolerance`. */
export function acceptance(tolerance = 0): number {
  return Math.max(1e-6, 100 * tolerance);
}

export function objectiveAt(model: Model, x: Float64Array): number {
  return model.objective.reduce((sum, cost, j) => sum + cost * x[j], 0) + model.constant;
}

/** The largest violation of a row or a bound, each relative to max(1, |bound|) and never to the size of x. */
export function primalViolation(model: Model, x: Float64Array): number {
  const { net, gross } = multiply(model, x, "rows");
  let worst = 0;
  for (let i = 0; i < net.length; i++) {
    worst = Math.max(worst, violation(net[i], model.rowLower[i], model.rowUpper[i], ROUND_OFF * gross[i]));
  }
  for (let j = 0; j < x.length; j++) {
    worst = Math.max(worst, violation(x[j], model.columnLower[j], model.columnUpper[j], 0));
  }
  return worst;
}

/**
 * Measures x and the row duals y, signed as the change in the model's own objective. With z = c - Aᵀy, the gap between
 * the primal and dual objectives is Σ yᵢ (Aᵢx - bound) + Σ zⱼ (xⱼ - bound), each multiplier's sign choosing its bound.
 */
export function assess(model: Model, x: Float64Array, duals: Float64Array): Assessment {
  const sign = model.sense === "maximize" ? -1 : 1;
  const objective = objectiveAt(model, x);
  const scale = Math.max(1, Math.abs(objective));
  let dual = 0;
  let gap = 0;

  const activity = multiply(model, x, "rows").net;
  const usable = duals.map((value, i) => {
    const bound = sign * value > 0 ? model.rowLower[i] : model.rowUpper[i];
    if (Number.isFinite(bound)) {
      gap += sign * value * (activity[i] - bound);
      return value;
    }
    dual = Math.max(dual, Math.abs(value));
    return 0;
  });

  const { net, gross } = multiply(model, usable, "columns");
  const reducedCosts = model.objective.map((cost, j) => cost - net[j]);
  let grossObjective = 0;
  for (let j = 0; j < x.length; j++) {
    const cost = model.objective[j];
    const z = sign * reducedCosts[j];
    const bound = z > 0 ? model.columnLower[j] : model.columnUpper[j];
    const residual = Math.max(0, Math.abs(z) - ROUND_OFF * gross[j]) / Math.max(1, Math.abs(cost));
    // A reduced cost is either its bound's multiplier or a dual residual. Taking the smaller error keeps noise times
    // a far bound, such as 1e15, from failing a right answer.
    const isFar = Math.abs(x[j] - bound) > Math.abs(x[j]) && Math.abs(z * (x[j] - bound)) > residual * scale;
    const isMultiplier = Number.isFinite(bound) && !isFar;
    gap += z * (isMultiplier ? x[j] - bound : x[j]);
    if (!isMultiplier) dual = Math.max(dual, residual);
    grossObjective += Math.abs(cost * x[j]);
  }
  gap = Math.max(0, Math.abs(gap) - ROUND_OFF * grossObjective) / scale;
  return { objective, reducedCosts, residuals: { primal: primalViolation(model, x), dual, gap } };
}

/** Farkas's lemma: the least yᵀAx that the rows allow exceeds the most that the columns' bounds allow. */
export function provesInfeasible(model: Model, y: Float64Array): boolean {
  const { rowLower, rowUpper, columnLower, columnUpper } = model;
  if (rowLower.some((lower, i) => lower > rowUpper[i])) return true;
  if (columnLower.some((lower, j) => lower > columnUpper[j])) return true;
  let margin = 0;
  let size = 0;
  for (let i = 0; i < rowLower.length; i++) {
    if (y[i] === 0) continue;
    const least = y[i] * (y[i] > 0 ? rowLower[i] : rowUpper[i]);
    margin += least;
    size += Math.abs(least);
  }
  const { net, gross } = multiply(model, y, "columns");
  for (let j = 0; j < net.length; j++) {
    const bound = net[j] > 0 ? columnUpper[j] : columnLower[j];
    if (Number.isFinite(bound)) {
      margin -= net[j] * bound;
      size += gross[j] * Math.abs(bound);
    } else if (!(Math.abs(net[j]) <= VANISHING * gross[j])) return false;
  }
  return margin > ROUND_OFF * size;
}

/** Whether `direction` improves the objective and meets no bound. With a feasible point, that proves unboundedness. */
export function isImprovingRay(model: Model, direction: Float64Array): boolean {
  const { net, gross } = multiply(model, direction, "rows");
  for (let i = 0; i < net.length; i++) {
    const bound = net[i] > 0 ? model.rowUpper[i] : model.rowLower[i];
    if (Number.isFinite(bound) && !(Math.abs(net[i]) <= VANISHING * gross[i])) return false;
  }
  let slope = 0;
  let size = 0;
  for (let j = 0; j < model.objective.length; j++) {
    const step = direction[j];
    if (step !== 0 && Number.isFinite(step > 0 ? model.columnUpper[j] : model.columnLower[j])) return false;
    slope += model.objective[j] * step;
    size += Math.abs(model.objective[j] * step);
  }
  return (model.sense === "maximize" ? slope : -slope) > ROUND_OFF * size;
}

function violation(value: number, lower: number, upper: number, allowance: number): number {
  if (!Number.isFinite(value)) return Infinity;
  const below = value < lower ? (lower - value - allowance) / Math.max(1, Math.abs(lower)) : 0;
  const above = value > upper ? (value - upper - allowance) / Math.max(1, Math.abs(upper)) : 0;
  return Math.max(0, below, above);
}

/** A v, one sum for each of the rows, or Aᵀv, one for each of the columns. */
function multiply({ matrix }: Model, vector: Float64Array, over: "rows" | "columns"): Sums {
  const { columns, columnStart, rowIndex, values } = matrix;
  const net = new Float64Array(matrix[over]);
  const gross = new Float64Array(matrix[over]);
  const byRow = over === "rows";
  for (let j = 0; j < columns; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) {
      const term = values[p] * vector[byRow ? j : rowIndex[p]];
      const k = byRow ? rowIndex[p] : j;
      net[k] += term;
      gross[k] += Math.abs(term);
    }
  }
  return { net, gross };
}
