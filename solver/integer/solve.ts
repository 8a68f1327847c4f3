/** A problem with integers from end to end: search, solve the continuous variables of the incumbent, and say what was proved. */

import { extended } from "../problem/extended.js";
import { accurateObjective } from "../problem/fixed-integers.js";
import { gapBetween, type IntegerProblem, integerAbove, withCopiesInCones, withRows } from "../problem/integer.js";
import type { ConicProblem, ConicResult, SolverOptions, Status } from "../problem/problem.js";
import { hasCrossedBounds, isLinear } from "../problem/problem.js";
import { minimised, withHessian } from "../problem/quadratic.js";
import { ACCEPTABLE, settingsFrom } from "../problem/settings.js";
import { validateProblem } from "../problem/validate.js";
import { grown } from "../sparse/vector.js";
import { reducedCostsAt } from "../verify/residuals.js";
import { withTimeLimit } from "../work/drivers.js";
import { checkpoint, quietly, translated, type Work, warningOfInterruption } from "../work/work.js";
import { branchAndCut } from "./branch-and-cut.js";
import { headStart, suitsHeadStart } from "./head-start.js";
import { Incumbent } from "./incumbent.js";
import { outerApproximation } from "./outer-approximation.js";
import { solveContinuous, solveFixed } from "./search/fixed-solve.js";
import { isProved, type SearchResult, type SharedState, type Task } from "./search/task.js";
import { tryStart } from "./start.js";
import { symmetryBreakingRows } from "./symmetry/breaking.js";
import { integerRay } from "./unbounded.js";

export interface IntegerOptions extends SolverOptions {
  /** The relative gap between the solution and the bound at which a MILP is `optimal`. Default 1e-6. */
  readonly gap?: number;
  /** The same in the objective's units. Default 0. */
  readonly absoluteGap?: number;
  /** A solution whose integers are tried first. Another replaces it only if it is better. It may leave out the last columns, and be NaN where it is not known. */
  readonly start?: Float64Array;
  /** The search ends with the status `limit` after this many operations, of which a second has some hundred million. */
  readonly operationLimit?: number;
  /** Likewise after this many nodes. */
  readonly nodeLimit?: number;
}

/** `x` is NaN if there is no solution. The duals and the basis are those of the linear program with the integers fixed. */
export interface IntegerResult extends Omit<ConicResult, "attempts"> {
  /** No solution has a better objective. This rests on the search, and has no certificate. */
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
  const work = withTimeLimit(options.timeLimit, minimise(withContinuousCones(ownForm(given, integers)), options));
  const result = yield* translated(work, (reported) => {
    const search = reported?.search;
    return search
      ? { search: { ...search, objective: sign * search.objective, bound: sign * search.bound } }
      : reported;
  });
  const { nodes } = result;
  const [objective, bound] = [sign * result.objective, sign * result.bound];
  yield { search: { nodes, objective, bound, gap: gapBetween(objective, bound) } };
  const { rows, columns } = given.matrix;
  const x = result.x.slice(0, columns);
  const duals = result.duals.slice(0, rows).map((dual) => sign * dual + 0);
  const certificate = result.certificate?.slice(0, result.status === "unbounded" ? columns : rows);
  const reducedCosts = reducedCostsAt(withHessian(given), { x, y: duals });
  return extended(result, { objective, bound, x, duals, reducedCosts, certificate });
}

/** A minimisation, in which each integer has integer bounds. */
function ownForm(given: ConicProblem, integers: readonly number[]): IntegerProblem {
  const isInteger = new Uint8Array(given.matrix.columns);
  for (const j of integers) isInteger[j] = 1;
  const columnLower = given.columnLower.map((lower, j) => (isInteger[j] ? integerAbove(lower) : lower));
  const columnUpper = given.columnUpper.map((upper, j) => (isInteger[j] ? 0 - integerAbove(-upper) : upper));
  return extended(minimised(given), { columnLower, columnUpper, isInteger });
}

/** A cone's members have no bounds to branch on. So an integer among them gives its place to a continuous copy, in a new column. */
function withContinuousCones(problem: IntegerProblem): IntegerProblem {
  return withCopiesInCones(
    problem,
    (problem.cones ?? []).flat().filter((j) => problem.isInteger[j]),
  );
}

function* minimise(problem: IntegerProblem, options: IntegerOptions): Work<IntegerResult> {
  const { rows, columns } = problem.matrix;
  const { gap = DEFAULT_GAP, absoluteGap = 0, nodeLimit = Infinity } = options;
  const { memoryLimit } = settingsFrom(options);
  const shared: SharedState = {
    objective: Infinity,
    cutoff: Infinity,
    bound: -Infinity,
    nodes: 0,
    pivots: 0,
    gap,
    absoluteGap,
    memoryLimit,
    nodeLimit,
  };
  const incumbent = new Incumbent(problem, shared, options);
  const isTuned = options.scaling === false || options.correctors !== undefined || options.ordering !== undefined;
  const warnings = isTuned ? ["scaling, correctors and ordering apply to continuous models, and had no effect"] : [];
  let ending: Partial<IntegerResult> & { status: Status } = { status: "limit" };
  try {
    const result = yield* search(problem, incumbent, options);
    if (result.isUnbounded) ending = yield* unboundedOrInfeasible(problem, options);
    else if (result.isComplete) {
      shared.bound = Math.max(shared.bound, result.droppedBound);
      // With no node left below the cutoff, the incumbent is optimal to round-off.
      if (incumbent.best && shared.bound >= shared.cutoff) shared.bound = shared.objective;
      ending = { status: statusOf(shared) };
      Object.assign(ending, yield* (incumbent.best ? shadowPricesOf : certificateOf)(problem, incumbent));
    }
  } catch (error) {
    const warning = warningOfInterruption(error);
    if (warning) warnings.push(warning);
  }
  const found = {
    objective: shared.objective,
    x: incumbent.best ?? new Float64Array(columns).fill(Number.NaN),
    duals: new Float64Array(rows),
    reducedCosts: problem.objective,
    residuals: { primal: 0, dual: 0, gap: 0 },
    iterations: shared.pivots,
    isVertex: false,
    hasDuals: false,
    bound: Math.min(shared.bound, shared.objective),
    nodes: shared.nodes,
    warnings,
  };
  return extended(found, ending);
}

function* search(given: IntegerProblem, incumbent: Incumbent, options: IntegerOptions): Work<SearchResult> {
  const { start, operationLimit = Infinity } = options;
  const skipsPresolve = options.presolve === false;
  const taskFor = (problem: IntegerProblem, spent: number): Task => ({
    problem,
    shared: incumbent.shared,
    offer: (x, isLeaf) => incumbent.offer(x, isLeaf),
    guide: incumbent.best,
    depth: 0,
    restarts: 0,
    skipsPresolve,
    operationLimit: operationLimit - spent,
  });
  yield* checkpoint();
  if (hasCrossedBounds(given)) return { droppedBound: Infinity, isComplete: true, operations: 0 };
  if (start) yield* tryStart(given, grown(start, given.matrix.columns), incumbent);
  const first = suitsHeadStart(given) ? yield* headStart(taskFor(given, 0)) : undefined;
  if (first?.isComplete) return first;
  const problem = skipsPresolve ? given : withRows(given, yield* symmetryBreakingRows(given));
  if (!isLinear(problem)) return yield* outerApproximation(problem, incumbent, operationLimit);
  return yield* branchAndCut(taskFor(problem, first?.operations ?? 0));
}

/** For a search that ran to its end. It leaves a gap only where a node could not be solved accurately enough. */
function statusOf(shared: SharedState): Status {
  const hasSolution = shared.objective < Infinity;
  if (isProved(shared, shared.bound)) return hasSolution ? "optimal" : "infeasible";
  return hasSolution ? "inaccurate" : "failed";
}

/** The duals of the continuous problem that the incumbent's integers leave, with its optimum if that is as good. */
function* shadowPricesOf(problem: IntegerProblem, incumbent: Incumbent): Work<Partial<IntegerResult>> {
  const { shared } = incumbent;
  // With every variable fixed, a linear program has nothing to solve, and its duals are 0.
  if (isLinear(problem) && !problem.isInteger.includes(0)) return { isVertex: true, hasDuals: true };
  const fixed = incumbent.best && incumbent.fixedAt(incumbent.best);
  const result = fixed && (yield* solveFixed(fixed, incumbent.options));
  if (result?.status !== "optimal") return {};
  const { x, duals, isVertex } = result;
  const objective = accurateObjective(problem, x);
  const accuracy = isVertex ? shared.objective - shared.cutoff : ACCEPTABLE * Math.abs(objective);
  if (objective > shared.objective + accuracy) return {};
  const bound = isVertex && shared.bound >= shared.objective ? objective : Math.min(shared.bound, objective);
  return { x, objective, duals, isVertex, hasDuals: true, bound };
}

/** There is a certificate only if the relaxation is infeasible too. */
function* certificateOf(problem: IntegerProblem, incumbent: Incumbent): Work<Partial<IntegerResult>> {
  const { status, certificate } = yield* solveContinuous(withoutObjective(problem), incumbent.options);
  return status === "infeasible" ? { status, certificate } : {};
}

/** For a problem whose relaxation is unbounded. */
function* unboundedOrInfeasible(
  problem: IntegerProblem,
  options: IntegerOptions,
): Work<Partial<IntegerResult> & { status: Status }> {
  const relaxed = yield* solveContinuous(problem, options);
  const { status, x, certificate } = yield* quietly(minimise(withoutObjective(problem), options));
  if (status !== "optimal") return { status: status === "inaccurate" ? "failed" : status, certificate };
  const relaxedRay = relaxed.status === "unbounded" && relaxed.certificate;
  const ray = relaxedRay && (yield* integerRay(problem, x, relaxedRay, options));
  if (ray) return { status: "unbounded", x, certificate: ray };
  const warning =
    "the relaxation appears unbounded, but no ray was found along which the integer variables stay integral";
  return { status: "failed", x, objective: accurateObjective(problem, x), warnings: [warning] };
}

function withoutObjective(problem: IntegerProblem): IntegerProblem {
  return { ...problem, objective: problem.objective.map(() => 0), constant: 0, quadratic: undefined };
}
