/** From options to the model whose optimum is the robust plan. */

import { checkEpsilon } from "../analysis/nominal.js";
import type { Model } from "../model/model.js";
import { checkChoice, checkNumber, checkOptionNames } from "../model/options.js";
import { validateModel } from "../model/validate.js";
import { type HalfWidths, halfWidthsOf } from "../uncertainty/half-widths.js";
import { box } from "./irc.js";
import { type ErrorSet, protect } from "./protect.js";

const METHODS = { irc: box };

export type Method = keyof typeof METHODS;

export interface CounterpartOptions {
  /** Default `irc`, which withstands every combination of errors. */
  readonly method?: Method;
  /** The relative error of the uncertain coefficients. Default 0.001. */
  readonly epsilon?: number;
  /** The violation permitted under those errors, against max(1, |bound|). Default 0.05. */
  readonly delta?: number;
}

export const COUNTERPART_OPTIONS = ["method", "epsilon", "delta"];

/** What a robust plan must withstand. */
export interface Requirement extends Required<CounterpartOptions> {
  readonly halfWidths: HalfWidths;
  readonly errors: ErrorSet;
}

/** Checks the model and the options' values, and fills in the defaults. */
export function requirementOf(model: Model, options: CounterpartOptions): Requirement {
  const { method = "irc", epsilon = 0.001, delta = 0.05 } = options;
  checkChoice("method", method, Object.keys(METHODS));
  checkEpsilon(epsilon);
  checkNumber("delta", delta, { min: 0 });
  validateModel(model);
  return { method, epsilon, delta, halfWidths: halfWidthsOf(model, epsilon), errors: METHODS[method] };
}

/** The robust counterpart. The model's own rows and columns come first, under their names, and integers stay so. */
export function counterpart(model: Model, options: CounterpartOptions = {}): Model {
  checkOptionNames(options, COUNTERPART_OPTIONS);
  const { halfWidths, errors, delta } = requirementOf(model, options);
  return protect(model, halfWidths, errors, delta);
}
