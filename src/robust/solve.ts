/** Solves a counterpart, and calls its solution optimal only if it passes the worst-case check on the original model. */

import type { Status } from "../../solver/problem/problem.js";
import { CHECKPOINT, unlessInterrupted, type Work } from "../../solver/work/work.js";
import type { Specification } from "../counterpart/specification.js";
import { isDiscrete, worseningOf } from "../model/model.js";
import { ACCURACY } from "../solve/checker/check.js";
import type { SolveOptions } from "../solve/options.js";
import { dualsOf, hasSolution, type Searched, searchedOf } from "../solve/solution.js";
import { solveInOrder, solveModel } from "../solve/solve.js";
import { Solver } from "../solve/solver.js";
import { OBJECTIVE } from "../uncertainty/entries.js";
import { type CounterpartSolution, solveCounterpart } from "./constraint-generation.js";
import { nominalScenarioModels } from "./nominal-scenario.js";
import { objectiveWorsenedBy, type Verification, verify, type WorstErrors } from "./verify.js";

export interface RobustAnswer extends Searched {
  readonly status: Status;
  /** In the worst case, if it is uncertain. */
  readonly objective: number | null;
  /** What its price is counted from, if that is not the nominal objective as written. */
  readonly baseObjective?: number;
  /** The model's own variables. */
  readonly x: Float64Array | null;
  readonly isVertex: boolean;
  readonly verification: Verification | null;
  /** What the verification found. */
  readonly worst?: WorstErrors;
  /** Of the counterpart, whose first rows are the model's own and keep their right-hand sides. */
  readonly duals?: Float64Array;
  /** One for each side of each uncertain row. */
  readonly protectionDuals: readonly number[];
  readonly warnings: readonly string[];
}

/** The operations that a search of a MILP may take for a question that the user did not ask: a few seconds' worth. */
export const SIDE_QUESTION = 3e8;

/** For a second solve, when the solution of the first narrowly fails its verification. */
const CLOSER_TOLERANCE = 1e-10;

/** What a solve after the nominal one is for. */
export type Stage =
  | "counterpart"
  | "least-delta"
  | "largest-epsilon"
  | "suggestion"
  | "reshaping"
  | "correction"
  | "ordinary-day"
  | "fixed-plan"
  | "adjusting";

/** The search of a MILP starts from the nominal solution, which the robust one is likely to resemble. */
export function solverFor({ centre }: Specification, options: SolveOptions): Solver {
  return new Solver(options, { start: centre });
}

export function* solveRobust(specification: Specification, solver: Solver, stage: Stage): Work<RobustAnswer> {
  if (yield CHECKPOINT) return noAnswer("limit");
  yield { stage };
  const solved = yield* unlessInterrupted(solveCounterpart(specification, solver));
  if (!solved) return noAnswer("limit");
  const answer = yield* checked(specification, solved, solver.options);
  // An interior point meets a row to a share of its terms, which may not be enough where those cancel.
  if (
    answer.status === "inaccurate" &&
    solved.solution.status === "optimal" &&
    solver.options.tolerance === undefined
  ) {
    const closer = yield* solveRobust(specification, solver.with({}, { tolerance: CLOSER_TOLERANCE }), stage);
    return isRobust(closer) ? closer : answer;
  }
  const wantsRules = stage === "counterpart" || stage === "adjusting";
  if (!wantsRules || !specification.rules || !isRobust(answer)) return answer;

  // Among the decision rules with the best worst case, choose the one with the best objective in the nominal scenario.
  yield { stage: "ordinary-day" };
  const { model } = specification;
  const { breaksTies, ...guidance } = { ...solver.guidance, start: solved.solution.x };
  let isStopped = false;
  for (const second of nominalScenarioModels(model, solved.counterpart, solved.solution)) {
    const found = yield* (breaksTies ? solveInOrder : solveModel)(second, solver.options, guidance);
    isStopped = found.status === "limit";
    if (isStopped && !hasSolution(found)) break;
    if (!hasSolution(found)) continue;
    const solution = { ...solved.solution, isVertex: found.isVertex };
    const x = found.x.subarray(0, model.matrix.columns);
    const best = yield* checked(specification, { ...solved, solution, x }, solver.options);
    if (best.status === answer.status && isRobust(best)) return best;
  }
  const warning = `the rules are the best in the worst case, but others may be better on an ordinary day, as that solve ${isStopped ? "was stopped" : "failed"}`;
  return { ...answer, warnings: [...answer.warnings, warning] };
}

function* checked(
  specification: Specification,
  { solution, x, protectionDuals }: CounterpartSolution,
  { tolerance = 0 }: SolveOptions,
): Work<RobustAnswer> {
  const { model } = specification;
  const { status, objective: claimed, warnings, isVertex } = solution;
  if (claimed === null) return { ...noAnswer(status), ...searchedOf(solution), warnings };
  const verified = yield* unlessInterrupted(verify(specification, x));
  if (!verified)
    return { ...noAnswer("limit"), warnings: [...warnings, "a robust plan was found, but its check was stopped"] };
  const { verification, ...worst } = verified;
  const objective = specification.uncertain.objective ? objectiveWorsenedBy(worst.objectiveShift, model, x) : claimed;
  // The two differ by no more than the gap, which a loose tolerance widens. The objective given is the true one.
  const allowed = Math.max(ACCURACY, 2 * tolerance);
  // A search may end with protection to spare in the counterpart's own variables, and the solution is then better than claimed.
  // So it may be where the counterpart only bounds the objective's formulas.
  const mayBeBetter = isDiscrete(model) || specification.uncertainty.shared?.formulas.has(OBJECTIVE);
  const excess = mayBeBetter ? worseningOf(model) * (objective - claimed) : Math.abs(objective - claimed);
  const isConfirmed = excess <= allowed * Math.max(1, Math.abs(claimed));
  yield;
  const answer = {
    status,
    objective,
    ...searchedOf(solution),
    x,
    isVertex,
    verification,
    worst,
    duals: dualsOf(solution),
    protectionDuals,
    warnings,
  };
  if (!hasSolution(solution) || (verification.passed && isConfirmed)) return answer;
  const warning = "the counterpart was solved, but its plan did not pass the worst-case check";
  // A search that was stopped may end on a solution that is not yet accurate. That is the limit's doing.
  if (status === "limit") return { ...noAnswer(status), ...searchedOf(solution), warnings };
  return { ...answer, status: "inaccurate", warnings: [...warnings, warning] };
}

/** Whether there is a verified solution: the optimum, or the best of a search that left a gap. */
export function isRobust(answer: Pick<RobustAnswer, "status" | "objective" | "nodes" | "verification">): boolean {
  return hasSolution(answer) && answer.verification?.passed === true;
}

export function noAnswer(status: Status): RobustAnswer {
  return { status, objective: null, x: null, isVertex: false, verification: null, protectionDuals: [], warnings: [] };
}
