/** What a set's timings come to: means, totals, targets, the worst losses and a performance profile. */

import { milliseconds, printLimit, printRow } from "./print.js";
import type { Solver, Timing } from "./race.js";

export interface Outcome {
  readonly name: string;
  readonly timings: readonly Timing[];
}

/** Our time over the peer's must not pass `limit`. */
export interface Target {
  readonly ours: Solver;
  readonly peer: Solver;
  readonly by: keyof typeof MEASURES;
  readonly limit: number;
}

/** Keeps the quickest problems from deciding the mean. */
const SHIFT_SECONDS = 0.01;
const LOSSES_SHOWN = 8;
const PROFILE_FACTORS = [1, 1.5, 2, 4, 8, 16];

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
export const shiftedMean = (times: number[], shift = SHIFT_SECONDS): number =>
  Math.exp(total(times.map((time) => Math.log(time + shift))) / times.length) - shift;
const MEASURES = { mean: shiftedMean, total };

const timingOf = ({ timings }: Outcome, { name }: Solver): Timing =>
  timings[timings.findIndex(({ solver }) => solver === name)];

export const ratioOf = (outcome: Outcome, { ours, peer }: Target): number =>
  timingOf(outcome, ours).counted / timingOf(outcome, peer).counted;

export function printSummary(outcomes: Outcome[], solvers: Solver[], targets: Target[]): void {
  const timesOf = (solver: Solver): number[] => outcomes.map((outcome) => timingOf(outcome, solver).counted);
  console.log();
  printRow("", ["right", "capped", "mean, ms", "total, s", "iterations"]);
  for (const solver of solvers) {
    const timings = outcomes.map((outcome) => timingOf(outcome, solver));
    printRow(solver.name, [
      `${timings.filter(({ isRight }) => isRight).length}/${timings.length}`,
      timings.filter(({ status }) => status === "capped").length,
      milliseconds(shiftedMean(timesOf(solver))),
      total(timesOf(solver)).toFixed(2),
      total(timings.map(({ iterations = 0 }) => iterations)) || undefined,
    ]);
  }
  if (solvers.length > 1) printProfile(outcomes, solvers);
  for (const target of targets) {
    const { ours, peer, by, limit } = target;
    printLimit(`${ours.name} / ${peer.name}, ${by}`, MEASURES[by](timesOf(ours)) / MEASURES[by](timesOf(peer)), limit);
    printLosses(outcomes, target);
  }
}

/** Ranked by what each loss adds to the target's measure. */
function printLosses(outcomes: Outcome[], target: Target): void {
  const cost = (outcome: Outcome): number => {
    const [ours, peer] = [target.ours, target.peer].map((solver) => timingOf(outcome, solver).counted + SHIFT_SECONDS);
    return target.by === "total" ? ours - peer : Math.log(ours / peer);
  };
  const losses = outcomes.filter((outcome) => cost(outcome) > 0).sort((a, b) => cost(b) - cost(a));
  const worst = losses.slice(0, LOSSES_SHOWN).map((loss) => `${loss.name} ${ratioOf(loss, target).toFixed(1)}×`);
  if (losses.length > 0) console.log(`        slower on ${losses.length}, most of all ${worst.join(", ")}`);
}

/** Dolan and Moré (2002): the share of problems answered rightly within each factor of the quickest right answer. */
function printProfile(outcomes: Outcome[], solvers: Solver[]): void {
  console.log();
  printRow(
    "right and within",
    PROFILE_FACTORS.map((factor) => `${factor}× the best`),
  );
  for (const solver of solvers) {
    const ratios = outcomes.map((outcome) => {
      const best = Math.min(...outcome.timings.filter(({ isRight }) => isRight).map(({ seconds }) => seconds));
      const { isRight, seconds } = timingOf(outcome, solver);
      return isRight ? seconds / best : Infinity;
    });
    const share = (factor: number): string =>
      `${Math.round((100 * ratios.filter((ratio) => ratio <= factor).length) / ratios.length)}%`;
    printRow(solver.name, PROFILE_FACTORS.map(share));
  }
  console.log();
}
