/**
 * What would work when no robust solution exists. Let f(ε) be the least δ at errors of ε; it never falls as ε grows. The
 * largest ε solves f(ε) = δ, by Newton's method inside a bracket. Each solve gives f, its slope from the duals, and a
 * solution. The ε that this solution withstands has a closed form, and raises the bracket's lower end.
 *
 * With declared uncertainty, the factor on all errors takes the place of ε.
 */

import type { Work } from "../../../solver/work/work.js";
import { varied } from "../../counterpart/protection-option.js";
import type { Specification } from "../../counterpart/specification.js";
import type { Model } from "../../model/model.js";
import { ACCURACY } from "../../solve/checker/check.js";
import type { Guidance } from "../../solve/options.js";
import type { Solver } from "../../solve/solver.js";
import { constraintNameOf } from "../../uncertainty/entries.js";
import { permitted } from "../../uncertainty/sides.js";
import { isClosed, nextTrial } from "../bracket.js";
import { SMALLEST_SHARE } from "../price.js";
import { isRobust, SIDE_QUESTION, solveRobust } from "../solve.js";
import { type Iis, iisOf } from "./iis.js";
import { type LeastDelta, leastDeltaOf } from "./least-delta.js";
import { suggestFor } from "./suggest.js";

export interface BlockingRow {
  readonly name: string;
  /** Present if the constraint is a bound of the variable of that name. */
  readonly kind?: "bound";
  readonly side: "lower" | "upper";
  /** How much of the least δ rests on this row: the rate at which it falls as this row alone is permitted more. */
  readonly sharePercent: number;
}

export interface Remedy {
  /** The least `delta` that works at this `epsilon`. A solution was checked to achieve it; a hard integer model may do with less. Infinite if none works. */
  readonly leastDelta: number;
  /** The largest `epsilon` found to work at this `delta`. A solution was checked to withstand it. Null if declared. */
  readonly largestEpsilon: number | null;
  /** The smallest `epsilon` found not to work: within 0.1% of `largestEpsilon`, unless the search was cut short. */
  readonly failingEpsilon: number | null;
  /** A round `delta` just above the least, at which a robust solution was found and checked. Null when that failed. */
  readonly suggestedDelta: number | null;
  /** The same just below the largest `epsilon`. It is an alternative to `suggestedDelta`. */
  readonly suggestedEpsilon: number | null;
  /** With declared uncertainty only, these three stand in for those about `epsilon`. */
  readonly largestFactor?: number;
  readonly failingFactor?: number;
  readonly suggestedFactor?: number | null;
  /** The largest share first. */
  readonly blockingRows: readonly BlockingRow[];
  /** An IIS: constraints that cannot all hold under the errors. Absent with `lrc`, and where none were found. */
  readonly collision?: Iis;
  /** With `lrc` only: whether `irc`, which may move the solution freely, finds a robust one. Absent if that is unsettled. */
  readonly reshapingWorks?: boolean;
}

/** Each trial is a solve, and Newton's method needs only a few. */
const MOST_TRIALS = 16;

/** Null when the least δ could not be found. */
export function* remedyFor(specification: Specification, given: Solver): Work<Remedy | null> {
  const solver = given.with({ operationLimit: SIDE_QUESTION });
  const series = solver.inSeries();
  const first = yield* leastDeltaOf(specification, series, "least-delta");
  if (!first) return null;
  const { model, settings } = specification;
  const { delta } = settings;
  const option = settings.factor === undefined ? "epsilon" : "factor";
  const asked = settings[option] ?? 0;
  // The error that a solve aims for by default.
  const noise = ACCURACY / 100;
  let [works, fails, epsilon] = [0, asked, asked];
  let least: LeastDelta | null = first;
  let best = first;
  // An integer solution that is known to work saves the search from finding one.
  const near = ({ x, delta }: LeastDelta): Guidance => (delta < Infinity ? { start: x } : {});
  for (let trials = 0; least; trials++) {
    const isSettled = trials === 0 || least.delta <= delta + noise || least.floor > delta + noise;
    if (least.delta <= delta + noise) works = epsilon;
    else if (isSettled) fails = epsilon;
    const withstood = least.delta < Infinity ? epsilon * factorWithstood(least, delta, noise) : 0;
    if (withstood >= works || works === epsilon) best = least;
    works = Math.min(fails, Math.max(works, withstood));
    if (isClosed(works, fails, asked) || trials === MOST_TRIALS || !isSettled) break;
    epsilon = nextTrial(epsilon * newtonFactor(least, delta), works, fails);
    least = yield* leastDeltaOf(varied(specification, option, epsilon), series.with(near(best)), "largest-epsilon");
  }
  const suggestedDelta =
    first.delta === Infinity
      ? null
      : yield* suggestFor(specification, "delta", first.delta, first.x, solver.with(near(first)));
  const suggested = yield* suggestFor(specification, option, works, best.x, solver.with(near(best)));
  const collision = specification.neighbourhood ? undefined : yield* iisOf(specification, first, solver);
  return {
    leastDelta: first.delta,
    suggestedDelta,
    ...(option === "epsilon"
      ? { largestEpsilon: works, failingEpsilon: fails, suggestedEpsilon: suggested }
      : {
          largestEpsilon: null,
          failingEpsilon: null,
          suggestedEpsilon: null,
          largestFactor: works,
          failingFactor: fails,
          suggestedFactor: suggested,
        }),
    blockingRows: blockingRowsOf(model, first),
    ...(collision && { collision }),
    ...(yield* reshapingOf(specification, solver)),
  };
}

/** No radius frees a variable that is 0 and has no other bound, so the alternative to try is no neighbourhood. */
function* reshapingOf(specification: Specification, solver: Solver): Work<Pick<Remedy, "reshapingWorks">> {
  if (!specification.neighbourhood) return {};
  const answer = yield* solveRobust({ ...specification, neighbourhood: undefined }, solver, "reshaping");
  return isRobust(answer) || answer.status === "infeasible" ? { reshapingWorks: isRobust(answer) } : {};
}

/** The largest factor on all errors that leaves the solution within δ. A slack that may be only noise is not spent. */
function factorWithstood({ exposures }: LeastDelta, delta: number, noise: number): number {
  return exposures.reduce((factor, { side, shift, slack }) => {
    const room = Math.max(0, permitted(side, delta) + (slack > 0 ? Math.max(0, slack - noise) : slack));
    // Where a rule or an equality leaves only noise, that does not grow into a violation.
    return shift > (side.allowsNoViolation ? noise : 0) ? Math.min(factor, room / shift) : factor;
  }, Infinity);
}

/** Shifts are proportional to ε, so ε f′(ε) is their mean, weighted by the shares. */
function newtonFactor(least: LeastDelta, delta: number): number {
  const slope = least.exposures.reduce((sum, { shift }, k) => sum + least.shares[k] * shift, 0);
  return 1 - (least.delta - delta) / slope;
}

function blockingRowsOf(model: Model, { exposures, shares }: LeastDelta): BlockingRow[] {
  return exposures
    .map(({ uncertain, side }, k) => ({
      ...constraintNameOf(model, uncertain.row),
      side: side.side,
      sharePercent: 100 * shares[k],
    }))
    .filter(({ sharePercent }) => sharePercent >= 100 * SMALLEST_SHARE)
    .sort((a, b) => b.sharePercent - a.sharePercent);
}
