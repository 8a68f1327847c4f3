/** The incumbent. Whatever a search offers is checked on the original problem, with its integers rounded and fixed. */

import { accurateObjective, type FixedProblem, IntegerFixer } from "../problem/fixed-integers.js";
import { commonDivisor, type IntegerProblem } from "../problem/integer.js";
import { isLinear, type SolverOptions } from "../problem/problem.js";
import { leastNonzero } from "../sparse/vector.js";
import { OptimalityCheck } from "../verify/optimality.js";
import type { Work } from "../work/work.js";
import { withoutCollapsedCones } from "./collapsed-cones.js";
import { solveFixed } from "./search/fixed-solve.js";
import { report, type SharedState } from "./search/task.js";

/** Two objectives that differ by less than this share of their size are the same. */
const SAME_OBJECTIVE = 1e-9;
/** Where terms cancel, their size counts instead, up to this: in the objective's unit, and as a share of the least cost. */
const MOST_CANCELLATION = 1e-7;

export class Incumbent {
  best: Float64Array | undefined;
  private readonly fixer: IntegerFixer;
  /** The objective's values are multiples of this apart, or it is 0. */
  private readonly step: number;

  constructor(
    private readonly problem: IntegerProblem,
    readonly shared: SharedState,
    readonly options: SolverOptions,
  ) {
    const { objective, isInteger } = problem;
    this.fixer = new IntegerFixer(problem);
    const isStepped = !problem.quadratic?.length && objective.every((cost, j) => cost === 0 || isInteger[j]);
    this.step = isStepped ? commonDivisor(objective) : 0;
  }

  /** Undefined if the integers of x alone violate a row. */
  fixedAt(x: Float64Array): FixedProblem | undefined {
    const fixed = this.fixer.at(x);
    return fixed.violatedRow === undefined ? fixed : undefined;
  }

  /**
   * A point that violates nothing is taken as it stands, unless it `isLeaf`. Otherwise its continuous variables are solved
   * for. Returns whether that found the best solution with these integers, or showed that there is none.
   */
  *offer(point: Float64Array, isLeaf: boolean): Work<boolean> {
    const { columnLower, columnUpper, isInteger, matrix } = this.problem;
    const x = point.map(
      (value, j) => Math.min(Math.max(isInteger[j] ? Math.round(value) : value, columnLower[j]), columnUpper[j]) + 0,
    );
    if (!x.every(Number.isFinite)) return false;
    const fixed = this.fixedAt(x);
    if (!fixed) return true;
    if (!isLeaf && new OptimalityCheck(fixed.problem, { x, y: new Float64Array(matrix.rows) }).primalError() === 0) {
      yield* this.take(x);
      return false;
    }
    const reduced = { problem: withoutCollapsedCones(fixed.problem), widened: withoutCollapsedCones(fixed.widened) };
    const result = yield* solveFixed(reduced, this.options);
    if (result.status === "optimal") yield* this.take(result.x);
    return result.status === "optimal" || result.status === "infeasible";
  }

  /** For a solution that has been checked. */
  *take(x: Float64Array): Work<void> {
    const { problem, shared } = this;
    const objective = accurateObjective(problem, x);
    if (!(objective < shared.objective)) return;
    this.best = x;
    shared.objective = objective;
    shared.cutoff = objective - this.resolutionAt(x, objective);
    yield* report(shared);
  }

  /** The least improvement that is worth seeking. Large terms that cancel do not widen it. */
  private resolutionAt(x: Float64Array, objective: number): number {
    const costs = this.problem.objective;
    const terms = costs.reduce((sum, cost, j) => sum + Math.abs(cost * x[j]), 0);
    const leastCost = Math.min(
      1,
      leastNonzero(costs),
      ...(this.problem.quadratic ?? []).map(({ values }) => leastNonzero(values)),
    );
    // An interior point has traces where a vertex has 0, and those are no measure of the objective's size.
    const size = isLinear(this.problem) ? terms || leastCost : Math.max(terms, leastCost);
    const nearZero = Math.min(SAME_OBJECTIVE * size, MOST_CANCELLATION * leastCost);
    const resolution = Math.max(SAME_OBJECTIVE * Math.abs(objective), nearZero);
    return this.step > 0 ? Math.min(resolution, this.step / 2) : resolution;
  }
}
