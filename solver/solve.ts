/**
 * The solver's entry: validate the problem, bring it to the solver's own form, make the attempts, and report what they
 * proved in the caller's terms. attempts.ts is the next file to read.
 */

import { makeAttempts } from "./attempts.js";
import { isState, type State } from "./ipm/loop.js";
import { nonconvexColumns } from "./problem/convexity.js";
import { favoursSimplex } from "./problem/cost-model.js";
import { withCopiesInCones } from "./problem/integer.js";
import type { ConicProblem, ConicResult, Pair, SolverOptions, Status, Transformed } from "./problem/problem.js";
import { isLinear, restoreThrough } from "./problem/problem.js";
import { columnsIn, minimised, scaledForm, withHessian } from "./problem/quadratic.js";
import { type Settings, settingsFrom } from "./problem/settings.js";
import { unknownOptions, validateOptions, validateProblem } from "./problem/validate.js";
import { maxNorm, scaledCopy } from "./sparse/vector.js";
import { exposeSquares } from "./units/hidden-squares.js";
import { splitCones } from "./units/rotated-cones.js";
import { largest, objectiveAt, reducedCostsAt } from "./verify/residuals.js";
import type { Verdict } from "./verify/verdict.js";
import { drain, withTimeLimit } from "./work/drivers.js";
import { translated, type Work } from "./work/work.js";

/** A point that stalled within this of optimal is `inaccurate`, and any other `failed`. */
const NEARLY_OPTIMAL = 1e-3;
/** The work that no stage counts for itself, for each entry and column: presolve, scaling and the checks. */
const OPERATIONS_PER_ENTRY = 150;

export function solveConic(problem: ConicProblem, options: SolverOptions = {}): ConicResult {
  refuseNonconvex(problem);
  return drain(solving(problem, options.onIteration ? watched(problem, options) : options), {
    onIteration: options.onIteration,
  });
}

/** The simplex method has no iterates to show. So for a caller who watches a single solve, a small problem goes to the interior-point method. */
export function watched<Options extends Pick<SolverOptions, "algorithm"> & { readonly basis?: unknown }>(
  problem: ConicProblem,
  options: Options,
): Options {
  const isOpen = options.algorithm === undefined && options.basis === undefined;
  return isOpen && favoursSimplex(problem) ? { ...options, algorithm: "interior" } : options;
}

/** For a problem that comes from outside. `solving` takes convexity on trust, as a search solves one form many times. */
export function refuseNonconvex(problem: ConicProblem): void {
  if (!problem.quadratic?.length) return;
  validateProblem(problem);
  const columns = drain(nonconvexColumns(scaledForm(signOf(problem), problem.quadratic[0])));
  const shape = problem.sense === "maximize" ? "concave" : "convex";
  if (columns) throw new RangeError(`the objective is not ${shape} in the columns ${columns.join(", ")}`);
}

/** The solve as a generator, for a driver to run (see work/work.ts). It yields each iterate as a `State`. */
export function* solving(given: ConicProblem, options: SolverOptions, warmStart?: Int8Array): Work<ConicResult> {
  validateProblem(given);
  validateOptions(options, given.matrix);
  const settings = settingsFrom(options, warmStart);
  const { problem, restore } = ownForm(given, settings);
  const work = translated(makeAttempts(problem, settings), (report) =>
    isState(report) ? inCallersTerms(report, given, restore) : report,
  );
  const { verdict, attempts, iterations } = yield* withTimeLimit(options.timeLimit, work);
  yield { operations: OPERATIONS_PER_ENTRY * (given.matrix.values.length + given.matrix.columns) };

  const status = statusOf(verdict);
  const { x, y } = restore(verdict.pair, false);
  const certificate = certificateOf(verdict, restore);
  const isVertex = verdict.isVertex && status === "optimal";
  const stated = withHessian(given);
  return {
    status,
    objective: objectiveAt(stated, x),
    x,
    duals: y,
    reducedCosts: reducedCostsAt(stated, { x, y }),
    ...(certificate && { certificate }),
    residuals: verdict.residuals,
    iterations,
    attempts,
    isVertex,
    ...(isVertex && verdict.basis && { basis: verdict.basis }),
    warnings: [...unknownOptions(options), ...unusedParts(given, settings), ...warningsOf(verdict, settings)],
  };
}

function signOf({ sense }: ConicProblem): number {
  return sense === "maximize" ? -1 : 1;
}

/** The problem as a minimisation. Rotated cones are made explicit so that they can be scaled, which leaves an LP as it is. */
function ownForm(given: ConicProblem, { scaling }: Settings): Transformed {
  const sign = signOf(given);
  const { rows, columns } = given.matrix;
  const plain: Transformed = {
    // The Newton system mixes the columns of a cone, which it could not do if they had quadratic terms.
    problem: withHessian(withCopiesInCones(minimised(given), given.cones?.length ? columnsIn(given.quadratic) : [])),
    restore: ({ x, y }: Pair, isRay) => ({
      x: x.slice(0, columns),
      y: scaledCopy(isRay ? 1 : sign, y.length > rows ? y.subarray(0, rows) : y),
    }),
  };
  if (!scaling || !given.cones?.length) return plain;
  const exposed = exposeSquares(plain.problem);
  const split = splitCones(exposed.problem);
  return { problem: split.problem, restore: restoreThrough(plain, exposed, split) };
}

function inCallersTerms(state: State, given: ConicProblem, restore: Transformed["restore"]): State {
  const primalObjective = signOf(given) * state.progress.primalObjective;
  const dualObjective = signOf(given) * state.progress.dualObjective;
  const progress = { ...state.progress, primalObjective, dualObjective };
  return { ...state, progress, restore: (point, tau) => restore(state.restore(point, tau), tau === 0) };
}

function statusOf({ outcome, errors }: Verdict): Status {
  if (outcome !== "stalled" && outcome !== "ray") return outcome;
  return largest(errors) <= NEARLY_OPTIMAL ? "inaccurate" : "failed";
}

/** In the rows or columns as given, with its largest component 1 or -1. It is all 0 where two bounds cross. */
function certificateOf(
  { outcome, pair, certificate: found }: Verdict,
  restore: Transformed["restore"],
): Float64Array | undefined {
  if (!found || (outcome !== "infeasible" && outcome !== "unbounded")) return undefined;
  const certificate =
    outcome === "infeasible" ? restore({ ...pair, y: found }, true).y : restore({ ...pair, x: found }, true).x;
  const norm = maxNorm(certificate) || 1;
  return certificate.map((value) => value / norm);
}

/** A `Model` may be passed as a problem, and it can have integers. */
function unusedParts(given: ConicProblem & { readonly integers?: readonly number[] }, settings: Settings): string[] {
  return [
    given.integers?.length &&
      'the integer variables were taken as continuous; `solve` of "robust-lp" keeps them integer',
    !isLinear(given) &&
      settings.algorithm === "simplex" &&
      `the simplex method cannot solve ${given.quadratic?.length ? "quadratic terms" : "cones"}, so the interior-point method did`,
  ].filter((warning) => typeof warning === "string");
}

function warningsOf({ outcome, residuals, warning }: Verdict, { tolerance }: Settings): string[] {
  const warnings = warning ? [warning] : [];
  if (outcome === "optimal" && largest(residuals) > tolerance) {
    warnings.push(
      `the solver could not reach the tolerance of ${tolerance.toExponential()}: its largest residual is ${largest(residuals).toExponential(1)}`,
    );
  }
  return warnings;
}
