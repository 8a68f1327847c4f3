/** A worst case that can be guaranteed when the exact one is out of reach: that of affine decision rules, which recourse can only beat. */

import type { Work } from "../../solver/work/work.js";
import { specified } from "../counterpart/specification.js";
import { InputError } from "../model/errors.js";
import { isRobust, solveRobust } from "../robust/solve.js";
import type { SolveOptions } from "../solve/options.js";
import { Solver } from "../solve/solver.js";
import { entriesPerSlope, withRules } from "../uncertainty/decision-rules.js";
import { obstaclesOf } from "../uncertainty/sources/adjustable.js";
import type { TwoStageProblem } from "./problem.js";

/** With rules larger than this, the variables are held fixed instead. */
const MOST_ENTRIES = 2e5;

/** A variable that cannot follow a rule, such as an integer, stays fixed. Undefined if no rules withstand the set. */
export function* affineBoundOf(
  problem: TwoStageProblem,
  options: SolveOptions,
): Work<{ x: Float64Array; objective: number } | undefined> {
  const { model, isRecourse, uncertainty, settings, free } = problem;
  const { shared } = uncertainty;
  if (!shared) return undefined;
  const seen = [...free, ...(shared.table?.parameters ?? [])];
  const obstacles = obstaclesOf({ model, effects: shared.effects }, []);
  const variables = [...isRecourse.keys()].filter((j) => isRecourse[j] && !obstacles.has(j));
  const size = seen.length * variables.reduce((sum, j) => sum + entriesPerSlope(model, j), 0);
  const adjustable = new Map(size <= MOST_ENTRIES ? variables.map((j) => [j, seen]) : []);
  try {
    const posed = yield* withRules(model, { ...uncertainty, shared: { ...shared, adjustable } });
    const answer = yield* solveRobust(
      specified({ ...posed, sampling: {} }, settings),
      new Solver(options),
      "fixed-plan",
    );
    const { x, objective } = answer;
    return x && objective !== null && isRobust(answer) ? { x: x.slice(0, model.matrix.columns), objective } : undefined;
  } catch (error) {
    // The counterpart is too large, or has an equality that is not affine. Neither is a fault of the two-stage model.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
