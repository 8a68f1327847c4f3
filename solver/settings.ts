/** The options with their defaults filled in. */

import type { SolverOptions } from "./problem.js";

export interface Settings {
  readonly vertex: boolean;
  readonly tolerance: number;
  /** A point this good still counts as optimal when the tolerance is out of reach. */
  readonly acceptable: number;
  readonly maxIterations: number;
  readonly memoryLimit: number;
  readonly isLate: () => boolean;
}

export function settingsFrom(options: SolverOptions): Settings {
  const { tolerance = 1e-8, maxIterations = 500, timeLimit, memoryLimit = 4 * 1024 * 1024 * 1024 } = options;
  const deadline = timeLimit === undefined ? undefined : Date.now() + 1000 * timeLimit;
  return {
    vertex: options.vertex ?? true,
    tolerance,
    acceptable: Math.max(5e-7, tolerance),
    maxIterations,
    memoryLimit,
    isLate: () => deadline !== undefined && Date.now() >= deadline,
  };
}
