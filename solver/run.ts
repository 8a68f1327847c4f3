/**
 * One run, stage after stage: presolve, scale, analyse the pattern, iterate, and cross over to a vertex. Each time the
 * interior-point loop stops, this file decides what follows.
 */

import { standardForm } from "./embedding/standard-form.js";
import type { Prepared } from "./finish.js";
import { Finish, NEAR_ENOUGH } from "./finish.js";
import type { Restore } from "./ipm/best.js";
import { Best } from "./ipm/best.js";
import { InteriorPoint } from "./ipm/loop.js";
import { isDear } from "./ipm/safeguard.js";
import { Judge } from "./ipm/termination.js";
import { ConeExpansion } from "./newton/cone-expansion.js";
import { analysePattern } from "./newton/symbolic-factor.js";
import { presolve } from "./presolve/presolve.js";
import type { Rules } from "./presolve/rules/rules.js";
import type { Scaled } from "./presolve/scaling.js";
import { scale } from "./presolve/scaling.js";
import type { RotatedProblem } from "./problem/problem.js";
import type { Settings } from "./problem/settings.js";
import { setScaled } from "./sparse/vector.js";
import { withoutRoundOff } from "./units/round-off.js";
import type { Units } from "./units/units.js";
import { inUnits } from "./units/units.js";
import type { Verdict } from "./verify/answer.js";
import { unexamined } from "./verify/answer.js";
import { isOutOfMemory } from "./work/memory.js";
import type { Work } from "./work/work.js";
import { checkpoint, Interrupted } from "./work/work.js";

export interface Patience {
  /** The simplex method is only a first try, and after this many pivots the interior-point method takes over. */
  readonly pivotLimit?: number;
}

/** What the attempts of one solve share. */
export interface Context extends Patience {
  readonly settings: Settings;
  /** Presolve's. All of them by default. */
  readonly rules?: Rules;
  /** So far, in all attempts. */
  iterations: number;
}

/** Bytes for each nonzero of the factor: its value, with a little for padding and row indices. */
const BYTES_PER_ENTRY = 9;
/** The factor in extended precision takes this many more, beside the one in doubles. */
const PRECISE_BYTES_PER_ENTRY = 17;
/** Panels are indexed by 32-bit integers. */
const MAX_ENTRIES = 1.9e9;

/** Without `units`, the solver's usual scaling applies. */
export function* run(problem: RotatedProblem, context: Context, settings: Settings, units?: Units): Work<Verdict> {
  let finish: Finish | undefined;
  let verdict: Verdict;
  try {
    yield* checkpoint();
    const prepared: Prepared = units
      ? { ...inUnits(problem, units), hasUnits: true }
      : { problem: { ...problem, matrix: withoutRoundOff(problem.matrix) }, restore: (pair) => pair, hasUnits: false };
    const presolved = yield* presolve(prepared.problem, context.rules);
    yield* checkpoint();
    const scaled = scale(presolved.problem, prepared.hasUnits);
    const toPrepared: Restore = ({ x, y }, tau) => {
      const isRay = tau === 0;
      const pair = { x: x.slice(0, scaled.problem.matrix.columns), y: y.slice() };
      if (!isRay) for (const vector of [pair.x, pair.y]) setScaled(vector, 1 / tau, vector);
      return presolved.restore(scaled.restore(pair, isRay), isRay);
    };
    const best = new Best(problem, (point, tau) => prepared.restore(toPrepared(point, tau), tau === 0), settings);
    finish = new Finish(new Judge(best, settings, context.iterations), prepared, toPrepared, settings);
    verdict = yield* iterateAndFinish(scaled, finish, settings);
  } catch (error) {
    const warning = interruptionBy(error);
    verdict = finish ? yield* finish.giveUp("limit", warning) : cutShort(problem, context, warning);
  }
  context.iterations = verdict.iterations;
  return verdict;
}

function* iterateAndFinish(scaled: Scaled, finish: Finish, { memoryLimit }: Settings): Work<Verdict> {
  const { judge } = finish;
  yield* checkpoint();
  const form = standardForm(scaled.problem);
  const expansion = new ConeExpansion(form);
  const maxEntries = Math.min(MAX_ENTRIES, memoryLimit / BYTES_PER_ENTRY);
  const symbolic = yield* analysePattern(expansion.matrix, expansion.roles, maxEntries);
  const { nonzeros } = symbolic.tree;
  if (nonzeros > maxEntries) return yield* finish.giveUp("limit", tooLarge("the factor", nonzeros * BYTES_PER_ENTRY));
  finish.plan(symbolic, form.matrix);
  const preciseBytes = nonzeros * (BYTES_PER_ENTRY + PRECISE_BYTES_PER_ENTRY);
  yield* checkpoint();
  const loop = new InteriorPoint(scaled, form, expansion, symbolic, judge);
  yield* checkpoint();
  yield* loop.start();
  if (yield* finish.pivotInstead(scaled)) return finish.verdict("optimal");
  while (true) {
    const stop = yield* loop.run();
    if (stop === "converged") return yield* finish.optimum();
    if (stop === "infeasible" || stop === "ray") return { ...finish.verdict(stop), certificate: judge.certificate };
    if (stop === "limit" || stop === "diverged") return yield* finish.giveUp(stop === "limit" ? stop : "stalled");

    // Crossover can finish what the iteration cannot, and may cost less than going on in extended precision.
    const hasNoMemory = preciseBytes > memoryLimit;
    const isNearEnough = (judge.best.closest?.error ?? Infinity) < NEAR_ENOUGH;
    const triesCrossover = stop !== "unstable" || (isNearEnough && (hasNoMemory || isDear(loop.system)));
    if (triesCrossover && (yield* finish.crossOver(stop === "stalled"))) return finish.verdict("optimal");
    if (stop === "stalled") return yield* finish.giveUp("stalled");
    if (stop === "near") continue;
    if (hasNoMemory) return yield* finish.giveUp("limit", tooLarge("the factor in extended precision", preciseBytes));
    loop.system.augmented.usePrecise();
  }
}

function tooLarge(what: string, bytes: number): string {
  return `${what} would take up to ${Math.ceil(bytes / 1048576)} MiB, more than the memory limit allows`;
}

/** The verdict when a limit is reached before there is any point to show. */
export function cutShort(problem: RotatedProblem, { iterations }: Context, warning?: string): Verdict {
  return { ...unexamined(problem), outcome: "limit", iterations, warning };
}

/** The warning, if any, for an error that ends the work without being a fault. Any other is thrown again. */
export function interruptionBy(error: unknown): string | undefined {
  if (error instanceof Interrupted) return undefined;
  if (isOutOfMemory(error)) return "the machine ran out of memory";
  throw error;
}
