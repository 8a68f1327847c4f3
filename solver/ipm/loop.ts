/**
 * The interior-point loop: measure the point, judge it, factor the Newton system, predict, correct and step.
 * docs/solver.md derives each of these.
 */

import { ConeExpansion } from "../newton/cone-expansion.js";
import { NewtonSystem } from "../newton/newton-system.js";
import { type Plan, planFactor } from "../newton/plan.js";
import type { Scaled } from "../presolve/scaling.js";
import type { Progress } from "../problem.js";
import type { Settings } from "../settings.js";
import { measure } from "./measure.js";
import { Point } from "./point.js";
import { PointResiduals } from "./residuals.js";
import { safeStep } from "./safeguard.js";
import { type StandardForm, standardForm } from "./standard-form.js";
import { setStartingPoint } from "./start.js";
import { type Step, Stepper } from "./step.js";
import type { Judge, Restore, Verdict } from "./termination.js";

/** Bytes for each nonzero of the factor: its value, with a little for padding and row indices. */
const BYTES_PER_ENTRY = 9;
/** The factor in double-double arithmetic takes this many more, beside the one in doubles. */
const PRECISE_BYTES_PER_ENTRY = 17;
/** Panels are indexed by 32-bit integers. */
const MAX_ENTRIES = 1.9e9;

/** The loop at one iterate. These are its own workspaces, not copies: the next step overwrites `point`. */
export interface State {
  readonly progress: Progress;
  readonly form: StandardForm;
  readonly plan: Plan;
  readonly point: Point;
  readonly restore: Restore;
}

export function* interiorPoint(
  scaled: Scaled,
  judge: Judge,
  firstIteration: number,
  { memoryLimit, deadline }: Settings,
): Generator<State, Verdict> {
  const form = standardForm(scaled.problem);
  const point = new Point(form);
  const expansion = new ConeExpansion(form);
  const maxEntries = Math.min(MAX_ENTRIES, memoryLimit / BYTES_PER_ENTRY);
  const plan = planFactor(expansion.matrix, expansion.roles, maxEntries, deadline);
  const { flops, nonzeros } = plan.tree;
  if (nonzeros > maxEntries) return judge.giveUp("limit", tooLarge("the factor", nonzeros * BYTES_PER_ENTRY));
  const preciseBytes = nonzeros * (BYTES_PER_ENTRY + PRECISE_BYTES_PER_ENTRY);
  const residuals = new PointResiduals(form);
  const system = new NewtonSystem(form, point, residuals, expansion, plan, deadline);
  const stepper = new Stepper(form, system, point, correctorsFor(flops, nonzeros + form.matrix.values.length));
  setStartingPoint(form, system, point);
  const findStep = (): Step => {
    system.factor();
    return stepper.correct(stepper.predict(), residuals.mu);
  };
  let step: Step | undefined;
  for (let iteration = firstIteration; ; iteration++) {
    residuals.update(point);
    const progress = measure(iteration, scaled, point, residuals, system, step);
    yield { progress, form, plan, point, restore: judge.restore };
    const verdict = judge.judge(progress, point, residuals);
    if (verdict) return verdict;
    const next = safeStep(findStep, system, judge, preciseBytes <= memoryLimit);
    if (!next) return judge.giveUp("limit", tooLarge("the factor in extended precision", preciseBytes));
    if ("outcome" in next) return next;
    step = next;
    point.advance(step.direction, step);
  }
}

function tooLarge(what: string, bytes: number): string {
  return `${what} would take up to ${Math.ceil(bytes / 1048576)} MiB, more than the memory limit allows`;
}

/** The dearer a factorisation is against a solve, the more correctors pay. The thresholds are empirical. */
function correctorsFor(flops: number, solveEntries: number): number {
  const ratio = flops / solveEntries;
  return ratio < 20 ? 1 : ratio < 60 ? 2 : 3;
}
