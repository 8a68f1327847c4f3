/** A small problem's Newton system at a chosen iteration, with a label for each of its unknowns. */

import type { Matrix } from "ml-matrix";
import { denseSystem, spectrumOf } from "../../solver/inspect/dense-system.js";
import { NO_PRESOLVE } from "../../solver/inspect/presolve.js";
import type { State } from "../../solver/ipm/loop.js";
import { states } from "../../solver/iterate.js";
import { presolve } from "../../solver/presolve/presolve.js";
import { RULES, type Rules } from "../../solver/presolve/rules/rules.js";
import type { ConicProblem } from "../../solver/problem/problem.js";
import { validateProblem } from "../../solver/problem/validate.js";
import { drain } from "../../solver/work/drivers.js";
import { InputError, OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { describe } from "../model/names.js";
import { checkNumber, checkOptionNames, checkType } from "../model/options.js";
import { validateModel } from "../model/validate.js";
import { problemOf } from "../solve/optimize.js";

export interface NewtonSystemOptions {
  /** Default 0, the starting point. */
  readonly iteration?: number;
  /** Default false, since presolve leaves little of a small problem. With true, the iterates are those of `solve`. */
  readonly presolve?: boolean;
}

export interface Unknown {
  /** The change in a column's value, in an inequality's slack, or in a row's dual. */
  readonly kind: "column" | "slack" | "dual";
  /** Of that column or row, in the problem as given. */
  readonly index: number;
  /** Its name, if the problem is a `Model`. */
  readonly name?: string;
}

export interface NewtonSystem {
  /** [-H Aᵀ; A 0], of the problem as the solver has scaled it, before regularisation. */
  readonly matrix: Matrix;
  /** What each row and column of `matrix` stands for. */
  readonly unknowns: readonly Unknown[];
  /** Ascending. */
  readonly eigenvalues: readonly number[];
  /** The largest eigenvalue over the smallest, in magnitude. `Infinity` if the smallest is lost in round-off. */
  readonly conditionNumber: number;
  /** The mean complementarity product at this iterate. */
  readonly mu: number;
}

/** The eigenvalues take a few seconds at this size, and eight times as long at twice the size. */
const MAX_UNKNOWNS = 500;

export function newtonSystem(given: Model | ConicProblem, options: NewtonSystemOptions = {}): NewtonSystem {
  checkOptionNames(options, ["iteration", "presolve"]);
  checkNumber("iteration", options.iteration, { min: 0, integer: true });
  checkType("presolve", options.presolve, "boolean");
  const problem = checked(given);
  const rules = options.presolve ? RULES : NO_PRESOLVE;
  const unknowns = unknownsOf(problem, rules, isModel(given) ? given : undefined);
  if (unknowns.length > MAX_UNKNOWNS) {
    throw new InputError(
      `the Newton system has ${unknowns.length} unknowns, and a dense one may have ${MAX_UNKNOWNS}; ` +
        "inspect a smaller problem, or see this one's sparsity with `robust-lp solve --html`",
    );
  }
  const state = stateAt(problem, rules, options.iteration ?? 0);
  const matrix = denseSystem(state);
  return { matrix, unknowns, ...spectrumOf(matrix), mu: state.progress.mu };
}

function isModel(given: Model | ConicProblem): given is Model {
  return "rowNames" in given;
}

function checked(given: Model | ConicProblem): ConicProblem {
  if (!given?.matrix) throw new InputError(`expected a model or a conic problem, not ${describe(given)}`);
  if (!isModel(given)) {
    validateProblem(given);
    return given;
  }
  validateModel(given);
  if (given.integers.length > 0) {
    throw new InputError(
      "the model has integer variables, so it has no Newton system; read it with relax to drop them",
    );
  }
  return problemOf(given);
}

/** In the order of the standard form: columns, slacks, duals. */
function unknownsOf(problem: ConicProblem, rules: Rules, model?: Model): Unknown[] {
  const { rows, columns, problem: left } = drain(presolve(problem, rules));
  const inequalities = rows.filter((_, k) => left.rowLower[k] !== left.rowUpper[k]);
  const labelled = (kind: Unknown["kind"], indices: Int32Array, names?: readonly string[]): Unknown[] =>
    Array.from(indices, (index) => ({ kind, index, ...(names && { name: names[index] }) }));
  return [
    ...labelled("column", columns, model?.columnNames),
    ...labelled("slack", inequalities, model?.rowNames),
    ...labelled("dual", rows, model?.rowNames),
  ];
}

function stateAt(problem: ConicProblem, rules: Rules, iteration: number): State {
  let last: State | undefined;
  for (const state of states(problem, { vertex: false }, rules)) {
    // A second run, which seeks only a feasible point, is of another problem.
    if (last && state.form !== last.form) break;
    if (state.progress.iteration === iteration) return state;
    last = state;
  }
  if (!last) throw new InputError("a lower bound is above its upper bound, so there is no iterate to inspect");
  throw new OptionError(
    "iteration",
    `must be at most ${last.progress.iteration}, where this solve ends, not ${iteration}`,
  );
}
