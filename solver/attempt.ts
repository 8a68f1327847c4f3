/** One attempt by the interior-point method: presolve, scale and iterate, and a second run if that leaves a question open. */

import { OutOfTime } from "./deadline.js";
import { interiorPoint, type State } from "./ipm/loop.js";
import { Judge, type Prepared, type Restore, type Verdict } from "./ipm/termination.js";
import { isOutOfMemory } from "./memory.js";
import { presolve } from "./presolve/presolve.js";
import type { Rules } from "./presolve/rules.js";
import { scale } from "./presolve/scaling.js";
import type { RotatedProblem } from "./problem.js";
import type { Settings } from "./settings.js";
import { setScaled } from "./sparse/vector.js";
import { withoutRoundOff } from "./units/round-off.js";
import { inUnits, type Units } from "./units/units.js";
import { answerAtOrigin } from "./verify/answer.js";

/** What the attempts of one solve share. */
export interface Context {
  readonly settings: Settings;
  /** Presolve's. All of them by default. */
  readonly rules?: Rules;
  /** So far, in all attempts. */
  iterations: number;
}

export type Run = Generator<State, Verdict>;

/** Without `units`, the solver's usual scaling applies. The outcome is never `ray`. */
export function* attempt(problem: RotatedProblem, context: Context, units?: Units): Run {
  const verdict = yield* run(problem, context, context.settings, units);
  if (verdict.outcome !== "ray" && verdict.outcome !== "stalled") return verdict;

  // A ray makes a problem unbounded only if it has a feasible point. And a stall may be a narrow infeasibility, which
  // is easier to prove without an objective.
  const feasibility = { ...problem, objective: new Float64Array(problem.objective.length) };
  const found = yield* run(feasibility, context, { ...context.settings, vertex: false }, units);
  if (found.outcome === "infeasible") return found;
  if (verdict.outcome === "ray" && found.outcome === "optimal") {
    return { ...found, outcome: "unbounded", certificate: verdict.certificate };
  }
  const isCutShort = found.outcome === "limit";
  const warning = isCutShort ? found.warning : undefined;
  return { ...verdict, outcome: isCutShort ? "limit" : "stalled", certificate: undefined, warning };
}

function* run(problem: RotatedProblem, context: Context, settings: Settings, units?: Units): Run {
  let judge: Judge | undefined;
  let verdict: Verdict;
  try {
    settings.deadline.check();
    const prepared: Prepared = units
      ? { ...inUnits(problem, units), hasUnits: true }
      : { problem: { ...problem, matrix: withoutRoundOff(problem.matrix) }, restore: (pair) => pair, hasUnits: false };
    const presolved = presolve(prepared.problem, context.rules, settings.deadline);
    const scaled = scale(presolved.problem, prepared.hasUnits);
    const restore: Restore = ({ x, y }, tau) => {
      const isRay = tau === 0;
      const pair = { x: x.slice(0, scaled.problem.matrix.columns), y: y.slice() };
      if (!isRay) for (const vector of [pair.x, pair.y]) setScaled(vector, 1 / tau, vector);
      return presolved.restore(scaled.restore(pair, isRay), isRay);
    };
    judge = new Judge(problem, prepared, restore, settings, context.iterations);
    verdict = yield* interiorPoint(scaled, judge, context.iterations, settings);
  } catch (error) {
    const warning = interruptionBy(error);
    verdict = judge?.giveUp("limit", warning) ?? cutShort(problem, context, warning);
  }
  context.iterations = verdict.iterations;
  return verdict;
}

/** The verdict when a limit is reached before there is any point to show. */
export function cutShort(problem: RotatedProblem, { iterations }: Context, warning?: string): Verdict {
  return { ...answerAtOrigin(problem), outcome: "limit", iterations, warning };
}

/** The warning, if any, for an error that ends the work without being a fault. Any other is thrown again. */
export function interruptionBy(error: unknown): string | undefined {
  if (error instanceof OutOfTime) return undefined;
  if (isOutOfMemory(error)) return "the machine ran out of memory";
  throw error;
}
