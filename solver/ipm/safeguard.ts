/**
 * What to do when the Newton system cannot be solved well enough. The cures come in order of cost: more
 * regularisation, which mends a pivot that is round-off but passes for more; finishing by crossover; twice the digits.
 */

import type { NewtonSystem } from "../newton/newton-system.js";
import type { Step } from "./step.js";
import type { Judge, Verdict } from "./termination.js";

/** Above this many flops, a few factorisations with twice the digits cost more than a long crossover. */
const DEAR_FACTOR = 2e7;
/** A step with this error cannot be trusted. With a dear factor, a somewhat worse one is still worth taking. */
const FAILED_ERROR = 30;
const FAILED_DEAR_ERROR = 300;
/** The factor on the regularisation after the first such step. */
const BOOST = 30;

/**
 * The step that `findStep` gives once it can be trusted or no cure is left; or an optimum, by crossover. Undefined if only
 * twice the digits would help, and there is no memory for them.
 */
export function safeStep(
  findStep: () => Step,
  system: NewtonSystem,
  judge: Judge,
  mayBePrecise: boolean,
): Step | Verdict | undefined {
  const { augmented } = system;
  const isDear = augmented.plan.tree.flops > DEAR_FACTOR;
  const allowed = isDear ? FAILED_DEAR_ERROR : FAILED_ERROR;
  system.refinement.steps = 0;
  while (true) {
    const step = findStep();
    if (step.error <= allowed || judge.hasAcceptablePoint || augmented.isPrecise) return step;
    if (system.boost === 1) {
      system.boost = BOOST;
      continue;
    }
    const finished = isDear && judge.finishEarly();
    if (finished) return finished;
    if (!mayBePrecise) return (!isDear && judge.finishEarly()) || undefined;
    augmented.usePrecise();
  }
}
