/** Solves a counterpart, and calls its plan optimal only if it passes the worst-case check on the original model. */

import type { Status } from "../../solver/problem.js";
import type { Model } from "../model/model.js";
import { type SolveOptions, solveModel } from "../model/solve.js";
import { counterpartFor, type Requirement } from "./counterpart.js";
import { type Verification, verify } from "./verify.js";

export interface RobustAnswer {
  readonly status: Status;
  readonly objective: number | null;
  /** The model's own variables. */
  readonly x: Float64Array | null;
  readonly verification: Verification | null;
  readonly warnings: readonly string[];
}

export function solveRobust(model: Model, requirement: Requirement, options: SolveOptions): RobustAnswer {
  const { status, objective, warnings, ...answer } = solveModel(counterpartFor(model, requirement), options);
  const x = objective === null ? null : answer.x.subarray(0, model.matrix.columns);
  const verification = x && verify(model, requirement, x, options.tolerance);
  if (status !== "optimal" || verification?.passed) return { status, objective, x, verification, warnings };
  const warning = "the counterpart was solved, but its plan did not pass the worst-case check";
  return { status: "inaccurate", objective, x, verification, warnings: [...warnings, warning] };
}
