/**
 * The best plan so far. Whatever a search offers is checked on the original problem with its integers rounded exactly and
 * moved into the rows' limits. So a binary of 1e-7 cannot carry flow through a big M, and M itself excuses no violation.
 */

import type { IntegerProblem } from "../problem/integer.js";
import { FEASIBILITY } from "../problem/integer.js";
import type { ConicProblem, ConicResult, SolverOptions } from "../problem/problem.js";
import { solving } from "../solve.js";
import { filterEntries } from "../sparse/matrix.js";
import { ROUND_OFF } from "../sparse/round-off.js";
import { Examination } from "../verify/optimality.js";
import { products } from "../verify/products.js";
import { objectiveAt } from "../verify/residuals.js";
import type { Work } from "../work/work.js";
import { checkpoint, quietly } from "../work/work.js";
import type { Reply, Standing } from "./node/goal.js";
import { report } from "./node/goal.js";

/** A point is taken as it stands if its errors are within this. Otherwise its continuous variables are solved for. */
const CLEAN = 1e-9;
/** Two objectives that differ by less than this share of their terms are the same. */
const SAME_OBJECTIVE = 1e-9;

export class Plans {
  best: Float64Array | undefined;

  constructor(
    private readonly problem: IntegerProblem,
    readonly standing: Standing,
    private readonly options: SolverOptions,
  ) {}

  *offer(point: Float64Array, isLeaf: boolean): Work<Reply> {
    const { columnLower, columnUpper, isInteger, matrix } = this.problem;
    const x = point.map(
      (value, j) => Math.min(Math.max(isInteger[j] ? Math.round(value) : value, columnLower[j]), columnUpper[j]) + 0,
    );
    const fixed = withIntegersFixed(this.problem, x);
    if (!fixed) return "infeasible";
    if (!isLeaf && new Examination(fixed, { x, y: new Float64Array(matrix.rows) }).primalError() <= CLEAN)
      return yield* this.take(x);
    const { status, x: solved } = yield* this.solveFixed(fixed);
    if (status === "optimal") return yield* this.take(solved);
    return status === "infeasible" ? status : "unknown";
  }

  *solveFixed(fixed: ConicProblem): Work<ConicResult> {
    const { tolerance, memoryLimit } = this.options;
    const result = yield* quietly(solving(fixed, { tolerance, memoryLimit }));
    yield* checkpoint();
    return result;
  }

  /** For a plan that has been checked. */
  *take(x: Float64Array): Work<Reply> {
    const { problem, standing } = this;
    const objective = objectiveAt(problem, x);
    if (!(objective < standing.objective)) return "feasible";
    const terms = problem.objective.reduce((sum, cost, j) => sum + Math.abs(cost * x[j]), 0);
    const smallest = problem.objective.reduce((least, cost) => Math.min(least, Math.abs(cost) || Infinity), Infinity);
    this.best = x;
    standing.objective = objective;
    standing.cutoff =
      objective - SAME_OBJECTIVE * Math.max(terms, Math.abs(objective), smallest < Infinity ? smallest : 1);
    yield* report(standing);
    return "feasible";
  }
}

/** The continuous problem that these integers leave, in the same rows and columns. Undefined if a row of integers alone fails. */
export function withIntegersFixed(problem: IntegerProblem, x: Float64Array): ConicProblem | undefined {
  const { isInteger, matrix } = problem;
  const rest = filterEntries(matrix, (_, j, value) => !isInteger[j] && value !== 0);
  const wholes = x.map((value, j) => (isInteger[j] ? value : 0));
  const { activity, activitySize } = products(matrix, wholes, new Float64Array(matrix.rows));
  const isMixed = new Uint8Array(matrix.rows);
  for (const i of rest.rowIndex) isMixed[i] = 1;
  const shifted = (limit: number, i: number): number =>
    Math.abs(limit - activity[i]) <= (isMixed[i] ? ROUND_OFF : FEASIBILITY) * activitySize[i] ? 0 : limit - activity[i];
  const [rowLower, rowUpper] = [problem.rowLower.map(shifted), problem.rowUpper.map(shifted)];
  if (rowLower.some((lower, i) => !isMixed[i] && (lower > 0 || rowUpper[i] < 0))) return undefined;
  const [columnLower, columnUpper] = [problem.columnLower, problem.columnUpper].map((bounds) =>
    bounds.map((bound, j) => (isInteger[j] ? x[j] : bound)),
  );
  return {
    objective: problem.objective,
    constant: problem.constant,
    cones: problem.cones,
    matrix: rest,
    rowLower,
    rowUpper,
    columnLower,
    columnUpper,
  };
}
