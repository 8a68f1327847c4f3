/** The solver from end to end: presolve, scale, iterate, map back, and say what was proved. */

import { interiorPoint, type State } from "./ipm/loop.js";
import { Judge, type Restore, type Verdict } from "./ipm/termination.js";
import { presolve } from "./presolve/presolve.js";
import type { Rules } from "./presolve/rules.js";
import { scale } from "./presolve/scaling.js";
import type { ConicProblem, ConicResult, SolverOptions, Status } from "./problem.js";
import { type Settings, settingsFrom } from "./settings.js";
import { setScaled } from "./sparse/vector.js";
import { validateOptions, validateProblem } from "./validate.js";
import { largest, objectiveAt, optimalityResiduals, reducedCostsAt } from "./verify/optimality.js";

/** A point that stalled within this of optimal is `inaccurate`, and any other `failed`. */
const NEARLY_OPTIMAL = 1e-3;

export function solveConic(problem: ConicProblem, options: SolverOptions = {}): ConicResult {
  const run = states(problem, options);
  for (let next = run.next(); ; next = run.next()) {
    if (next.done) return next.value;
    options.onIteration?.(next.value.progress);
  }
}

/** The solve, paused at each iterate. `rules` are presolve's: all of them by default. */
export function* states(problem: ConicProblem, options: SolverOptions, rules?: Rules): Generator<State, ConicResult> {
  validateProblem(problem);
  validateOptions(options);
  const settings = settingsFrom(options);
  if (hasCrossedBounds(problem)) return result(problem, "infeasible", crossedBoundsVerdict(problem));
  const verdict = yield* attempt(problem, settings, 0, rules);
  if (verdict.outcome !== "ray" && verdict.outcome !== "stalled") return result(problem, statusOf(verdict), verdict);

  // A ray makes a problem unbounded only if it has a feasible point. And a stall may be a narrow infeasibility, which
  // is easier to prove without an objective.
  const feasibility = { ...problem, objective: new Float64Array(problem.objective.length) };
  const found = yield* attempt(feasibility, { ...settings, vertex: false }, verdict.iterations, rules);
  if (found.outcome === "infeasible") return result(problem, "infeasible", found);
  if (verdict.outcome === "ray" && found.outcome === "optimal") {
    return result(problem, "unbounded", { ...found, certificate: verdict.certificate });
  }
  const status = found.outcome === "limit" ? "limit" : statusOf(verdict);
  return result(problem, status, { ...verdict, certificate: undefined, iterations: found.iterations });
}

function attempt(
  problem: ConicProblem,
  settings: Settings,
  firstIteration: number,
  rules?: Rules,
): Generator<State, Verdict> {
  const presolved = presolve(problem, rules);
  const scaled = scale(presolved.problem);
  const restore: Restore = ({ x, y }, tau) => {
    const isRay = tau === 0;
    const pair = { x: x.slice(0, scaled.problem.matrix.columns), y: y.slice() };
    if (!isRay) for (const vector of [pair.x, pair.y]) setScaled(vector, 1 / tau, vector);
    return presolved.restore(scaled.restore(pair, isRay), isRay);
  };
  return interiorPoint(scaled, new Judge(problem, restore, settings), firstIteration, settings.memoryLimit);
}

function statusOf({ outcome, residuals }: Verdict): Status {
  if (outcome !== "stalled" && outcome !== "ray") return outcome;
  return largest(residuals) <= NEARLY_OPTIMAL ? "inaccurate" : "failed";
}

function hasCrossedBounds({ rowLower, rowUpper, columnLower, columnUpper }: ConicProblem): boolean {
  return rowLower.some((lower, i) => lower > rowUpper[i]) || columnLower.some((lower, j) => lower > columnUpper[j]);
}

function crossedBoundsVerdict(problem: ConicProblem): Verdict {
  const pair = { x: new Float64Array(problem.matrix.columns), y: new Float64Array(problem.matrix.rows) };
  const residuals = optimalityResiduals(problem, pair);
  return { outcome: "infeasible", pair, residuals, isVertex: false, certificate: pair.y.slice(), iterations: 0 };
}

function result(
  problem: ConicProblem,
  status: Status,
  { pair, residuals, certificate, iterations, warning, isVertex }: Verdict,
): ConicResult {
  return {
    status,
    objective: objectiveAt(problem, pair.x),
    x: pair.x,
    duals: pair.y,
    reducedCosts: reducedCostsAt(problem, pair),
    ...(certificate && { certificate }),
    residuals,
    iterations,
    isVertex,
    warnings: warning ? [warning] : [],
  };
}
