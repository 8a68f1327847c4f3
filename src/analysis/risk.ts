/** Monte Carlo for a given plan: each sample draws every ξ and measures a·x + Σ ξ h x - b against the side's scale. */

import type { Work } from "../../solver/work/work.js";
import { checkpoint } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";
import { ACCURACY } from "../solve/checker/check.js";
import { ROUND_OFF } from "../solve/checker/sums.js";
import { limitNameOf, RHS } from "../uncertainty/data.js";
import { BOUND_NAMES } from "../uncertainty/declaration.js";
import { type HalfWidths, scatterAt, worstShiftsAt } from "../uncertainty/half-widths.js";
import type { Side } from "../uncertainty/sides.js";
import { Activities } from "./activities.js";
import { type Estimate, meanOf, proportionOf } from "./estimates.js";
import { type ObjectiveRisk, objectiveRiskOf } from "./objective-risk.js";
import type { Sampling } from "./sampling.js";
import { DISTRIBUTIONS, eachSample, streamFor } from "./sampling.js";

/** One side of a row. Violations are against its size on the chosen scale. */
export interface RowRisk {
  readonly name: string;
  /** Present if the limit is a bound of the variable of that name. */
  readonly kind?: "bound";
  readonly side: "lower" | "upper";
  readonly bound: number;
  /** The probability of a violation. */
  readonly violated: Estimate;
  /** The probability of one past the threshold. */
  readonly bad: Estimate;
  /** Over the samples with a violation. Null when there were none. */
  readonly meanViolationPercent: Estimate | null;
  readonly worstSeenPercent: number;
  /** With every error at its worst, which no sample can exceed. */
  readonly worstCasePercent: number;
}

export interface Risk {
  /** The share of samples with a violated row. Null, as the next, when there is no plan. */
  readonly anyViolated: Estimate | null;
  /** The share of samples with a bad row. */
  readonly anyBad: Estimate | null;
  /** The inequalities that some errors can violate, the most often bad first. */
  readonly rows: readonly RowRisk[];
  /** Null unless the objective is uncertain. */
  readonly uncertainObjective: ObjectiveRisk | null;
}

/** A violation this small is what writing a plan down in decimals leaves. */
const TRACE = 1e-9;
/** What a sample's worst row came to. */
const VIOLATED = 1;
const BAD = 2;

export const NO_RISK: Risk = { anyViolated: null, anyBad: null, rows: [], uncertainObjective: null };

/** Throws `Interrupted` if it is stopped. */
export function* riskOf(
  model: Model,
  { rows, objective }: HalfWidths,
  x: Float64Array,
  sampling: Sampling,
): Work<Risk> {
  yield* checkpoint();
  const activities = new Activities(model, x);
  const outcomes = new Uint8Array(sampling.samples);
  const risks: RowRisk[] = [];
  for (const uncertain of rows) {
    const { row } = uncertain;
    // Errors are symmetric about the middle of their range, so the signs of x do not matter. A bound of 0 keeps its
    // draw, to stay in step with a range's other side.
    const isDrawn = (shift: number, k: number) => shift > 0 || uncertain.entries[k].column === RHS;
    const { bias, spreads } = scatterAt(uncertain, x);
    const shifts = Float64Array.from(spreads.filter(isDrawn));
    const largestShift = worstShiftsAt(uncertain, x).reduce((sum, shift) => sum + shift, 0);
    for (const side of uncertain.sides.filter(({ isExact }) => !isExact)) {
      const written = (side.sign * (activities.net(row) - side.bound)) / side.scale;
      if (written + largestShift / side.scale <= 0) continue;
      const roundOff = (ROUND_OFF * activities.gross(row)) / side.scale;
      // In a row whose numbers are all tiny, so is an overrun that matters.
      const unit = Math.min(1, activities.size(row) / side.scale);
      const accuracy = ACCURACY * unit + roundOff;
      // A row that the checker accepts as met is met.
      const excess = written <= accuracy ? Math.min(0, written) : written;
      const worstCase = excess + largestShift / side.scale;
      if (worstCase <= accuracy) continue;
      // A robust plan's worst case is δ to the solver's accuracy, and two-point errors reach it.
      const badFrom =
        worstCase <= sampling.threshold + Math.max(accuracy, Math.min(ACCURACY, sampling.threshold / 100))
          ? Infinity
          : sampling.threshold + TRACE * unit + roundOff;
      const limit = {
        ...limitNameOf(model, row),
        side,
        shifts,
        excess: excess + bias / side.scale,
        worstCase,
        violatedFrom: TRACE * unit + roundOff,
        badFrom,
      };
      risks.push(yield* sampleLimit(limit, sampling, outcomes));
    }
  }
  const shareFrom = (least: number) =>
    proportionOf(
      outcomes.reduce((hits, outcome) => hits + (outcome >= least ? 1 : 0), 0),
      sampling.samples,
    );
  risks.sort((a, b) => b.bad.value - a.bad.value || b.worstSeenPercent - a.worstSeenPercent);
  const uncertainObjective = objective && (yield* objectiveRiskOf(model, objective, x, sampling));
  return { anyViolated: shareFrom(VIOLATED), anyBad: shareFrom(BAD), rows: risks, uncertainObjective };
}

/** One side of a row at the plan. All but `shifts` is against the side's scale. */
interface Limit extends Pick<RowRisk, "name" | "kind"> {
  readonly side: Side;
  readonly shifts: Float64Array;
  /** With every error at the middle of its range. */
  readonly excess: number;
  readonly worstCase: number;
  readonly violatedFrom: number;
  readonly badFrom: number;
}

/** Both sides of a range replay one stream, so they see the same data. */
function* sampleLimit(limit: Limit, { samples, seed, distribution }: Sampling, outcomes: Uint8Array): Work<RowRisk> {
  const { name, kind, side, shifts, excess, worstCase, violatedFrom, badFrom } = limit;
  const random = streamFor(seed, kind ? `${BOUND_NAMES[side.side]} ${name}` : name);
  const draw = DISTRIBUTIONS[distribution];
  const factor = side.sign / side.scale;
  let [violated, bad, worst, mean, squares] = [0, 0, 0, 0, 0];
  yield* eachSample(samples, shifts.length, (sample) => {
    const violation = Math.min(worstCase, excess + factor * draw(random, shifts));
    if (violation <= violatedFrom) return;
    violated++;
    if (violation > badFrom) bad++;
    outcomes[sample] |= violation > badFrom ? BAD : VIOLATED;
    worst = Math.max(worst, violation);
    // Welford's update, which a large mean cannot cancel.
    const distance = violation - mean;
    mean += distance / violated;
    squares += distance * (violation - mean);
  });
  return {
    name,
    ...(kind && { kind }),
    side: side.side,
    bound: side.bound + 0,
    violated: proportionOf(violated, samples),
    bad: proportionOf(bad, samples),
    meanViolationPercent: violated > 0 ? meanOf(100 * mean, 100 * 100 * squares, violated, 100 * worstCase) : null,
    worstSeenPercent: 100 * worst,
    worstCasePercent: 100 * worstCase,
  };
}
