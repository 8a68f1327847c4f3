/** A small problem's Newton system at a chosen iteration, with a label for each of its unknowns. */

import type { Matrix } from "ml-matrix";
import { denseSystem, predictorSides, spectrumOf } from "../../solver/inspect/dense-system.js";
import type { State } from "../../solver/ipm/loop.js";
import { states } from "../../solver/iterate.js";
import { presolve as presolving } from "../../solver/presolve/presolve.js";
import { rulesFor } from "../../solver/presolve/rules/rules.js";
import type { ConicProblem, SolverOptions } from "../../solver/problem/problem.js";
import { withHessian } from "../../solver/problem/quadratic.js";
import { validateProblem } from "../../solver/problem/validate.js";
import { drain } from "../../solver/work/drivers.js";
import { InputError, OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { isDiscrete } from "../model/model.js";
import { describe } from "../model/names.js";
import { checkNumber, checkOptionNames } from "../model/options.js";
import { rowFormsOf } from "../model/quadratic.js";
import { validateModel } from "../model/validate.js";
import { checkConvexity } from "../solve/convexity.js";
import { problemOf } from "../solve/optimize.js";
import { checkSolveOptions } from "../solve/options.js";

export interface NewtonSystemOptions {
  /** Default 0, the starting point. */
  readonly iteration?: number;
  /** Default false, since presolve leaves little of a small problem. With true, the iterates are those of `solve`. */
  readonly presolve?: boolean;
  /** With false, the system is in the problem's own numbers. Default true. */
  readonly scaling?: boolean;
  /** As in `solve`. It decides which iterates are reached. */
  readonly correctors?: number;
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
  /** The KKT matrix [-H Aᵀ; A 0], of the problem as the solver has scaled it, before regularisation. */
  readonly matrix: Matrix;
  /** The predictor (dx, dy) from this iterate solves `matrix` (dx, dy) = `rightHandSide` + dτ `tauColumn`. */
  readonly rightHandSide: readonly number[];
  readonly tauColumn: readonly number[];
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
  checkOptionNames(options, ["iteration", "presolve", "scaling", "correctors"]);
  const { iteration = 0, presolve = false, scaling, correctors } = options;
  checkNumber("iteration", iteration, { min: 0, integer: true });
  const switches = { presolve, scaling, correctors };
  checkSolveOptions(switches);
  const problem = checked(given);
  const unknowns = unknownsOf(problem, presolve, isModel(given) ? given : undefined);
  if (unknowns.length > MAX_UNKNOWNS) {
    throw new InputError(
      `the Newton system has ${unknowns.length} unknowns, and a dense one may have ${MAX_UNKNOWNS}; ` +
        "inspect a smaller problem, or see this one's sparsity with `robust-lp solve --html`",
    );
  }
  const state = stateAt(problem, switches, iteration);
  const matrix = denseSystem(state);
  return { matrix, ...predictorSides(state), unknowns, ...spectrumOf(matrix), mu: state.progress.mu };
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
  if (isDiscrete(given)) {
    throw new InputError(
      "the model has integer variables or logic, so it has no Newton system; read it with relax to drop them",
    );
  }
  if (rowFormsOf(given).length > 0)
    throw new InputError(
      "the model has quadratic constraints, which are solved as cones, so its Newton system is not in its own variables",
    );
  drain(checkConvexity(given));
  return problemOf(given);
}

/** In the order of the standard form: columns, slacks, duals. */
function unknownsOf(problem: ConicProblem, isPresolved: boolean, model?: Model): Unknown[] {
  const { rows, columns, problem: left } = drain(presolving(withHessian(problem), rulesFor(isPresolved)));
  const inequalities = rows.filter((_, k) => left.rowLower[k] !== left.rowUpper[k]);
  const labelled = (kind: Unknown["kind"], indices: Int32Array, names?: readonly string[]): Unknown[] =>
    Array.from(indices, (index) => ({ kind, index, ...(names && { name: names[index] }) }));
  return [
    ...labelled("column", columns, model?.columnNames),
    ...labelled("slack", inequalities, model?.rowNames),
    ...labelled("dual", rows, model?.rowNames),
  ];
}

function stateAt(problem: ConicProblem, switches: SolverOptions, iteration: number): State {
  let last: State | undefined;
  for (const state of states(problem, { ...switches, vertex: false })) {
    // A later attempt solves another form of the problem.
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
