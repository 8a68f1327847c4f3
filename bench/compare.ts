/** Races solvers over a set of problems, and prints a line for each as it comes. */

import { type Case, netlibCases, robustCases } from "./cases.js";
import type { Context } from "./context.js";
import { peakMemory } from "./memory.js";
import { milliseconds, printLimit, printRow } from "./print.js";
import { race, type Solver, type Timing } from "./race.js";
import { type Outcome, printSummary, ratioOf, type Target } from "./summary.js";

export interface Comparison {
  readonly cases: Case[];
  /** The first is ours, and gives the figures of the factor. */
  readonly solvers: Solver[];
  readonly targets: Target[];
  /** In megabytes. With it, memory is always measured. */
  readonly memoryLimit?: number;
  /** See `race`. */
  readonly enoughSeconds?: number;
}

/** Lets the engine compile its hot code, JavaScript and WebAssembly alike, before anything is timed. */
export function warmUp(solvers: Solver[], hasCones = false): void {
  const cases = netlibCases("25fv47", "boeing1", "capri", "fit1p", "israel");
  if (hasCones) cases.push(...robustCases("rc").slice(0, 2));
  const inProcess = solvers.filter(({ runsOnce }) => !runsOnce);
  for (const { load, expected } of cases) race(inProcess, load(), expected);
}

const cell = ({ seconds, status, isRight }: Timing): string =>
  `${isRight ? "" : status === "capped" ? "cap " : "wrong "}${milliseconds(seconds)}`;

export function compare(context: Context, { memoryLimit, enoughSeconds, ...all }: Comparison): Outcome[] {
  const cases = all.cases.filter(({ name }) => context.includes(name));
  if (cases.length === 0) return [];
  const solvers = all.solvers.filter(({ isOurs }) => isOurs || !context.onlyOurs);
  const targets = context.onlyOurs ? [] : all.targets;
  warmUp(solvers, Boolean(cases[0].load().cones?.length));

  const ratioLabels = targets.map(({ peer }) => `/${peer.name.replace("highs-", "")}`);
  const figureLabels = ["iterations", "factor size", "GFLOP/s", "peak MB"];
  printRow("times in ms", [...solvers.map(({ name }) => name), ...ratioLabels, ...figureLabels]);
  const outcomes = cases.map(({ name, load, expected }): Outcome & { megabytes?: number } => {
    const problem = load();
    const timings = race(solvers, problem, expected, enoughSeconds);
    const megabytes = timings[0].megabytes ?? (context.measuresMemory || memoryLimit ? peakMemory(problem) : undefined);
    const outcome = { name, timings, megabytes };
    const { iterations, factorNonzeros, gigaflops } = timings[0];
    const ratios = targets.map((target) => ratioOf(outcome, target).toFixed(2));
    const figures = [iterations, factorNonzeros, gigaflops?.toFixed(2), megabytes?.toFixed(0)];
    printRow(name, [...timings.map(cell), ...ratios, ...figures]);
    context.record(outcome);
    return outcome;
  });
  printSummary(outcomes, solvers, targets);
  if (memoryLimit) printLimit("peak MB", Math.max(...outcomes.map(({ megabytes = 0 }) => megabytes)), memoryLimit);
  return outcomes;
}
