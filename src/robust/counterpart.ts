/** From options to the model whose optimum is the robust plan. */

import { checkEpsilon } from "../analysis/nominal.js";
import { OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { checkChoice, checkNumber, checkOptionNames } from "../model/options.js";
import { validateModel } from "../model/validate.js";
import { type HalfWidths, halfWidthsOf } from "../uncertainty/half-widths.js";
import { boxAndBudget } from "./budget.js";
import { Draft } from "./draft.js";
import { box } from "./irc.js";
import { type ErrorSet, protect } from "./protect.js";
import { boxAndBall, omegaFor } from "./rc.js";

export type Method = "irc" | "rc" | "budget";

export interface CounterpartOptions {
  /** Default `irc`, which withstands every combination of errors. `rc` and `budget` leave out the unlikely ones. */
  readonly method?: Method;
  /** The relative error of the uncertain coefficients. Default 0.001. */
  readonly epsilon?: number;
  /** The violation permitted under those errors, against max(1, |bound|). Default 0.05. */
  readonly delta?: number;
  /** For `rc`: the largest Euclidean norm of a row's errors, each as a share of its own largest. Default 5.24. */
  readonly omega?: number;
  /** For `rc`, in place of `omega`: the bound exp(-omega²/2) on the chance that a given row exceeds `delta`. */
  readonly probability?: number;
  /** For `budget`, which needs it: how many of a row's coefficients may err in full. It may be fractional. */
  readonly gamma?: number;
}

/** The options as they were applied. */
export interface Settings {
  readonly method: Method;
  readonly epsilon: number;
  readonly delta: number;
  /** With `rc` only. */
  readonly omega?: number;
  /** With `budget` only. */
  readonly gamma?: number;
}

/** What a robust plan must withstand. */
export interface Requirement {
  readonly settings: Settings;
  readonly halfWidths: HalfWidths;
  readonly errors: ErrorSet;
}

/** The paper's choice, which bounds the probability by 1.09e-6. */
const DEFAULT_OMEGA = 5.24;

const METHODS: Record<Method, (options: CounterpartOptions) => { errors: ErrorSet; omega?: number; gamma?: number }> = {
  irc: () => ({ errors: box }),
  rc({ omega, probability }) {
    checkNumber("omega", omega, { min: 0 });
    checkNumber("probability", probability, { above: 0, max: 1 });
    if (omega !== undefined && probability !== undefined) {
      throw new OptionError("probability", "sets omega, so give only one of the two");
    }
    const radius = probability === undefined ? (omega ?? DEFAULT_OMEGA) : omegaFor(probability);
    return { errors: boxAndBall(radius), omega: radius };
  },
  budget({ gamma }) {
    if (gamma === undefined) {
      throw new OptionError(
        "gamma",
        'is needed by the method "budget": how many coefficients of a row may err at once',
      );
    }
    checkNumber("gamma", gamma, { min: 0 });
    return { errors: boxAndBudget(gamma), gamma };
  },
};

const METHOD_OF_OPTION = { omega: "rc", probability: "rc", gamma: "budget" } as const;

export const COUNTERPART_OPTIONS = ["method", "epsilon", "delta", ...Object.keys(METHOD_OF_OPTION)];

/** Checks the model and the options' values, and fills in the defaults. */
export function requirementOf(model: Model, options: CounterpartOptions): Requirement {
  const { method = "irc", epsilon = 0.001, delta = 0.05 } = options;
  checkChoice("method", method, Object.keys(METHODS));
  checkEpsilon(epsilon);
  checkNumber("delta", delta, { min: 0 });
  for (const [option, owner] of Object.entries(METHOD_OF_OPTION)) {
    if (owner === method || options[option as keyof CounterpartOptions] === undefined) continue;
    throw new OptionError(option, `belongs to the method "${owner}", but the method is "${method}"`);
  }
  const { errors, ...size } = METHODS[method](options);
  validateModel(model);
  return { settings: { method, epsilon, delta, ...size }, halfWidths: halfWidthsOf(model, epsilon), errors };
}

/** The robust counterpart. The model's own rows and columns come first, under their names, and integers stay so. */
export function counterpart(model: Model, options: CounterpartOptions = {}): Model {
  checkOptionNames(options, COUNTERPART_OPTIONS);
  return counterpartFor(model, requirementOf(model, options));
}

export function counterpartFor(model: Model, { halfWidths, errors, settings }: Requirement): Model {
  const draft = new Draft(model);
  protect(draft, halfWidths, errors, settings.delta);
  return draft.builder.build();
}
