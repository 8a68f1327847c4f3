/**
 * The attempts at a problem, which are made in order until one proves something. A small linear program goes to the
 * simplex method. Nearly every other problem ends with "interior point", and pipeline.ts is the next file to read. The attempts
 * after that one deal with heavy fill, rays, rotated cones, and numbers that span an extreme range. *Units* are scale factors for
 * the rows and columns (units/units.ts), which the last attempts choose in place of the usual equilibration.
 */

import {
  allowsHeadStart,
  byHeadStart,
  bySimplex,
  bySmallSimplex,
  byWarmStart,
  suitsHeadStart,
  suitsSmallSimplex,
} from "./by-simplex.js";
import { byExactSimplex, isSmallAndLinear } from "./exact/simplex.js";
import { NEAR_OPTIMUM } from "./ipm/best.js";
import type { Context } from "./ipm/loop.js";
import { byInteriorPoint } from "./pipeline.js";
import { HEAVY_ITERATION } from "./problem/cost-model.js";
import { extended } from "./problem/extended.js";
import { type AttemptRecord, hasCrossedBounds, isLinear, type RotatedProblem } from "./problem/problem.js";
import type { Settings } from "./problem/settings.js";
import { fitUnits } from "./units/fit.js";
import { withoutHugeBounds } from "./units/huge-bounds.js";
import { type Units, unitsAround } from "./units/units.js";
import { directionsOf } from "./verify/certificates.js";
import { OptimalityCheck } from "./verify/optimality.js";
import { largest } from "./verify/residuals.js";
import { better, isProof, type Verdict, verified, withoutPoint } from "./verify/verdict.js";
import { type Work, warningOfInterruption } from "./work/work.js";

/** What is known before an attempt. */
interface Known {
  readonly problem: RotatedProblem;
  readonly settings: Settings;
  /** The problem without its huge bounds, or the problem itself if it has none. */
  readonly relaxed: RotatedProblem;
  /** Undefined before the first attempt. */
  readonly best?: Verdict;
  readonly last?: Finding;
  /** A direction of unbounded descent, which leaves the problem either unbounded or infeasible. */
  readonly ray?: Float64Array;
  /** The cost of an iteration, if that made the interior-point method give way to the simplex method. */
  readonly heavyIteration?: number;
}

/** A verdict on `problem`, which is the one given or a relaxation of it, and the units that it was solved in. */
interface Finding {
  readonly verdict: Verdict;
  readonly problem: RotatedProblem;
  readonly units?: Units;
}

interface Attempt {
  readonly name: string;
  /** Whether it is also made to confirm a vertex that has passed the check only by a tolerance. */
  readonly confirms?: boolean;
  applies(known: Known): boolean;
  run(known: Known, context: Context): Work<Finding>;
}

/** Rescales around the point at which the last attempt stalled. Each round can get nearer, so it is listed several times. */
const UNITS_FROM_LAST_POINT: Attempt = {
  name: "units from the last point",
  applies: ({ last, ray }) => last?.units !== undefined && last.verdict.outcome === "stalled" && !ray,
  run({ last }, context) {
    const { problem, units, verdict } = last as Required<Finding>;
    const { primalSizes } = new OptimalityCheck(problem, verdict.pair);
    return interior(problem, context, unitsAround(problem, verdict.pair.x, primalSizes.columns, units));
  },
};

const ATTEMPTS: readonly Attempt[] = [
  {
    name: "crossed bounds",
    applies: ({ problem }) => hasCrossedBounds(problem),
    *run({ problem }) {
      yield;
      const certificate = new Float64Array(problem.matrix.rows);
      return { problem, verdict: { ...withoutPoint(problem, "infeasible"), certificate } };
    },
  },
  {
    name: "warm start",
    applies: ({ problem, settings }) => settings.warmStart !== undefined && isLinear(problem),
    run: ({ problem, settings }) => finding(problem, byWarmStart(problem, settings)),
  },
  {
    name: "simplex",
    applies: ({ problem, settings }) => settings.algorithm === "simplex" && isLinear(problem),
    run: ({ problem, settings }) => finding(problem, bySimplex(problem, settings)),
  },
  {
    name: "simplex for a small problem",
    applies: ({ problem, settings }) => suitsSmallSimplex(problem, settings),
    *run({ relaxed, settings }, context) {
      // A job of many solves, such as an audit, must give the same answer when it is watched. So the interior-point method runs
      // only for the watcher to see, and the vertex is still the simplex method's.
      if (settings.isWatched) yield* byInteriorPoint(relaxed, { ...context, attempt: "interior point" });
      return { problem: relaxed, verdict: yield* bySmallSimplex(relaxed, settings) };
    },
  },
  {
    name: "simplex head start",
    applies: ({ problem, settings }) => suitsHeadStart(problem, settings),
    run: ({ relaxed, settings }) => finding(relaxed, byHeadStart(relaxed, settings)),
  },
  {
    name: "interior point",
    // In a rotated cone 2 u v ≥ |w|², u and v need units of their own, which the usual scaling cannot give.
    applies: ({ problem }) => !problem.rotatedCones?.length,
    run({ relaxed, settings }, context) {
      const mostIterationCost = allowsHeadStart(relaxed, settings) ? HEAVY_ITERATION : Infinity;
      return interior(relaxed, extended(context, { mostIterationCost }));
    },
  },
  {
    name: "simplex head start on heavy fill",
    applies: ({ heavyIteration }) => heavyIteration !== undefined,
    run: ({ relaxed, settings, heavyIteration }) => finding(relaxed, byHeadStart(relaxed, settings, heavyIteration)),
  },
  {
    name: "interior point with heavy fill",
    applies: ({ heavyIteration }) => heavyIteration !== undefined,
    run: ({ relaxed }, context) => interior(relaxed, context),
  },
  {
    name: "interior point with the huge bounds",
    applies: (known) => leftOutBounds(known) && !known.ray,
    run: ({ problem }, context) => interior(problem, context),
  },
  {
    // The iterates approach a ray's Q x = 0 only as the square root of τ, and may stall first.
    name: "ray without curvature",
    applies: ({ problem, best, ray }) =>
      problem.hessian !== undefined && best !== undefined && !ray && !(largest(best.errors) < NEAR_OPTIMUM),
    run: ({ problem }, context) => finding(problem, rayWithoutCurvature(problem, context)),
  },
  {
    name: "feasibility",
    applies: ({ ray }) => ray !== undefined,
    run: (known, context) => feasibility(known, context),
  },
  {
    name: "exact simplex",
    confirms: true,
    applies: ({ problem }) => isSmallAndLinear(problem),
    run: ({ relaxed, settings, best }) => finding(relaxed, byExactSimplex(relaxed, settings, best?.isOptimal === true)),
  },
  {
    name: "exact simplex with the huge bounds",
    confirms: true,
    applies: (known) => isSmallAndLinear(known.problem) && leftOutBounds(known),
    run: ({ problem, settings, best }) => finding(problem, byExactSimplex(problem, settings, best?.isOptimal === true)),
  },
  {
    name: "fitted units",
    applies: ({ settings }) => settings.scaling,
    *run({ problem }, context) {
      const units = yield* fitUnits(problem);
      return yield* interior(withoutHugeBounds(problem, units), context, units);
    },
  },
  UNITS_FROM_LAST_POINT,
  UNITS_FROM_LAST_POINT,
  UNITS_FROM_LAST_POINT,
  {
    name: "fitted units with the huge bounds",
    applies: (known) => known.settings.scaling && leftOutBounds(known) && !known.ray,
    run: ({ problem, last }, context) => interior(problem, context, last?.units),
  },
  UNITS_FROM_LAST_POINT,
  {
    // A stall may be a narrow infeasibility, which is easier to prove without an objective.
    name: "feasibility in the last units",
    applies: ({ last }) => last?.units !== undefined,
    run: (known, context) => feasibility(known, context),
  },
];

export function* makeAttempts(
  problem: RotatedProblem,
  settings: Settings,
): Work<{ verdict: Verdict; attempts: AttemptRecord[]; iterations: number }> {
  let known: Known = { problem, settings, relaxed: withoutHugeBounds(problem) };
  const attempts: AttemptRecord[] = [];
  let iterations = 0;
  for (const { name, confirms, applies, run } of ATTEMPTS) {
    if (known.best && isProof(known.best) && !(confirms && isDoubtful(known.best, settings))) continue;
    if (!applies(known)) continue;
    const last = yield* untilInterrupted(problem, run(known, { settings, attempt: name, firstIteration: iterations }));
    const verdict = last.problem === problem ? last.verdict : yield* verified(problem, last.verdict, settings);
    const ray = verdict.outcome === "ray" ? verdict.certificate : known.ray;
    const best = isProof(verdict) ? verdict : better(known.best ?? withoutPoint(problem, "stalled"), verdict);
    const heavyIteration = last.verdict.iterationCost ?? known.heavyIteration;
    known = { problem, settings, relaxed: known.relaxed, best, last, ray, heavyIteration };
    attempts.push({ name, outcome: verdict.outcome });
    iterations += last.verdict.iterations ?? 0;
    if (verdict.outcome === "limit") break;
  }
  return { verdict: known.best ?? withoutPoint(problem, "stalled"), attempts, iterations };
}

/** A vertex that is optimal only to a tolerance may owe that to a tiny entry, which can hide a far better solution. */
function isDoubtful(best: Verdict, settings: Settings): boolean {
  return best.outcome === "optimal" && best.needsTolerance && !best.isExact && settings.vertex;
}

/** Whether the last attempt solved the problem without its huge bounds, which may be why it proved nothing. */
function leftOutBounds({ problem, last }: Known): boolean {
  return last !== undefined && last.problem !== problem;
}

function* finding(problem: RotatedProblem, solve: Work<Verdict>, units?: Units): Work<Finding> {
  return { problem, units, verdict: yield* solve };
}

function interior(problem: RotatedProblem, context: Context, units?: Units): Work<Finding> {
  return finding(problem, byInteriorPoint(problem, context, units), units);
}

/** Solves the last attempt's problem without its objective. Given a ray, a feasible point proves the problem unbounded. */
function* feasibility({ problem, last, ray }: Known, context: Context): Work<Finding> {
  const { problem: solved, units } = last as Finding;
  const withoutObjective = { ...solved, objective: new Float64Array(problem.objective.length), hessian: undefined };
  const settings = { ...context.settings, vertex: false };
  const found = yield* byInteriorPoint(withoutObjective, { ...context, settings }, units);
  const claim: Verdict =
    found.outcome === "optimal" && ray ? { ...found, outcome: "unbounded", certificate: ray } : found;
  return { problem, units, verdict: yield* verified(problem, claim, settings) };
}

/** Seeks a ray of a quadratic objective in the problem of its directions, which is linear. */
function* rayWithoutCurvature(problem: RotatedProblem, context: Context): Work<Verdict> {
  const directions = directionsOf(problem);
  const settings = { ...context.settings, vertex: false };
  const found = yield* byInteriorPoint(directions, { ...context, settings }, yield* fitUnits(directions));
  const { outcome, certificate, iterations, warning } = found;
  const verdict = withoutPoint(problem, outcome === "ray" || outcome === "limit" ? outcome : "stalled", warning);
  return { ...verdict, certificate, iterations };
}

function* untilInterrupted(problem: RotatedProblem, attempt: Work<Finding>): Work<Finding> {
  try {
    return yield* attempt;
  } catch (error) {
    return { problem, verdict: withoutPoint(problem, "limit", warningOfInterruption(error)) };
  }
}
