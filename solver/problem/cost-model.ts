/**
 * Every estimate of time and memory that the continuous solver bases a decision on. Time is counted in *operations*: about
 * one visit to a nonzero in a simplex pivot. The constants are fitted to runs on NETLIB and on larger public problems.
 */

import type { Pattern } from "../sparse/matrix.js";
import { isLinear, type RotatedProblem } from "./problem.js";

/** The size of the Cholesky factor L, as the symbolic analysis predicts it. */
export interface FactorSize {
  readonly nonzeros: number;
  /** Additions and multiplications in one factorisation. */
  readonly flops: number;
}

/** The factorisation runs in dense kernels, which do this many flops in the time of one operation. */
const FLOPS_PER_OPERATION = 20;

/** One interior-point iteration: a factorisation, some solves with L, and the work on vectors. */
export function iterationOperations(factor: FactorSize, matrix: Pattern): number {
  return factor.flops / FLOPS_PER_OPERATION + 13 * factor.nonzeros + vectorOperations(matrix);
}

/**
 * An iteration of this many operations takes a second or two. The factor has then filled in, which a basis need not do, and
 * the simplex method is often a hundred times faster.
 */
export const HEAVY_ITERATION = 3e8;

/** The part of an iteration that does not involve the factor: products with A, and passes over the vectors. */
export function vectorOperations({ rowIndex, columns }: Pattern): number {
  return 40 * rowIndex.length + 150 * columns;
}

/** The push phases of crossover: up to a pivot for each row, each of which passes over half the rows. */
export function pushOperations({ rows }: Pattern): number {
  return (rows * rows) / 2;
}

/** A cold solve costs about this many simplex pivots, so a warm start that needs more is abandoned. */
export function pivotsOfColdSolve({ rows }: Pattern): number {
  return 100 + Math.ceil(0.6 * rows);
}

/**
 * Up to this size the simplex method takes about half the time of presolve, the interior-point method and crossover. Its pivots
 * grow in number with the rows and iterations hardly do, so that the two are level at about 100 rows.
 */
const FEW_ROWS = 50;
const FEW_COLUMNS = 500;
/** The simplex method does not count its memory. This is enough for a dense problem of that size. */
export const SMALL_SIMPLEX_BYTES = 2e6;

export function favoursSimplex(problem: RotatedProblem): boolean {
  return problem.matrix.rows <= FEW_ROWS && problem.matrix.columns <= FEW_COLUMNS && isLinear(problem);
}

/** Each centrality corrector costs a solve and may save a factorisation, so more of them pay when that ratio is large. */
export function correctorsWorthTrying(factor: FactorSize, { rowIndex }: Pattern): number {
  const ratio = factor.flops / (factor.nonzeros + rowIndex.length);
  return ratio < 20 ? 1 : ratio < 60 ? 2 : 3;
}

/** Whether factoring in extended precision, which is about ten times slower, would take seconds. */
export function isExpensive(factor: FactorSize): boolean {
  return factor.flops > 2e7;
}

/** For each nonzero of L: its value, with a little for padding and row indices. */
export const BYTES_PER_ENTRY = 9;
/** The same when a factor in extended precision is held beside the one in doubles. */
export const PRECISE_BYTES_PER_ENTRY = 26;
