/** What a solve returns, before its values are given their names. */

import type { AttemptRecord, Residuals, Status } from "../../solver/problem/problem.js";

/** What a search for integers adds to a result. A continuous model has none of these. */
export interface Searched {
  /** No solution has a better objective. Null when there is no solution at all, or no bound yet. */
  readonly bound?: number | null;
  /** The distance from `objective` to `bound`, as a share of the objective's magnitude. Null if it is not finite. */
  readonly gap?: number | null;
  readonly nodes?: number;
}

export function searchedOf({ bound, gap, nodes }: Searched = {}): Searched {
  return nodes === undefined ? {} : { bound, gap, nodes };
}

/** Whether there is a solution to go on with: an optimum, or the checked best of a search that left a gap. */
export function hasSolution({
  status,
  objective,
  nodes,
}: Searched & { status: string; objective: number | null }): boolean {
  return objective !== null && (status === "optimal" || nodes !== undefined);
}

/** What a solve tells besides its values. */
export interface Summary extends Searched {
  readonly status: Status;
  /** At the point found, with the model's constant. Null when infeasible or unbounded, or when there is no point. */
  readonly objective: number | null;
  readonly iterations: number;
  readonly isVertex: boolean;
  /** The checker's relative violations and duality gap on the original model. Null where they do not apply. */
  readonly residuals: { readonly [Key in keyof Residuals]: number | null };
  readonly warnings: readonly string[];
}

/** A solution in the model's order, without names. `explain` names what its certificate shows. */
export interface ModelSolution extends Summary {
  readonly x: Float64Array;
  readonly duals: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly certificate?: Float64Array;
  readonly basis?: Int8Array;
  /** In place of `basis` once later objectives have moved `x`: the basis that was optimal for the first. It serves a warm start. */
  readonly firstBasis?: Int8Array;
  readonly attempts?: readonly AttemptRecord[];
  /** For a MILP whose duals are all 0, as the linear program with its integers fixed was not solved. */
  readonly lacksDuals?: boolean;
}

/** Undefined unless they are shadow prices, at least with the integers fixed. */
export function dualsOf(solution: ModelSolution | undefined): Float64Array | undefined {
  return solution && hasSolution(solution) && !solution.lacksDuals ? solution.duals : undefined;
}
