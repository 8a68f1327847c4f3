/** The options with their defaults filled in. */

import type { SolverOptions } from "./problem.js";

export interface Settings {
  readonly usesSimplex: boolean;
  /** Whether the method is the solver's to choose. */
  readonly mayChoose: boolean;
  readonly basis?: Int8Array;
  readonly maxPivots: number;
  readonly vertex: boolean;
  readonly tolerance: number;
  /** A point this good still counts as optimal when the tolerance is out of reach. */
  readonly acceptable: number;
  readonly maxIterations: number;
  readonly memoryLimit: number;
}

/** Half of the 1e-6 that an answer is held to, which leaves a margin for the checker's own round-off. */
export const ACCEPTABLE = 5e-7;

export function settingsFrom(options: SolverOptions): Settings {
  const { tolerance = 1e-8, maxIterations = 500, memoryLimit = 4 * 1024 * 1024 * 1024 } = options;
  return {
    usesSimplex: (options.algorithm ?? (options.basis && "simplex")) === "simplex",
    mayChoose: options.algorithm === undefined && options.maxIterations === undefined,
    basis: options.basis,
    maxPivots: options.maxIterations ?? Infinity,
    vertex: options.vertex ?? true,
    tolerance,
    acceptable: Math.max(ACCEPTABLE, tolerance),
    maxIterations,
    memoryLimit,
  };
}
