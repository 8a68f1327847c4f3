/**
 * Scaling: rows and columns towards entries of size 1, then bounds and costs towards size 1.
 * Every factor is a power of two, so scaling and unscaling lose no bit.
 */

import { extended } from "../problem/extended.js";
import type { Pair, RotatedProblem, Transformed } from "../problem/problem.js";
import { exponentOf, nearestPowerOfTwo, powerOfTwo } from "../sparse/exponent.js";
import { type SparseMatrix, withValues } from "../sparse/matrix.js";
import { diagonalOf, scaledSymmetric } from "../sparse/symmetric.js";
import { workFloats } from "../sparse/work-arrays.js";

/** Geometric scaling gains little after a few passes. */
const GEOMETRIC_PASSES = 2;

export interface Scaled extends Transformed {
  /** Whether the problem came in fitted units, as one with rotated cones or an extreme range of numbers does. */
  readonly hasFittedUnits: boolean;
  /** The original objective is this many times the scaled one. */
  readonly objectiveUnit: number;
  /** The original x is the scaled x times these, and likewise y. */
  readonly primalUnit: Float64Array;
  readonly dualUnit: Float64Array;
}

/** What to scale. A problem that is in fitted units already needs only its `costs` scaled. */
export type Scaling = "all" | "costs" | "nothing";

/** `x` is a point near the optimum, if one is known. */
export function scale(original: RotatedProblem, scaling: Scaling = "all", x?: Float64Array): Scaled {
  const keepsUnits = scaling !== "all";
  const { rows, columns, columnStart, rowIndex } = original.matrix;
  const { row, column } = keepsUnits
    ? { row: new Float64Array(rows).fill(1), column: new Float64Array(columns).fill(1) }
    : equilibrate(original.matrix, original.cones, original.hessian);
  const values = workFloats(columnStart[columns]);
  for (let j = 0; j < columns; j++) {
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      values[p] = original.matrix.values[p] * row[rowIndex[p]] * column[j];
    }
  }

  const inverseColumn = workFloats(columns);
  for (let j = 0; j < columns; j++) inverseColumn[j] = 1 / column[j];
  const boundUnit = keepsUnits
    ? 1
    : typicalSize(
        [original.rowLower, original.rowUpper, original.columnLower, original.columnUpper],
        [row, row, inverseColumn, inverseColumn],
      );
  const costs = times(original.objective, column);
  const primalUnit = times(column, undefined, boundUnit);
  const { hessian } = original;
  // A square counts as a cost by its slope at 1.
  if (hessian) {
    for (const [j, curvature] of diagonalOf(hessian).entries())
      costs[j] = Math.abs(costs[j]) + curvature * primalUnit[j] * column[j];
  }
  const costUnit = scaling === "nothing" ? 1 : costUnitOf(costs, x && times(x, inverseColumn));
  const dualUnit = times(row, undefined, costUnit);
  const objectiveUnit = boundUnit * costUnit;
  const problem: RotatedProblem = extended(original, {
    objective: times(original.objective, column, 1 / costUnit),
    constant: (original.constant ?? 0) / objectiveUnit,
    matrix: withValues({ rows, columns, columnStart, rowIndex }, values),
    rowLower: times(original.rowLower, row, 1 / boundUnit),
    rowUpper: times(original.rowUpper, row, 1 / boundUnit),
    columnLower: times(original.columnLower, inverseColumn, 1 / boundUnit),
    columnUpper: times(original.columnUpper, inverseColumn, 1 / boundUnit),
    hessian: hessian && scaledSymmetric(hessian, primalUnit, 1 / objectiveUnit),
  });
  const restore = ({ x, y }: Pair): Pair => ({ x: times(x, primalUnit), y: times(y, dualUnit) });
  return { problem, restore, hasFittedUnits: scaling === "costs", objectiveUnit, primalUnit, dualUnit };
}

/** Costs that are paid count instead of the typical ones if they are smaller by this factor. */
const PENALTY = 1024;

/** Penalties that are never paid must not set the unit, or the costs that matter would pass for round-off. */
function costUnitOf(costs: Float64Array, x?: Float64Array): number {
  const typical = typicalSize([costs]);
  let paid = 0;
  let used = 0;
  for (let j = 0; x && j < costs.length; j++) {
    paid += Math.abs(costs[j] * x[j]);
    if (costs[j] !== 0) used += Math.abs(x[j]);
  }
  return paid > 0 && PENALTY * paid < typical * used ? nearestPowerOfTwo(paid / used) : typical;
}

/** Divides rows and columns in turn by the geometric mean of their extreme entries, and at last by the largest. */
function equilibrate(
  matrix: SparseMatrix,
  cones: RotatedProblem["cones"] = [],
  hessian?: SparseMatrix,
): { row: Float64Array; column: Float64Array } {
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  const row = workFloats(rows).fill(1);
  const column = workFloats(columns).fill(1);
  const smallest = workFloats(rows);
  const largest = workFloats(rows);
  for (let pass = 0; pass <= GEOMETRIC_PASSES; pass++) {
    const isLast = pass === GEOMETRIC_PASSES;
    smallest.fill(Infinity);
    largest.fill(0);
    for (let j = 0; j < columns; j++) {
      const factor = column[j];
      for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
        const i = rowIndex[p];
        const size = Math.abs(values[p]) * factor;
        if (size > largest[i]) largest[i] = size;
        if (!isLast && size < smallest[i] && size > 0) smallest[i] = size;
      }
    }
    for (let i = 0; i < rows; i++) row[i] = factorFor(smallest[i], largest[i], isLast);
    for (let j = 0; j < columns; j++) {
      let low = Infinity;
      let high = 0;
      for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
        const size = Math.abs(values[p]) * row[rowIndex[p]];
        if (size < low && size > 0) low = size;
        if (size > high) high = size;
      }
      column[j] = factorFor(low, high, isLast);
    }
    // A cone keeps its shape only if all its columns share a factor.
    for (const cone of cones) {
      const common = typicalSize([Float64Array.from(cone, (j) => column[j])]);
      for (const j of cone) column[j] = common;
    }
  }
  if (hessian) limitCurvature(diagonalOf(hessian), column);
  return { row, column };
}

/** No column's square is scaled to more than the square of this times the typical one. */
const STEEPEST = 32;

/** A column with tiny entries is scaled far up, which is wrong if its square keeps it small. */
function limitCurvature(squares: Float64Array, column: Float64Array): void {
  const roots = squares.map((square, j) => Math.sqrt(square) * column[j]);
  const most = STEEPEST * typicalSize([roots]);
  for (const [j, root] of roots.entries()) if (root > most) column[j] /= nearestPowerOfTwo(root / most);
}

/** An entry this far below its line's largest is too small to matter, and must not drag the line's scale with it. */
const NEGLIGIBLE = 1e-8;

function factorFor(smallest: number, largest: number, isLast: boolean): number {
  if (largest === 0) return 1;
  if (isLast) return 1 / nearestPowerOfTwo(largest);
  return 1 / (Math.sqrt(Math.max(smallest, NEGLIGIBLE * largest)) * Math.sqrt(largest));
}

/** The geometric mean of the finite nonzero entries, each times its factor, as a power of two. One huge bound hardly moves it. */
function typicalSize(vectors: readonly Float64Array[], factors?: readonly Float64Array[]): number {
  let sum = 0;
  let count = 0;
  for (let v = 0; v < vectors.length; v++) {
    const vector = vectors[v];
    for (let k = 0; k < vector.length; k++) {
      const entry = factors ? vector[k] * factors[v][k] : vector[k];
      if (entry === 0 || !Number.isFinite(entry)) continue;
      sum += exponentOf(entry);
      count++;
    }
  }
  return count === 0 ? 1 : powerOfTwo(Math.round(sum / count));
}

function times(vector: Float64Array, factors: Float64Array | undefined, common = 1): Float64Array {
  const product = new Float64Array(vector.length);
  for (let k = 0; k < vector.length; k++) product[k] = vector[k] * (factors ? factors[k] * common : common);
  return product;
}
