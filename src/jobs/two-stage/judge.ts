/** The first stage of today's solution, solved again in each scenario: `simulate`, and the start of the other jobs. */

import type { Work } from "../../../solver/work/work.js";
import { unlessInterrupted } from "../../../solver/work/work.js";
import { subjectOf } from "../../analysis/analyze.js";
import { type Nominal, type NominalOptions, nominalOf } from "../../analysis/nominal.js";
import { InputError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { quote, toVector } from "../../model/names.js";
import { type TwoStageProblem, twoStageProblemOf } from "../../recourse/problem.js";
import { judgingCountOf, type Scenarios, scenariosOf } from "../../recourse/scenarios.js";
import { SecondStage } from "../../recourse/second-stage.js";
import { INTEGRALITY_TOLERANCE } from "../../solve/checker/integers.js";
import { objectiveAt } from "../../solve/checker/residuals.js";
import type { SolveOptions } from "../../solve/options.js";
import { sizeOf } from "../../uncertainty/extent.js";
import type { Provenance } from "../provenance/fingerprint.js";
import { recourseOf, riskIn, unjudged, warningsOf } from "../results/recourse.js";
import type { SimulateOptions, Simulation } from "../results/simulation.js";

/** The optimum as written, or the supplied solution. Of that, only the first stage counts. */
export function* todaysSolution(problem: TwoStageProblem, options: NominalOptions): Work<Nominal> {
  const { model, isRecourse, uncertainty } = problem;
  if (options.solution === undefined || uncertainty.isIncomplete) return yield* nominalOf(model, options, uncertainty);
  const given = toVector(model.columnNames, options.solution);
  const j = model.integers.find(
    (j) => !isRecourse[j] && Math.abs(given[j] - Math.round(given[j])) > INTEGRALITY_TOLERANCE,
  );
  if (j !== undefined)
    throw new InputError(
      `the solution gives the integer variable ${quote(model.columnNames[j])} the value ${given[j]}`,
    );
  const x = yield* withNominalRecourse(problem, given, options);
  return {
    status: "supplied",
    point: { x, objective: objectiveAt(model, x) + 0 },
    breach: null,
    explanation: {},
    warnings: model.warnings,
  };
}

/** The same first stage, with the best recourse for the data as written if there is one. */
export function* withNominalRecourse(
  problem: TwoStageProblem,
  x: Float64Array,
  options: SolveOptions,
): Work<Float64Array> {
  const written = { name: "as written", moves: new Float64Array(problem.space.parameters.length) };
  const response = yield* unlessInterrupted(new SecondStage(problem, x, options).respond(written));
  return response?.status === "optimal" ? response.x : x;
}

/** The table, or else fresh samples: `samples` of them, or as many as the model's size allows. */
export function judgingScenarios(problem: TwoStageProblem, samples = judgingCountOf(problem)): Scenarios {
  return scenariosOf(problem, samples, problem.sampling.seed);
}

export function* twoStageSimulation(model: Model, options: SimulateOptions): Work<Omit<Simulation, keyof Provenance>> {
  const problem = yield* twoStageProblemOf(model, options);
  const nominal = yield* todaysSolution(problem, options);
  const scenarios = judgingScenarios(problem, options.samples);
  const { recourse } = nominal.point
    ? yield* recourseOf(problem, nominal.point.x, scenarios, options)
    : { recourse: unjudged(problem) };
  const subject = subjectOf(nominal, problem.uncertainty);
  return {
    ...subject,
    ...sizeOf(problem.uncertainty, 0, options.factor),
    ...problem.sampling,
    samples: scenarios.count,
    ...riskIn(recourse),
    recourse,
    warnings: [...subject.warnings, ...warningsOf(recourse)],
  };
}
