/** Plans again once more is known: fixes what has been decided, sets what has been observed, and solves the rest. */

import { withTimeLimit } from "../../solver/work/drivers.js";
import { checkpoint, type Work } from "../../solver/work/work.js";
import { InputError, OptionError } from "../model/errors.js";
import type { Model, ModelSource } from "../model/model.js";
import { describe, quote, toVector } from "../model/names.js";
import { checkOptionNames } from "../model/options.js";
import { recourseMask } from "../recourse/problem.js";
import { brokenBound, loosened, withFirstStage } from "../recourse/second-stage.js";
import { INTEGRALITY_TOLERANCE } from "../solve/checker/integers.js";
import { checkSolveOptions, SOLVE_OPTIONS, type SolveOptions } from "../solve/options.js";
import type { UncertaintyOptions } from "../uncertainty/declaration.js";
import { Realizer, withoutStoredZeros } from "../uncertainty/realization.js";
import { uncertaintyOf, withOwnErrors } from "../uncertainty/sources/resolve.js";
import { job, runJob } from "./job.js";
import { type Draft, named, type Solution, withRecords } from "./named-solve.js";
import type { Outcome } from "./outcome.js";
import { ALL_METHODS } from "./solve.js";

export interface ReplanOptions extends SolveOptions, Pick<UncertaintyOptions, "uncertainty" | "recourse"> {
  /** The variables to fix, with their values. Any that match `recourse` stay free, so a whole earlier solution will do. */
  readonly decided?: Readonly<Record<string, number>>;
  /** By parameter of `uncertainty` or by input; or by row for its right-hand side, or by variable for its cost. The rest stays as written. */
  readonly observed?: Readonly<Record<string, number>>;
}

/** Whether these saved options are of `replan`, whose result is otherwise that of `solve`. */
export function isReplanned(options: object): boolean {
  return "decided" in options || "observed" in options;
}

/** Solves the model with some variables fixed and some data replaced. The objective is the whole one, with the cost of what was decided. */
export function replan(model: ModelSource, options: ReplanOptions): Outcome<Solution> {
  return runJob(replanJob(model, options), options);
}

export function replanJob(source: ModelSource, options: ReplanOptions): Work<Outcome<Solution>> {
  checkOptionNames(options, [...SOLVE_OPTIONS, "decided", "observed", "uncertainty", "recourse"]);
  if ((options?.decided ?? options?.observed) === undefined)
    throw new OptionError("decided", "or observed must be given; with neither, use solve");
  checkSolveOptions(options);
  return withRecords(job(source, options, (model) => withTimeLimit(options.timeLimit, solved(model, options))));
}

function* solved(written: Model, options: ReplanOptions): Work<Draft> {
  const [exact, looser] = yield* replannedModels(written, options);
  const draft = yield* named(ALL_METHODS, exact, options);
  const second =
    draft.status === "optimal" || draft.status === "limit" ? draft : yield* named(ALL_METHODS, looser, options);
  return second.status === "optimal" ? second : draft;
}

/** The model that is left to solve, and the same with room for the rounding of the decided values. */
export function* replannedModels(written: Model, options: ReplanOptions): Work<[exact: Model, looser: Model]> {
  const { decided = {}, observed, recourse } = options;
  const model =
    observed === undefined ? written : yield* withObserved(written, observed, withOwnErrors(written, options));
  const given = toVector(model.columnNames, decided);
  const isRecourse = recourseMask(model, recourse).map((isFree, j) =>
    Number(isFree || !Object.hasOwn(decided, model.columnNames[j])),
  );
  const x = given.map((value, j) => (isRecourse[j] ? 0 : value));
  const fault = (name: string, reason: string): InputError =>
    new InputError(`the decided value ${decided[name]} of ${quote(name)} ${reason}`);
  for (const j of model.integers) {
    if (Math.abs(x[j] - Math.round(x[j])) > INTEGRALITY_TOLERANCE)
      throw fault(model.columnNames[j], "must be an integer");
    x[j] = Math.round(x[j]);
  }
  const broken = brokenBound({ isRecourse }, model, x);
  if (broken && broken.kind !== "cone") throw fault(broken.name, `is past its ${broken.side} bound of ${broken.bound}`);
  const exact = withFirstStage({ isRecourse }, model, x);
  return [exact, loosened(exact, x)];
}

/** What was observed is a table of one scenario. */
function* withObserved(
  model: Model,
  observed: NonNullable<ReplanOptions["observed"]>,
  { uncertainty }: ReplanOptions,
): Work<Model> {
  if (typeof observed !== "object" || observed === null || !Object.values(observed).every(Number.isFinite))
    throw new OptionError("observed", `must hold a finite number for each name, not ${describe(observed)}`);
  if (Object.keys(observed).length === 0) return model;
  const scenarios = Object.fromEntries(Object.entries(observed).map(([name, value]) => [name, [value]]));
  const { shared } = yield* uncertaintyOf(model, { uncertainty, scenarios, tableName: "observed" });
  if (!shared?.table) {
    yield* checkpoint();
    throw new Error("the observed values were not read");
  }
  const moves = new Float64Array(shared.space.parameters.length);
  for (const [n, k] of shared.table.parameters.entries()) moves[k] = shared.table.points[0][n];
  return withoutStoredZeros(new Realizer(model, shared).at(moves));
}
