/** A problem with integers from end to end: search, solve the continuous variables of the best plan, and say what was proved. */

import type { IntegerProblem } from "../problem/integer.js";
import { gapBetween, wholeAbove } from "../problem/integer.js";
import type { ConicProblem, ConicResult, SolverOptions, Status } from "../problem/problem.js";
import { settingsFrom } from "../problem/settings.js";
import { validateProblem } from "../problem/validate.js";
import { interruptionBy } from "../run.js";
import { grown } from "../sparse/vector.js";
import { reducedCostsAt } from "../verify/residuals.js";
import { withTimeLimit } from "../work/drivers.js";
import type { Work } from "../work/work.js";
import { checkpoint, quietly, relayed } from "../work/work.js";
import { branchAndCut } from "./branch-and-cut.js";
import type { Finding, Standing } from "./node/goal.js";
import { outerApproximation } from "./outer-approximation.js";
import { Plans, withIntegersFixed } from "./plans.js";

export interface IntegerOptions extends SolverOptions {
  /** The relative gap between the plan and the bound at which an integer model is `optimal`. Default 1e-6. */
  readonly gap?: number;
  /** A plan whose integers are tried first. Another replaces it only if it is better. It may leave out the last columns. */
  readonly start?: Float64Array;
  /** The search ends with the status `limit` after so many operations, of which a second has some hundred million. */
  readonly operationLimit?: number;
}

/** `x` is NaN if there is no plan. The duals and the basis are those of the linear program with the integers fixed. */
export interface IntegerResult extends ConicResult {
  /** No plan has a better objective. This rests on the search, and has no certificate. */
  readonly bound: number;
  readonly nodes: number;
  readonly hasDuals: boolean;
}

export const DEFAULT_GAP = 1e-6;

export function* solvingIntegers(
  given: ConicProblem,
  integers: readonly number[],
  options: IntegerOptions,
): Work<IntegerResult> {
  validateProblem(given);
  const sign = given.sense === "maximize" ? -1 : 1;
  const work = withTimeLimit(options.timeLimit, minimise(ownForm(given, integers, sign), options));
  const result = yield* relayed(work, function* (reported) {
    const search = reported?.search;
    return yield search
      ? { search: { ...search, objective: sign * search.objective, bound: sign * search.bound } }
      : reported;
  });
  const { nodes } = result;
  const [objective, bound] = [sign * result.objective, sign * result.bound];
  yield { search: { nodes, objective, bound, gap: gapBetween(objective, bound) } };
  const duals = result.duals.map((dual) => sign * dual + 0);
  const reducedCosts = reducedCostsAt(given, { x: result.x, y: duals });
  return { ...result, objective, bound, duals, reducedCosts };
}

/** A minimisation, in which each integer has whole bounds. */
function ownForm(given: ConicProblem, integers: readonly number[], sign: number): IntegerProblem {
  const { matrix, rowLower, rowUpper, cones, constant = 0 } = given;
  const isInteger = new Uint8Array(matrix.columns);
  for (const j of integers) isInteger[j] = 1;
  const columnLower = given.columnLower.map((lower, j) => (isInteger[j] ? wholeAbove(lower) : lower));
  const columnUpper = given.columnUpper.map((upper, j) => (isInteger[j] ? 0 - wholeAbove(-upper) : upper));
  const objective = given.objective.map((cost) => sign * cost);
  return {
    objective,
    constant: sign * constant,
    matrix,
    rowLower,
    rowUpper,
    columnLower,
    columnUpper,
    cones,
    isInteger,
  };
}

function* minimise(problem: IntegerProblem, options: IntegerOptions): Work<IntegerResult> {
  const { rows, columns } = problem.matrix;
  const { gap = DEFAULT_GAP } = options;
  const { memoryLimit } = settingsFrom(options);
  const standing: Standing = {
    objective: Infinity,
    cutoff: Infinity,
    bound: -Infinity,
    nodes: 0,
    pivots: 0,
    gap,
    memoryLimit,
  };
  const plans = new Plans(problem, standing, options);
  const warnings: string[] = [];
  let ending: Partial<IntegerResult> & { status: Status } = { status: "limit" };
  try {
    const finding = yield* search(problem, plans, options);
    if (finding.isUnbounded) ending = yield* unboundedOrInfeasible(problem, plans, options);
    else if (finding.isComplete || finding.operations <= (options.operationLimit ?? Infinity)) {
      if (finding.isComplete) standing.bound = Math.max(standing.bound, finding.bound);
      if (plans.best && standing.bound >= standing.cutoff) standing.bound = standing.objective;
      ending = { status: statusOf(standing) };
      ending = { ...ending, ...(yield* plans.best ? pricesOf(problem, plans) : certificateOf(problem, plans)) };
    }
  } catch (error) {
    const warning = interruptionBy(error);
    if (warning) warnings.push(warning);
  }
  return {
    objective: standing.objective,
    x: plans.best ?? new Float64Array(columns).fill(Number.NaN),
    duals: new Float64Array(rows),
    reducedCosts: problem.objective,
    residuals: { primal: 0, dual: 0, gap: 0 },
    iterations: standing.pivots,
    isVertex: false,
    hasDuals: false,
    bound: Math.min(standing.bound, standing.objective),
    nodes: standing.nodes,
    warnings,
    ...ending,
  };
}

function* search(problem: IntegerProblem, plans: Plans, options: IntegerOptions): Work<Finding> {
  const { start, operationLimit = Infinity } = options;
  yield* checkpoint();
  const { rowLower, rowUpper, columnLower, columnUpper } = problem;
  if (rowLower.some((lower, i) => lower > rowUpper[i]) || columnLower.some((lower, j) => lower > columnUpper[j])) {
    return { bound: Infinity, isComplete: true, operations: 0 };
  }
  const guide = start && grown(start, problem.matrix.columns);
  if (guide) yield* plans.offer(guide, true);
  if (problem.cones?.length) return yield* outerApproximation(problem, plans, operationLimit);
  const offer = plans.offer.bind(plans);
  return yield* branchAndCut({
    problem,
    standing: plans.standing,
    offer,
    guide: plans.best,
    depth: 0,
    restarts: 0,
    operationLimit,
  });
}

/** For a search that ran to its end. It leaves a gap only where a linear program could not be solved. */
function statusOf({ objective, cutoff, bound, gap }: Standing): Status {
  if (objective === Infinity) return bound === Infinity ? "infeasible" : "failed";
  return bound >= Math.min(cutoff, objective - gap * Math.abs(objective)) ? "optimal" : "inaccurate";
}

function* pricesOf(problem: IntegerProblem, plans: Plans): Work<Partial<IntegerResult>> {
  const fixed = plans.best && withIntegersFixed(problem, plans.best);
  const result = fixed && (yield* plans.solveFixed(fixed));
  if (result?.status !== "optimal") return {};
  const { x, objective, duals, isVertex } = result;
  return {
    x,
    objective,
    duals,
    isVertex,
    hasDuals: true,
    bound: plans.standing.bound >= plans.standing.objective ? objective : Math.min(plans.standing.bound, objective),
  };
}

/** There is a certificate only if even fractional values cannot meet the limits. */
function* certificateOf(problem: IntegerProblem, plans: Plans): Work<Partial<IntegerResult>> {
  const { status, certificate } = yield* plans.solveFixed({ ...problem, objective: problem.objective.map(() => 0) });
  return status === "infeasible" ? { status, certificate } : {};
}

/** With rational data, a problem whose relaxation is unbounded is unbounded too if it has any plan (Meyer 1974). */
function* unboundedOrInfeasible(
  problem: IntegerProblem,
  plans: Plans,
  options: IntegerOptions,
): Work<Partial<IntegerResult> & { status: Status }> {
  const relaxed = yield* plans.solveFixed(problem);
  const any = yield* quietly(minimise({ ...problem, objective: problem.objective.map(() => 0) }, options));
  if (any.status !== "optimal")
    return { status: any.status === "inaccurate" ? "failed" : any.status, certificate: any.certificate };
  return relaxed.status === "unbounded"
    ? { status: "unbounded", x: any.x, certificate: relaxed.certificate }
    : { status: "failed" };
}
