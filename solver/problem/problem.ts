/** What the solver takes and what it returns. */

import type { SparseMatrix } from "../sparse/matrix.js";
import type { Progress } from "../work/progress.js";

/**
 *     minimise    objective · x + constant
 *     subject to  rowLower ≤ matrix x ≤ rowUpper,  columnLower ≤ x ≤ columnUpper,
 *                 x[k₀] ≥ √(x[k₁]² + x[k₂]² + …) for each list k in `cones`.
 *
 * A missing bound is `-Infinity` or `Infinity`.
 */
export interface ConicProblem {
  /** Default `minimize`. Objectives and duals come back in this sense. */
  readonly sense?: "minimize" | "maximize";
  readonly objective: Float64Array;
  readonly constant?: number;
  readonly matrix: SparseMatrix;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly columnLower: Float64Array;
  readonly columnUpper: Float64Array;
  /** Second-order cones. A column in one is in no other, and has no bounds of its own. */
  readonly cones?: readonly (readonly number[])[];
}

/** The solver's own form of a problem. Each of `rotatedCones` lists u, v and w, with 2 u v ≥ |w|² and u, v ≥ 0. */
export interface RotatedProblem extends ConicProblem {
  readonly rotatedCones?: readonly (readonly number[])[];
}

/**
 * `optimal`, `infeasible` and `unbounded` have passed a check on the problem as it was given. `inaccurate` is a point
 * that came close and did not pass, `limit` one cut short by a limit in the options, and `failed` anything worse.
 */
export type Status = "optimal" | "infeasible" | "unbounded" | "inaccurate" | "limit" | "failed";

export interface SolverOptions {
  /** For a linear program. Default `interior`, with a head start for `simplex` where columns are long; or `simplex` if there is a `basis`. */
  readonly algorithm?: "interior" | "simplex";
  /** An earlier result's, for the simplex method to start from. */
  readonly basis?: Int8Array;
  /** Whether a linear program's optimum is moved to a vertex. Default true. `isVertex` tells which was returned. */
  readonly vertex?: boolean;
  /** The relative residuals and duality gap to aim for. Default 1e-8. */
  readonly tolerance?: number;
  /** The most interior-point iterations, by default 500; or the most pivots of the simplex method. */
  readonly maxIterations?: number;
  /** In seconds. Default: none. */
  readonly timeLimit?: number;
  /** The most bytes that the factor may take. Default 4 GiB. */
  readonly memoryLimit?: number;
  /** Called with each iterate's figures, the starting point's first. */
  readonly onIteration?: (progress: Progress) => void;
}

/** What `iterate` yields. */
export interface Iterate extends Progress {
  /**
   * The iterate in the problem's own columns and rows, with scaling and presolve undone and τ divided out. It need not
   * be feasible. May be called at any time. Not enumerable, so a copy of the record is a plain `Progress`.
   */
  point(): Pick<ConicResult, "x" | "duals">;
}

/** How far a point is from optimal: the largest relative violations, and the relative duality gap. */
export interface Residuals {
  readonly primal: number;
  readonly dual: number;
  readonly gap: number;
}

export interface ConicResult {
  readonly status: Status;
  /** The objective at `x`. */
  readonly objective: number;
  /** The optimum, or else the best point seen. When `unbounded`, a feasible point. */
  readonly x: Float64Array;
  /** The change in the objective per unit of each row's bound: when minimising, positive at a lower bound and negative at an upper. */
  readonly duals: Float64Array;
  /** objective - matrixᵀ duals, signed likewise. On a cone's columns they lie in that cone. */
  readonly reducedCosts: Float64Array;
  /**
   * When `infeasible`, multipliers y of the rows, positive at a lower bound, such that the least y·(matrix x) that the rows allow
   * exceeds the most that the columns' bounds and cones allow (all 0 when two bounds simply cross). When `unbounded`, a
   * direction in x that improves the objective and meets no bound or cone.
   */
  readonly certificate?: Float64Array;
  readonly residuals: Residuals;
  readonly iterations: number;
  readonly isVertex: boolean;
  /** With most vertices: for each column and then each row, 0 if it is basic, -1 if at its lower bound and 1 if at its upper. */
  readonly basis?: Int8Array;
  readonly warnings: readonly string[];
}

/** Primal values and row duals. */
export interface Pair {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export interface Vertex extends Pair {
  /** As in `ConicResult`. */
  readonly basis: Int8Array;
}

/** A problem that stands in for another. */
export interface Transformed {
  readonly problem: RotatedProblem;
  /** Maps a solution back, or with `isRay` a certificate of either kind. */
  restore(pair: Pair, isRay: boolean): Pair;
}
