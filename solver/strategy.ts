/**
 * Which attempts are made, and in what order. Nearly every problem ends with the first. The others are for numbers of
 * extreme sizes, and each is made only if those before it proved nothing.
 *
 * 1. The simplex method, if it is asked for, and the interior-point method in the usual scaling.
 * 2. For a small linear program, the simplex method in exact arithmetic.
 * 3. The interior-point method in units fitted to all the problem's numbers, and then in units taken from its best point.
 *
 * Each leaves out the far limits until they turn out to matter.
 */

import { attempt } from "./attempt.js";
import { binaryFraction, decimalFraction } from "./exact/fraction.js";
import { exactSimplex, isSmallAndLinear } from "./exact/simplex.js";
import type { RotatedProblem } from "./problem/problem.js";
import { ACCEPTABLE } from "./problem/settings.js";
import { type Context, cutShort, interruptionBy } from "./run.js";
import { simplexRun } from "./simplex-run.js";
import { relaxations } from "./units/far-limits.js";
import { fitUnits } from "./units/fit.js";
import { type Units, unitsFromSizes } from "./units/units.js";
import type { Verdict } from "./verify/answer.js";
import { answerAt, isNearer } from "./verify/answer.js";
import { isRay, provesInfeasible } from "./verify/certificates.js";
import { Examination } from "./verify/optimality.js";
import type { Work } from "./work/work.js";

/** The work that exact arithmetic may take: a few seconds' worth if there is no answer, and far less to confirm one. */
const WORK_TO_FIND_OUT = 3e8;
const WORK_TO_MAKE_SURE = 3e6;
/** How often units are taken from the best point, and the most by which one may change each time. */
const MOST_RESCALINGS = 4;
const MOST_CHANGE = 1e8;
/** Units that change by less than this factor would only repeat the attempt. */
const LEAST_CHANGE = 30;

/** The outcome is never `ray`. */
export function* settle(problem: RotatedProblem, context: Context): Work<Verdict> {
  // The usual scaling cannot give the heads of a rotated cone units of their own.
  const first = problem.rotatedCones?.length
    ? undefined
    : ((yield* bySimplex(problem, context)) ??
      (yield* farLimitsLast(problem, context, (relaxed) => attempt(relaxed, context))));
  // A vertex that is right only to a tolerance may owe that to a tiny entry. Where it is cheap to make sure, we do.
  const isDoubtful =
    first?.outcome === "optimal" && !first.isSharp && context.settings.vertex && isSmallAndLinear(problem);
  if (first && first.outcome !== "stalled" && !isDoubtful) return first;
  try {
    const units = yield* fitUnits(problem);
    const second = yield* farLimitsLast(
      problem,
      context,
      function* (relaxed) {
        const exact = isSmallAndLinear(relaxed)
          ? yield* exactly(relaxed, context, isDoubtful ? WORK_TO_MAKE_SURE : WORK_TO_FIND_OUT)
          : undefined;
        return exact ?? (isDoubtful ? first : yield* rescaling(relaxed, context, units));
      },
      units,
    );
    return first ? better(first, second) : second;
  } catch (error) {
    const warning = interruptionBy(error);
    return isDoubtful ? first : { ...(first ?? cutShort(problem, context)), outcome: "limit", warning };
  }
}

/** Undefined unless the simplex method is asked for, applies, and proves something. */
function* bySimplex(problem: RotatedProblem, context: Context): Work<Verdict | undefined> {
  if (!context.settings.usesSimplex || problem.cones?.length) return undefined;
  try {
    const verdict = yield* simplexRun(problem, context);
    // The interior-point method has a limit of its own on iterations.
    if (!verdict) context.iterations = 0;
    return verdict;
  } catch (error) {
    return cutShort(problem, context, interruptionBy(error));
  }
}

/** `units`, if given, are those in which limits are compared. */
function* farLimitsLast(
  problem: RotatedProblem,
  context: Context,
  solve: (relaxed: RotatedProblem) => Work<Verdict>,
  units?: Units,
): Work<Verdict> {
  let best: Verdict | undefined;
  for (const relaxed of relaxations(problem, units)) {
    const found = yield* solve(relaxed);
    const verdict = relaxed === problem ? found : yield* withFarLimits(problem, found, context);
    best = best ? better(best, verdict) : verdict;
    if (best.outcome !== "stalled") break;
  }
  return best as Verdict;
}

/** What a verdict on a relaxation proves of the whole problem. `stalled` if nothing. */
function* withFarLimits(problem: RotatedProblem, verdict: Verdict, { settings }: Context): Work<Verdict> {
  const { outcome, pair, certificate, isVertex, iterations } = verdict;
  if (outcome === "infeasible" || outcome === "limit") return verdict;
  const answer = yield* answerAt(problem, pair, settings, isVertex);
  if (outcome === "optimal" && answer.isOptimal) return { ...verdict, pair: answer.pair };
  if (certificate && answer.errors.primal <= ACCEPTABLE && isRay(problem, certificate)) return verdict;
  return { ...answer, outcome: "stalled", isVertex: false, iterations };
}

/** The later verdict if it proves something, and otherwise the better point. */
function better(earlier: Verdict, later: Verdict): Verdict {
  if (later.outcome !== "stalled" && later.outcome !== "limit") return later;
  if (earlier.outcome === "optimal") return earlier;
  return isNearer(later, earlier) ? later : { ...earlier, outcome: later.outcome, warning: later.warning };
}

/** An exact answer still has to pass the check once it is rounded to doubles. */
function* exactly(problem: RotatedProblem, { settings, iterations }: Context, work: number): Work<Verdict | undefined> {
  for (const read of [decimalFraction, binaryFraction]) {
    // QuickJS cannot compile a yield in the head of a loop.
    const results = yield* exactSimplex(problem, read, work);
    for (const { outcome, pair, certificate, isVertex } of results) {
      const answer = yield* answerAt(problem, pair, settings, isVertex && settings.vertex);
      const isProved = !certificate
        ? answer.isOptimal
        : outcome === "infeasible"
          ? provesInfeasible(problem, certificate)
          : answer.errors.primal <= ACCEPTABLE && isRay(problem, certificate);
      if (isProved) return { ...answer, outcome, certificate, iterations };
    }
  }
  return undefined;
}

function* rescaling(problem: RotatedProblem, context: Context, fitted: Units): Work<Verdict> {
  let units = fitted;
  let latest = yield* attempt(problem, context, units);
  let best = latest;
  for (let round = 0; round < MOST_RESCALINGS && best.outcome === "stalled"; round++) {
    const { columns } = units;
    const { primalSizes } = new Examination(problem, latest.pair);
    const sizes = columns.map((unit, j) => Math.max(Math.abs(latest.pair.x[j]), primalSizes.columns[j]) || unit);
    for (const [u, v] of problem.rotatedCones ?? [])
      for (const j of [u, v]) if (latest.pair.x[j] > 0) sizes[j] = latest.pair.x[j];
    units = unitsFromSizes(
      problem,
      sizes.map((size, j) => Math.min(Math.max(size, columns[j] / MOST_CHANGE), columns[j] * MOST_CHANGE)),
    );
    if (units.columns.every((unit, j) => unit < LEAST_CHANGE * columns[j] && columns[j] < LEAST_CHANGE * unit)) break;
    latest = yield* attempt(problem, context, units);
    best = better(best, latest);
  }
  return best;
}
