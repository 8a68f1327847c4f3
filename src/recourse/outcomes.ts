/** What a first stage leads to over the scenarios: how often it has no recourse and why, and how its objective is distributed. */

import type { Work } from "../../solver/work/work.js";
import { type Estimate, intervalOfMean, proportionOf } from "../analysis/estimates.js";
import { worseningOf } from "../model/model.js";
import type { Limit } from "../solve/explain-certificate.js";
import type { SolveOptions } from "../solve/options.js";
import type { TwoStageProblem } from "./problem.js";
import type { Scenarios } from "./scenarios.js";
import { SecondStage } from "./second-stage.js";

/** Constraints that cannot all hold in some scenarios, whatever the recourse. */
export interface Conflict {
  /** Of the scenarios in which it was the one found. */
  readonly probability: number;
  /** The first of those, whose numbers the limits have. */
  readonly scenario: string;
  /** Empty if only integrality is in the way. */
  readonly limits: readonly Limit[];
}

/** The figures of the objective are over the scenarios that have a recourse, and null if none has. */
export interface Outcomes {
  /** How many scenarios, and whether they are samples. The intervals of a table's figures have no width. */
  readonly count: number;
  readonly isSampled: boolean;
  /** The probability that no recourse meets the constraints. A scenario that the solver could not decide counts here. */
  readonly noRecourse: Estimate;
  /** The likeliest first. */
  readonly conflicts: readonly Conflict[];
  /** Present if in some scenarios the objective has no bound, or the solver could not decide. */
  readonly unbounded?: number;
  readonly undecided?: number;
  readonly mean: number | null;
  /** The 95% confidence interval of the mean. */
  readonly meanInterval: { readonly low: number; readonly high: number } | null;
  readonly standardDeviation: number | null;
  /** The objective is at most `value` with this probability. */
  readonly quantiles: readonly { readonly probability: number; readonly value: number }[];
  /** The mean of the worst `tail` of the outcomes. */
  readonly cvar: number | null;
  readonly worst: number | null;
  readonly best: number | null;
  /** Bin k starts at `from` + k · `width`, and has this probability. */
  readonly histogram: { readonly from: number; readonly width: number; readonly shares: readonly number[] } | null;
}

/** Outcomes with the objective in each scenario, which is NaN where there is no recourse. */
export interface Judgement {
  readonly outcomes: Outcomes;
  readonly objectives: Float64Array;
  readonly probabilities: Float64Array;
}

const QUANTILES = [0.05, 0.25, 0.5, 0.75, 0.95];
const BINS = 40;
const MOST_CONFLICTS = 5;

/** With no `x`, each scenario gets the first stage that is best for it. Throws `Interrupted` if it is stopped. */
export function* judge(
  problem: TwoStageProblem,
  x: Float64Array | undefined,
  scenarios: Scenarios,
  options: SolveOptions,
): Work<Judgement> {
  const { count, isSampled } = scenarios;
  const stage = new SecondStage(problem, x, options);
  const [objectives, probabilities] = [new Float64Array(count).fill(Number.NaN), new Float64Array(count)];
  const conflicts = new Map<string, Conflict>();
  const failed = { count: 0, probability: 0, unbounded: 0, undecided: 0 };
  const all = yield* scenarios.each();
  let s = 0;
  for (const scenario of all) {
    const { status, objective, conflict } = yield* stage.respond(scenario);
    const { name, probability } = scenario;
    probabilities[s] = probability;
    if (status === "optimal") objectives[s] = objective;
    else if (status === "unbounded") failed.unbounded++;
    else {
      failed.count++;
      failed.probability += probability;
      if (!conflict) failed.undecided++;
      else addConflict(conflicts, { probability, scenario: name, limits: conflict() });
    }
    s++;
  }
  const share = Math.min(1, failed.probability);
  const outcomes: Outcomes = {
    count,
    isSampled,
    noRecourse: isSampled ? proportionOf(failed.count, count) : { value: share, low: share, high: share },
    conflicts: [...conflicts.values()].sort((a, b) => b.probability - a.probability).slice(0, MOST_CONFLICTS),
    ...(failed.unbounded > 0 && { unbounded: failed.unbounded }),
    ...(failed.undecided > 0 && { undecided: failed.undecided }),
    ...distributionOf(problem, objectives, probabilities, isSampled),
  };
  return { outcomes, objectives, probabilities };
}

function addConflict(conflicts: Map<string, Conflict>, conflict: Conflict): void {
  const key = JSON.stringify(
    conflict.limits.map((limit) => `${limit.kind} ${"side" in limit && limit.side} ${limit.name}`).sort(),
  );
  const known = conflicts.get(key);
  conflicts.set(key, known ? { ...known, probability: known.probability + conflict.probability } : conflict);
}

type Distribution = Pick<
  Outcomes,
  "mean" | "meanInterval" | "standardDeviation" | "quantiles" | "cvar" | "worst" | "best" | "histogram"
>;

const NO_DISTRIBUTION: Distribution = {
  mean: null,
  meanInterval: null,
  standardDeviation: null,
  quantiles: [],
  cvar: null,
  worst: null,
  best: null,
  histogram: null,
};

export const NO_OUTCOMES = { count: 0, isSampled: false, noRecourse: null, conflicts: [], ...NO_DISTRIBUTION };

/** The scenarios that have an objective, from its least value to its greatest. */
export function inOrderOfObjective(objectives: Float64Array): number[] {
  return [...objectives.keys()]
    .filter((s) => !Number.isNaN(objectives[s]))
    .sort((a, b) => objectives[a] - objectives[b]);
}

export function distributionOf(
  { model, tail }: TwoStageProblem,
  objectives: Float64Array,
  probabilities: Float64Array,
  isSampled: boolean,
): Distribution {
  const order = inOrderOfObjective(objectives);
  const total = order.reduce((sum, s) => sum + probabilities[s], 0);
  if (!(total > 0)) return NO_DISTRIBUTION;
  const [values, weights] = [order.map((s) => objectives[s] + 0), order.map((s) => probabilities[s] / total)];
  const meanOf = (term: (value: number) => number): number =>
    values.reduce((sum, value, n) => sum + weights[n] * term(value), 0);
  const [least, most] = [values[0], values[values.length - 1]];
  const mean = Math.max(
    least,
    Math.min(
      most,
      meanOf((value) => value),
    ),
  );
  const standardDeviation = Math.sqrt(meanOf((value) => (value - mean) * (value - mean)));
  const isMinimised = worseningOf(model) > 0;
  const width = (most - least) / BINS || 1;
  const shares: number[] = Array(BINS).fill(0);
  for (const [n, value] of values.entries())
    shares[Math.min(BINS - 1, Math.floor((value - least) / width))] += weights[n] * total;
  return {
    mean,
    meanInterval: isSampled ? intervalOfMean(mean, standardDeviation, values.length) : { low: mean, high: mean },
    standardDeviation,
    quantiles: QUANTILES.map((probability) => ({ probability, value: values[placeOf(weights, probability)] })),
    cvar: isMinimised
      ? meanOfFirst(tail, [...values].reverse(), [...weights].reverse())
      : meanOfFirst(tail, values, weights),
    worst: isMinimised ? most : least,
    best: isMinimised ? least : most,
    histogram: { from: least, width, shares },
  };
}

/** Sums of probabilities have this much round-off. */
const ROUND_OFF = 1e-9;

/** The first place at which the weights add up to this much. */
function placeOf(weights: readonly number[], probability: number): number {
  let [place, passed] = [0, weights[0]];
  while (passed < probability - ROUND_OFF && place + 1 < weights.length) passed += weights[++place];
  return place;
}

/** The mean of the values that make up the first `share` of the weight, the last of them in part. */
function meanOfFirst(share: number, values: readonly number[], weights: readonly number[]): number {
  let [sum, rest] = [0, share];
  for (let n = 0; n < values.length && rest > 0; rest -= weights[n++]) sum += Math.min(rest, weights[n]) * values[n];
  return sum / share;
}
