/**
 * Lexicographic optimization: each later objective is optimized over the optima of those before it. The objective, the duals and the
 * dual bound of the answer are the first objective's, and its last point is checked against them on the model as given.
 */

import type { Status } from "../../solver/problem/problem.js";
import type { Work } from "../../solver/work/work.js";
import type { LaterObjective, Model } from "../model/model.js";
import { isDiscrete } from "../model/model.js";
import { quote } from "../model/names.js";
import { rowFormsOf } from "../model/quadratic.js";
import { withIntegersFixed } from "./checker/integers.js";
import { confirm } from "./continuous.js";
import { confirmIntegers } from "./integers.js";
import { optimalFace, ROOM, withCurvatureHeld, withObjectiveHeld } from "./optima.js";
import type { Guidance, SolveOptions } from "./options.js";
import { hasSolution, type ModelSolution } from "./solution.js";

interface Stage {
  readonly model: Model;
  readonly solution: ModelSolution;
}

/** Solves a model for its first objective. */
export type Solve = (model: Model, options: SolveOptions, guidance: Guidance) => Work<ModelSolution>;

export function* inOrder(solve: Solve, model: Model, options: SolveOptions, guidance: Guidance): Work<ModelSolution> {
  const first = yield* solve(model, options, guidance);
  return model.laterObjectives ? yield* withTiesBroken(solve, model, first, options, guidance) : first;
}

/** Goes on from the answer for the first objective. */
export function* withTiesBroken(
  solve: Solve,
  model: Model,
  first: ModelSolution,
  options: SolveOptions,
  guidance: Guidance,
): Work<ModelSolution> {
  if (!model.laterObjectives || first.status !== "optimal") return first;
  let last: Stage = { model, solution: first };
  let { iterations, nodes = 0 } = first;
  let status: Status = "optimal";
  const warnings = first.warnings.slice(model.warnings.length);
  for (const later of model.laterObjectives) {
    const stage = yield* optimumAmong(solve, last, later, options, guidance);
    const { solution } = stage;
    iterations += solution.iterations;
    nodes += solution.nodes ?? 0;
    if (hasSolution(solution)) last = stage;
    if (solution.status === "optimal") continue;
    status = solution.status === "limit" ? "limit" : "inaccurate";
    const fault = solution.status === "unbounded" ? "is unbounded among such solutions" : "did not reach its optimum";
    warnings.push(`the solution is optimal for the objectives before ${quote(later.name)}, which ${fault}`);
    break;
  }

  const { x } = last.solution;
  const common = { status, x, iterations, warnings };
  if (!isDiscrete(model)) {
    const { duals, attempts, basis } = first;
    const isVertex = first.isVertex && last.solution.isVertex;
    return { ...confirm(model, { ...common, duals, attempts, isVertex }, options.tolerance), firstBasis: basis };
  }
  // The duals of a MILP are those with its integers fixed, and the later objectives may have changed these.
  const [fixed] = status === "optimal" ? withIntegersFixed(model, x) : [];
  const priced = fixed && (yield* solve(fixed, options, {}));
  const hasDuals = priced?.status === "optimal";
  const { duals, isVertex } = hasDuals ? priced : first;
  const search = { objective: first.objective ?? Number.NaN, bound: first.bound ?? Number.NaN, nodes };
  return confirmIntegers(model, { ...common, ...search, duals, hasDuals, isVertex }, options.tolerance);
}

/** Tries the descriptions of the earlier optima in turn, until one gives an answer. */
function* optimumAmong(
  solve: Solve,
  earlier: Stage,
  later: LaterObjective,
  options: SolveOptions,
  { operationLimit }: Guidance,
): Work<Stage> {
  const objective = new Float64Array(earlier.model.matrix.columns);
  for (const [k, j] of later.columns.entries()) objective[j] += later.values[k];
  const { x, basis } = earlier.solution;
  let stage = earlier;
  for (const optima of optimaOf(earlier)) {
    const forms = rowFormsOf(optima);
    const quadratic = forms.length > 0 ? forms : undefined;
    const model = { ...optima, sense: later.sense, objectiveName: later.name, objective, constant: 0, quadratic };
    const fitsBasis = optima.matrix === earlier.model.matrix && options.algorithm !== "interior";
    const solution = yield* solve(model, options, {
      operationLimit,
      start: x,
      warmStart: fitsBasis ? basis : undefined,
    });
    stage = { model, solution };
    if (["optimal", "limit", "unbounded"].includes(solution.status)) break;
  }
  return stage;
}

/** The most exact comes first. */
function* optimaOf({ model, solution }: Stage): Generator<Model> {
  const held = (room: number, of = model): Model =>
    withObjectiveHeld(of, solution.objective ?? 0, room, model.objectiveName);
  if (model.quadratic && !isDiscrete(model)) yield held(ROOM.vertex, withCurvatureHeld(model, solution));
  if (solution.isVertex && !isDiscrete(model)) yield optimalFace(model, solution);
  if (solution.isVertex) yield held(0);
  yield held(ROOM.interior);
  yield held(10 * ROOM.interior);
}
