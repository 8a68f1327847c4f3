/** Solves a counterpart, and calls its plan optimal only if it passes the worst-case check on the original model. */

import type { Status } from "../../../solver/problem/problem.js";
import type { Work } from "../../../solver/work/work.js";
import { CHECKPOINT } from "../../../solver/work/work.js";
import type { Requirement } from "../../counterpart/requirement.js";
import type { Model } from "../../model/model.js";
import { ACCURACY } from "../../solve/checker/check.js";
import type { SolveOptions } from "../../solve/solve.js";
import { type Verification, verify, worstObjectiveAt } from "./verify.js";
import { solveCounterpart } from "./working-rows.js";

export interface RobustAnswer {
  readonly status: Status;
  /** In the worst case, if it is uncertain. */
  readonly objective: number | null;
  /** The model's own variables. */
  readonly x: Float64Array | null;
  readonly isVertex: boolean;
  readonly verification: Verification | null;
  /** One for each side of each uncertain row. */
  readonly protectionDuals: readonly number[];
  readonly warnings: readonly string[];
}

/** What a solve after the nominal one is for. */
export type Stage = "counterpart" | "least-delta" | "largest-epsilon" | "suggestion" | "reshaping" | "correction";

export function* solveRobust(
  model: Model,
  requirement: Requirement,
  options: SolveOptions,
  stage: Stage,
): Work<RobustAnswer> {
  if (yield CHECKPOINT) return noAnswer("limit");
  yield { stage };
  const { solution, protectionDuals } = yield* solveCounterpart(model, requirement, options);
  const { status, objective: claimed, warnings, isVertex } = solution;
  if (claimed === null) return { ...noAnswer(status), warnings };
  const x = solution.x.subarray(0, model.matrix.columns);
  const objective = requirement.halfWidths.objective ? worstObjectiveAt(model, requirement, x) : claimed;
  // The two differ by no more than the gap, which a loose tolerance widens. The objective given is the true one.
  const allowed = Math.max(ACCURACY, 2 * (options.tolerance ?? 0));
  const isConfirmed = Math.abs(objective - claimed) <= allowed * Math.max(1, Math.abs(claimed));
  const verification = verify(model, requirement, x);
  yield;
  const answer = { status, objective, x, isVertex, verification, protectionDuals, warnings };
  if (status !== "optimal" || (verification.passed && isConfirmed)) return answer;
  const warning = "the counterpart was solved, but its plan did not pass the worst-case check";
  return { ...answer, status: "inaccurate", warnings: [...warnings, warning] };
}

export function noAnswer(status: Status): RobustAnswer {
  return { status, objective: null, x: null, isVertex: false, verification: null, protectionDuals: [], warnings: [] };
}
