/**
 * Whether a step can be trusted. When the Newton system was solved too poorly, the first cure is more regularisation:
 * a pivot that is only round-off can pass for a real one, and a larger diagonal drowns it.
 */

import type { NewtonSystem } from "../newton/newton-system.js";
import type { Work } from "../work/work.js";
import type { Step, Stepper } from "./step.js";

/** Above this many flops, a few factorisations in extended precision cost more than a long crossover. */
const DEAR_FACTOR = 2e7;
/** A step with this error cannot be trusted. With a dear factor, a somewhat worse one is still worth taking. */
const FAILED_ERROR = 30;
const FAILED_DEAR_ERROR = 300;
/** The factor on the regularisation after the first such step. */
const BOOST = 30;

export function isDear({ augmented }: NewtonSystem): boolean {
  return augmented.symbolic.tree.flops > DEAR_FACTOR;
}

/** Factors, predicts and corrects. Undefined if only extended precision could give a step worth taking. */
export function* safeStep(
  system: NewtonSystem,
  stepper: Stepper,
  mu: number,
  takesAnyStep: boolean,
): Work<Step | undefined> {
  while (true) {
    yield* system.factor();
    const step = yield* stepper.correct(yield* stepper.predict(), mu);
    const isTrusted = step.error <= (isDear(system) ? FAILED_DEAR_ERROR : FAILED_ERROR);
    if (isTrusted || takesAnyStep || system.augmented.isPrecise) return step;
    if (system.boost === BOOST) return undefined;
    system.boost = BOOST;
  }
}
