/** From options to what a robust solution must withstand. */

import type { Work } from "../../solver/work/work.js";
import { checkEpsilon, DEFAULT_EPSILON, type NominalOptions } from "../analysis/nominal.js";
import { type Sampling, samplingOf } from "../analysis/sampling.js";
import { scalingOf } from "../analysis/scale.js";
import { OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { checkChoice, checkNumber } from "../model/options.js";
import { checkSolveOptions, SOLVE_OPTIONS } from "../solve/options.js";
import type { UncertainModel } from "../uncertainty/decision-rules.js";
import { isTwoStage, UNCERTAINTY_OPTIONS, type UncertaintyOptions } from "../uncertainty/declaration.js";
import { lacksWorstCase, type Size, sizeOf } from "../uncertainty/extent.js";
import { type UncertainRows, uncertainRowsOf } from "../uncertainty/rows/rows.js";
import { ball, budget, type NormBall, omegaFor } from "../uncertainty/sets/norms.js";
import type { Scaling } from "../uncertainty/sides.js";
import { forgivesNoViolation, uncertainModelOf } from "../uncertainty/sources/resolve.js";
import { DEFAULT_RADIUS, type Neighbourhood, neighbourhoodOf } from "./neighbourhood.js";
import { targetOf } from "./target.js";

/** Each row's errors lie in: a box (`irc`), a box and a ball (`rc`), a box and a budget (`budget`), or a box near a given solution (`lrc`). */
export type Method = "irc" | "rc" | "budget" | "lrc";

/** How a reliability is measured. Without `samples`, their count follows from the target and the size of the model. */
type TargetSampling = Partial<Omit<Sampling, "threshold">>;

/** `counterpart` uses `solution` and the options of a solve only to find the solution that `lrc` corrects, or that the relative scale rests on. */
export interface CounterpartOptions extends NominalOptions, UncertaintyOptions, TargetSampling {
  /**
   * In place of a method: the probability, from 0.5 to 0.9999, with which all constraints must hold together. The objective is
   * then its mean. Default: 0.95 where an `sd` is given, and otherwise none.
   */
  readonly reliability?: number;
  /** Whether `reliability` is asked of each constraint alone. Default false. */
  readonly perConstraint?: boolean;
  /**
   * Default `irc`, which withstands every combination of errors. `rc` and `budget` leave out the unlikely ones. `lrc`
   * is `irc` close to the nominal solution.
   */
  readonly method?: Method;
  /** The relative error of the detected coefficients. Default 0.001. */
  readonly epsilon?: number;
  /** The violation permitted under those errors, as a share of the size that `scale` gives each constraint. Default 0.05, or 0 with an `sd`, a `reliability` or a model with inputs. */
  readonly delta?: number;
  /** For `rc`: the largest Euclidean norm of a row's errors, each as a share of its own largest. Default 5.24. */
  readonly omega?: number;
  /** For `rc`, in place of `omega`: the bound exp(-omega²/2) on the chance that a given row exceeds `delta`. */
  readonly probability?: number;
  /** For `budget`, which needs it: how many of a row's coefficients may err in full. It may be fractional. */
  readonly gamma?: number;
  /** For `lrc`: how far each variable may move, against the largest of its value and finite bounds. Default 0.05. */
  readonly radius?: number;
}

/** The options as they were applied. */
export interface Settings extends Size {
  readonly method: Method;
  readonly delta: number;
  /** With a target. The method is then `rc`, in which each row has an Ω of its own. */
  readonly reliability?: number;
  readonly perConstraint?: boolean;
  /** With `rc` only, and no target. */
  readonly omega?: number;
  /** With `budget` only. */
  readonly gamma?: number;
  /** With `lrc` only. */
  readonly radius?: number;
  /** In a two-stage model, if it was given. */
  readonly aversion?: number;
}

/** An uncertain model, and what a robust solution of it must withstand. */
export interface Specification extends UncertainModel {
  readonly settings: Settings;
  readonly sampling: TargetSampling;
  /** The nominal solution, once it is known. The relative scale and the neighbourhood are taken at it. */
  readonly centre?: Float64Array;
  /** Where the solution must stay. */
  readonly neighbourhood?: Neighbourhood;
  /** The rest follows from the above. */
  readonly scaling: Scaling | undefined;
  readonly uncertain: UncertainRows;
  readonly norm: NormBall | undefined;
}

/** δ is the violation that a robust solution is permitted. These defaults are those of Ben-Tal and Nemirovski (2000). */
const DEFAULT_DELTA = 0.05;
/** This radius bounds the probability of a larger violation by 1.09e-6. */
const DEFAULT_OMEGA = 5.24;

const METHODS: Record<Method, (options: CounterpartOptions) => Partial<Settings>> = {
  irc: () => ({}),
  rc({ omega, probability }) {
    checkNumber("omega", omega, { min: 0 });
    checkNumber("probability", probability, { above: 0, max: 1 });
    if (omega !== undefined && probability !== undefined) {
      throw new OptionError("probability", "sets omega, so give only one of the two");
    }
    return { omega: probability === undefined ? (omega ?? DEFAULT_OMEGA) : omegaFor(probability) };
  },
  budget({ gamma }) {
    if (gamma === undefined) {
      throw new OptionError(
        "gamma",
        'is needed by the method "budget": how many coefficients of a row may err at once',
      );
    }
    checkNumber("gamma", gamma, { min: 0 });
    return { gamma };
  },
  lrc: ({ radius }) => ({ radius: radiusOf(radius) }),
};

const METHOD_OF_OPTION = { omega: "rc", probability: "rc", gamma: "budget", radius: "lrc" } as const;

export const TARGET_SAMPLING_OPTIONS = ["samples", "seed", "distribution"] as const;

export const COUNTERPART_OPTIONS = [
  "method",
  "epsilon",
  "delta",
  "reliability",
  "perConstraint",
  ...TARGET_SAMPLING_OPTIONS,
  ...Object.keys(METHOD_OF_OPTION),
  "solution",
  ...UNCERTAINTY_OPTIONS,
  ...SOLVE_OPTIONS,
];

export function radiusOf(radius = DEFAULT_RADIUS): number {
  checkNumber("radius", radius, { min: 0 });
  return radius;
}

/** Checks the options' values, and fills in the defaults. */
export function* specificationOf(written: Model, options: CounterpartOptions): Work<Specification> {
  const target = targetOf(options);
  const { method = target ? "rc" : "irc", epsilon = DEFAULT_EPSILON, samples } = options;
  const { delta = forgivesNoViolation(written, options) ? 0 : DEFAULT_DELTA } = options;
  const { seed, distribution } = samplingOf(written, options);
  checkSolveOptions(options);
  checkChoice("method", method, Object.keys(METHODS));
  checkEpsilon(epsilon);
  checkNumber("delta", delta, { min: 0 });
  for (const [option, owner] of Object.entries(METHOD_OF_OPTION)) {
    if (owner === method || options[option as keyof CounterpartOptions] === undefined) continue;
    throw new OptionError(option, `belongs to the method "${owner}", but the method is "${method}"`);
  }
  const size = target ?? METHODS[method](options);
  const posed = yield* uncertainModelOf(written, options);
  if (!target && !isTwoStage(options) && lacksWorstCase(posed.uncertainty))
    throw new OptionError(
      "method",
      `"${method}" protects against the worst errors in a set, and an error with an sd has no worst; leave the method out to ask for a reliability, or give ranges`,
    );
  return specified(
    { ...posed, sampling: { samples, seed, distribution } },
    { method, ...sizeOf(posed.uncertainty, epsilon, options.factor), delta, ...size },
  );
}

/** The same model, or the same specification, with these settings. */
export function specified(
  base: UncertainModel & Pick<Specification, "centre" | "sampling">,
  settings: Settings,
): Specification {
  const { scale, omega, gamma } = settings;
  const scaling = scalingOf(base.model, scale, base.centre);
  const norm = omega !== undefined ? ball(omega) : gamma !== undefined ? budget(gamma) : undefined;
  return { ...base, settings, scaling, uncertain: uncertainRowsOf(base, settings, scaling), norm };
}

/** Ties the specification to the nominal solution, which `lrc` corrects and at which the relative scale measures balances. */
export function centredOn(centre: Float64Array, asked: Specification, scale = asked.settings.scale): Specification {
  const { radius } = asked.settings;
  const neighbourhood =
    radius === undefined ? undefined : neighbourhoodOf(asked.model, centre, radius, asked.rules?.first);
  const centred = { ...asked, centre, neighbourhood };
  // On the paper's scale, no size depends on the solution.
  return scale === "paper" && !asked.scaling ? centred : specified(centred, { ...asked.settings, scale });
}
