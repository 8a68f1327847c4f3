/** The optimum of a model as it is written, under the user's names. */

import { extended } from "../../solver/problem/extended.js";
import type { AttemptRecord } from "../../solver/problem/problem.js";
import { watched } from "../../solver/solve.js";
import { withTimeLimit } from "../../solver/work/drivers.js";
import { unlessInterrupted, type Work } from "../../solver/work/work.js";
import { withLogicFixed } from "../logic/fixed.js";
import { Keyed } from "../model/digest.js";
import { isDiscrete, type Model, type ModelSource } from "../model/model.js";
import { checkNameCount, toRecord } from "../model/names.js";
import { checkOptionNames, checkType } from "../model/options.js";
import { validatedModel } from "../model/validate.js";
import { type Basis, basisFor, checkBasis, namedBasis } from "../solve/basis.js";
import { activitiesOf, ROUND_OFF } from "../solve/checker/sums.js";
import type { Explanation } from "../solve/explain-certificate.js";
import { inOrder, type Solve } from "../solve/in-order.js";
import { checkSolveOptions, SOLVE_OPTIONS, type SolveOptions } from "../solve/options.js";
import { NO_RANGES, type Ranges, rangesOf } from "../solve/ranges.js";
import { type ModelSolution, type Summary, searchedOf } from "../solve/solution.js";
import { startFor, startWarnings } from "../solve/start.js";
import { job } from "./job.js";
import type { Outcome } from "./outcome.js";
import type { Provenance } from "./provenance/fingerprint.js";

export interface Solution extends Summary, Explanation, Provenance {
  /** The optimum, or else the best point seen. A feasible point when unbounded, and empty when infeasible. */
  readonly variables: Record<string, number>;
  /** The change in the objective per unit of each row's bound, with any integers fixed. Empty when `objective` is null. */
  readonly duals: Record<string, number>;
  /** The change in the objective per unit of each variable's bound. Empty when `objective` is null. */
  readonly reducedCosts: Record<string, number>;
  /** Each row's value. Empty, as the next, when `objective` is null. */
  readonly activities: Record<string, number>;
  /** How far each row is from its nearer bound. A row with no bound is left out, as is one whose indicator is off. */
  readonly slacks: Record<string, number>;
  /** With the option `ranges`, at an optimal vertex. */
  readonly ranges?: Ranges;
  /** At most vertices of a continuous model. */
  readonly basis?: Basis;
  /** The methods that were tried on a continuous model, in order. They are no part of the fingerprint. */
  readonly attempts?: readonly AttemptRecord[];
}

export interface RangeOptions extends SolveOptions {
  /** Whether to add `ranges`. Default false. */
  readonly ranges?: boolean;
  /** An earlier result's, of this model or one like it, for the simplex method to start from. */
  readonly basis?: Basis;
}

/** How models are solved and explained. A program carries only the code of the one that it uses. */
export interface Methods {
  readonly solve: Solve;
  explain(model: Model, solution: ModelSolution, options: SolveOptions): Work<Explanation>;
}

const OPTIONS = [...SOLVE_OPTIONS, "ranges", "basis"];

export function solveJobBy(methods: Methods, source: ModelSource, given: RangeOptions): Work<Outcome<Solution>> {
  checkOptionNames(given, OPTIONS);
  checkBasis(given.basis);
  checkType("ranges", given.ranges, "boolean");
  checkSolveOptions(given);
  // A result does not keep its callbacks. It keeps the method that one calls for, so that its options give it again.
  const watchedModel = given.onIteration && validatedModel(source);
  const options = watchedModel && !isDiscrete(watchedModel) ? watched(watchedModel, given) : given;
  // Here the one solve's time limit covers the search for a conflict too.
  return withRecords(job(source, options, (model) => withTimeLimit(options.timeLimit, named(methods, model, options))));
}

/** The values by name become objects last of all, as the fingerprint is taken sooner without. */
type ByName = "variables" | "duals" | "reducedCosts" | "activities" | "slacks";
export type Draft = Omit<Solution, ByName | keyof Provenance> & Record<ByName, Keyed>;
const NO_VALUES = new Keyed([], []);

export function* withRecords(work: Work<Draft & Provenance>): Work<Outcome<Solution>> {
  const draft = yield* work;
  yield;
  const records = {
    variables: recordOf(draft.variables),
    duals: recordOf(draft.duals),
    reducedCosts: recordOf(draft.reducedCosts),
    activities: recordOf(draft.activities),
    slacks: recordOf(draft.slacks),
  };
  return extended<Omit<typeof draft, ByName>, typeof records>(draft, records) satisfies Solution as Outcome<Solution>;
}

const recordOf = ({ keys, numbers }: Keyed): Record<string, number> => toRecord(keys, numbers);

export function* named(methods: Methods, model: Model, options: RangeOptions): Work<Draft> {
  const { rowNames, columnNames } = model;
  checkNameCount("rows", rowNames);
  checkNameCount("variables", columnNames);
  const solution = yield* inOrder(methods.solve, model, options, {
    basis: options.basis && basisFor(model, options.basis),
    start: startFor(model, options.start),
  });
  const basis = solution.basis ?? solution.firstBasis;
  const { status, objective, iterations, isVertex, residuals, warnings, x, duals, reducedCosts } = solution;
  const hasDuals = objective !== null && !solution.lacksDuals;
  const wantsRanges = options.ranges && status === "optimal";
  const ranges = wantsRanges ? yield* unlessInterrupted(rangesOf(model, solution)) : undefined;
  return {
    status,
    objective,
    ...searchedOf(solution),
    iterations,
    ...(solution.attempts && { attempts: solution.attempts }),
    isVertex,
    variables: objective !== null || status === "unbounded" ? new Keyed(columnNames, x) : NO_VALUES,
    duals: hasDuals ? new Keyed(rowNames, duals) : NO_VALUES,
    reducedCosts: hasDuals ? new Keyed(columnNames, reducedCosts) : NO_VALUES,
    ...(objective === null ? { activities: NO_VALUES, slacks: NO_VALUES } : rowValuesAt(model, x)),
    residuals,
    ...(yield* methods.explain(model, solution, options)),
    ...(ranges && { ranges }),
    ...(isVertex && basis && { basis: namedBasis(model, basis) }),
    warnings: [...warnings, ...startWarnings(model, options.start), ...(wantsRanges && !ranges ? [NO_RANGES] : [])],
  };
}

/** A slack that is only the round-off of its row's terms is 0. */
function rowValuesAt(model: Model, x: Float64Array): Record<"activities" | "slacks", Keyed> {
  const { rowNames, rowLower, rowUpper } = withLogicFixed(model, x);
  const { net, gross } = activitiesOf(model, x);
  const slacks = net.map((value, i) => {
    const slack = Math.min(value - rowLower[i], rowUpper[i] - value);
    return Math.abs(slack) <= ROUND_OFF * gross[i] ? 0 : slack;
  });
  const bounded = slacks.includes(Infinity) ? rowNames.filter((_, i) => slacks[i] < Infinity) : rowNames;
  return {
    activities: new Keyed(rowNames, net),
    slacks: new Keyed(bounded, bounded === rowNames ? slacks : slacks.filter(Number.isFinite)),
  };
}
