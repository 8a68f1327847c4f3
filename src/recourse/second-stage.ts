/** Solves the model in one scenario after another with the first stage fixed, and checks each answer on that scenario's model. */

import type { Status } from "../../solver/problem/problem.js";
import { Reoptimizer } from "../../solver/reoptimizer.js";
import { Pace, quietly, type Work } from "../../solver/work/work.js";
import { withLogicFixed } from "../logic/fixed.js";
import { ModelAssembler } from "../model/assembler.js";
import { InputError } from "../model/errors.js";
import { NO_LOGIC } from "../model/logic.js";
import type { Model } from "../model/model.js";
import { quote } from "../model/names.js";
import { provesInfeasible } from "../solve/checker/certificates.js";
import { ACCURACY, isOptimal } from "../solve/checker/check.js";
import { objectiveAt } from "../solve/checker/residuals.js";
import { coneMembers, multiply } from "../solve/checker/sums.js";
import { conflictOf, type Limit } from "../solve/explain-certificate.js";
import type { SolveOptions } from "../solve/options.js";
import { solveModel } from "../solve/solve.js";
import { entryNameOf } from "../uncertainty/entries.js";
import { withoutStoredZeros } from "../uncertainty/realization.js";
import type { TwoStageProblem } from "./problem.js";
import { logicOfStage } from "./problem.js";
import { type Scenario, sizeOfScenario } from "./scenarios.js";

/** What becomes of one scenario. With `infeasible` there is no recourse. */
export interface Response {
  readonly status: Status;
  /** Tₛ, with the status `optimal`. */
  readonly objective: number;
  readonly x: Float64Array;
  /** The shadow prices, with any integers fixed. */
  readonly duals?: Float64Array;
  /** With `infeasible`: the constraints that cannot all hold. Empty if only integrality is in the way. */
  readonly conflict?: () => Limit[];
}

/** Beside its pivots, a scenario takes this much for each entry and line of the model, and this much in any case. */
const OPERATIONS = { perEntry: 40, fixed: 4000 };
/** A first stage is only accurate to the checker's tolerance, so the recourse may miss a row by this share of that row's terms. */
const SLACK = ACCURACY / 10;

export class SecondStage {
  private reoptimizer: Reoptimizer | undefined;
  private readonly pace = new Pace();
  private readonly fixed: ReadonlySet<string>;
  /** The first stage, with 0 for the recourse variables. */
  private readonly decided: Float64Array | undefined;

  /** With no `x`, every variable is chosen in each scenario. */
  constructor(
    private readonly problem: TwoStageProblem,
    x: Float64Array | undefined,
    private readonly options: SolveOptions,
  ) {
    const { model, isRecourse } = problem;
    this.decided = x?.map((value, j) => (isRecourse[j] ? 0 : value));
    for (const j of model.integers) if (this.decided) this.decided[j] = Math.round(this.decided[j]);
    this.fixed = new Set(x ? model.columnNames.filter((_, j) => !isRecourse[j]) : []);
  }

  /** Throws `Interrupted` if it is stopped. */
  *respond({ name, moves }: Pick<Scenario, "name" | "moves">): Work<Response> {
    const { problem, pace, decided } = this;
    if (pace.isDue(OPERATIONS.fixed + OPERATIONS.perEntry * sizeOfScenario(problem))) yield* pace.checkpoint();
    const realized = realizedIn(problem, name, moves);
    const broken = decided && brokenBound(problem, realized, decided);
    if (broken) return { status: "infeasible", objective: Number.NaN, x: decided, conflict: () => [broken] };
    const model = decided ? withFirstStage(problem, realized, decided) : realized;
    const response = yield* this.solve(model);
    if (response.status === "optimal" || response.status === "unbounded" || !decided) return response;
    const looser = yield* this.solve(loosened(model, decided));
    return looser.status === "optimal" || response.status !== "infeasible" ? looser : response;
  }

  /** The warm start decides nearly all. The whole solver takes what is not linear, fractional values of integers, and what the checker doubts. */
  private *solve(model: Model): Work<Response> {
    if (model.cones.length === 0 && !model.quadratic && !model.logic) {
      this.reoptimizer ??= new Reoptimizer({
        ...model,
        matrix: { ...model.matrix, values: model.matrix.values.map((value) => value || 1) },
      });
      const { outcome, x, y } = yield* this.reoptimizer.solve(model);
      if (outcome === "infeasible" && provesInfeasible(model, y)) return this.noRecourse(model, x, y);
      if (outcome === "optimal" && model.integers.every((j) => Number.isInteger(x[j])) && isOptimal(model, x, y))
        return { status: "optimal", objective: objectiveAt(model, x), x, duals: y };
    }
    const { status, objective, x, duals, certificate } = yield* quietly(
      solveModel(withoutStoredZeros(model), this.options),
    );
    if (status === "infeasible") return this.noRecourse(model, x, certificate);
    if (status === "limit") yield* this.pace.checkpoint();
    return { status, objective: objective ?? Number.NaN, x, duals };
  }

  private noRecourse(model: Model, x: Float64Array, certificate: Float64Array | undefined): Response {
    const isOpen = ({ kind, name }: Limit): boolean => kind !== "bound" || !this.fixed.has(name);
    const conflict = (): Limit[] => (certificate ? conflictOf(model, certificate).filter(isOpen) : []);
    return { status: "infeasible", objective: Number.NaN, x, conflict };
  }
}

/** Refuses a scenario in which a formula has no value. */
export function realizedIn({ realizer, shared, model }: TwoStageProblem, name: string, moves: Float64Array): Model {
  for (const [row, formulas] of shared.formulas) {
    const open = formulas.find(({ formula }) => !Number.isFinite(formula.valueAt(moves)));
    if (open)
      throw new InputError(
        `${entryNameOf(model, row, open.column)} has no finite value in the scenario ${quote(name)}; a divisor is 0 there, or a root or logarithm is of a negative number`,
      );
  }
  return realizer.at(moves);
}

export function withFirstStage(
  { isRecourse }: Pick<TwoStageProblem, "isRecourse">,
  given: Model,
  x: Float64Array,
): Model {
  const model = withDecidedLogicFixed(given, x, isRecourse);
  const [columnLower, columnUpper] = [model.columnLower.slice(), model.columnUpper.slice()];
  const assembler = model.cones.length > 0 ? new ModelAssembler(model) : undefined;
  const isInCone = assembler && coneMembers(model);
  for (let j = 0; j < x.length; j++) {
    if (isRecourse[j]) continue;
    // A member of a cone may have no bounds, so a row fixes it.
    if (isInCone?.[j]) assembler?.addEntry(assembler.addRow(`${model.columnNames[j]} is decided`, x[j], x[j]), j, 1);
    else columnLower[j] = columnUpper[j] = x[j];
  }
  return {
    ...(assembler?.build() ?? model),
    columnLower,
    columnUpper,
    integers: model.integers.filter((j) => isRecourse[j]),
  };
}

export function brokenBound(
  { isRecourse }: Pick<TwoStageProblem, "isRecourse">,
  given: Model,
  x: Float64Array,
): Limit | undefined {
  const model = withDecidedLogicFixed(given, x, isRecourse);
  for (let j = 0; j < x.length; j++) {
    const bound = Math.max(model.columnLower[j], Math.min(model.columnUpper[j], x[j]));
    if (isRecourse[j] || Math.abs(x[j] - bound) <= ACCURACY * (Math.abs(bound) || 1)) continue;
    return { kind: "bound", name: model.columnNames[j], side: x[j] < bound ? "lower" : "upper", bound };
  }
  return undefined;
}

/** With room for the inaccuracy of the values that were decided. Those that are integers are taken as exact. */
export function loosened(model: Model, decided: Float64Array): Model {
  const continuous = decided.slice();
  for (const [j, value] of decided.entries()) if (Number.isInteger(value)) continuous[j] = 0;
  const { gross } = multiply(model, continuous, "rows");
  return {
    ...model,
    rowLower: model.rowLower.map((bound, i) => bound - SLACK * gross[i]),
    rowUpper: model.rowUpper.map((bound, i) => bound + SLACK * gross[i]),
  };
}

/** Only the logic that involves a recourse variable is left. */
function withDecidedLogicFixed(model: Model, x: Float64Array, isRecourse: Uint8Array): Model {
  if (!model.logic) return model;
  const [decided, open] = [0, 1].map((stage) => logicOfStage(model.logic ?? NO_LOGIC, isRecourse, stage));
  const fixed = withLogicFixed({ ...model, logic: decided }, x);
  return Object.values(open).some(({ length }) => length > 0) ? { ...fixed, logic: open } : fixed;
}
