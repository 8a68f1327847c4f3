/** The options with their defaults filled in. */

import type { Ordering, SolverOptions } from "./problem.js";

export interface Settings {
  /** Undefined if the choice is the solver's. */
  readonly algorithm?: "interior" | "simplex";
  /** Whether the options ask for the interior-point method, or for something that only it has. */
  readonly isForInteriorPoint: boolean;
  readonly isWatched: boolean;
  readonly basis?: Int8Array;
  /** The basis of a similar problem, which is tried for a few pivots before the usual method. */
  readonly warmStart?: Int8Array;
  readonly vertex: boolean;
  readonly tolerance: number;
  /** A point this good still counts as optimal when the tolerance is out of reach. */
  readonly acceptable: number;
  readonly maxIterations: number;
  readonly maxPivots: number;
  readonly memoryLimit: number;
  readonly presolve: boolean;
  readonly scaling: boolean;
  /** For these two, undefined leaves the choice to the cost model. */
  readonly correctors?: number;
  readonly ordering?: Ordering;
}

/** Half of the 1e-6 that a solution is held to, which leaves a margin for the checker's own round-off. */
export const ACCEPTABLE = 5e-7;

export function settingsFrom(options: SolverOptions, warmStart?: Int8Array): Settings {
  const { basis, vertex = true, tolerance = 1e-8, maxIterations, memoryLimit = 4 * 1024 * 1024 * 1024 } = options;
  const { algorithm = basis && "simplex", presolve = true, scaling = true, correctors, ordering } = options;
  const isTuned = !presolve || !scaling || correctors !== undefined || ordering !== undefined;
  return {
    algorithm,
    isForInteriorPoint: algorithm === "interior" || !vertex || isTuned,
    isWatched: options.onIteration !== undefined,
    basis,
    warmStart,
    vertex,
    tolerance,
    acceptable: Math.max(ACCEPTABLE, tolerance),
    maxIterations: maxIterations ?? 500,
    maxPivots: (algorithm === "simplex" ? maxIterations : undefined) ?? Infinity,
    memoryLimit,
    presolve,
    scaling,
    correctors,
    ordering,
  };
}
