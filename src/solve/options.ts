/** The options of a solve, and their check. */

import type { IntegerOptions } from "../../solver/integer/solve.js";
import { extended } from "../../solver/problem/extended.js";
import { ORDERINGS, type SolverOptions } from "../../solver/problem/problem.js";
import { SOLVER_OPTIONS } from "../../solver/problem/validate.js";
import type { SearchProgress } from "../../solver/work/progress.js";
import { checkChoice, checkNumber, checkType } from "../model/options.js";
import { checkStart } from "./start.js";

export interface SolveOptions extends Omit<SolverOptions, "basis"> {
  /** The relative gap between the incumbent and the dual bound at which a MILP is `optimal`. Default 1e-6. */
  readonly gap?: number;
  /** The same in the objective's own units. Either gap will do. Default 0. */
  readonly absoluteGap?: number;
  /** For a MILP: values, by variable, that the search tries first. It seeks the integers that are left out. */
  readonly start?: Readonly<Record<string, number>>;
  /** Called as the search of a MILP goes on. */
  readonly onSearch?: (search: SearchProgress) => void;
  /** In seconds, for the whole call, which then returns what is known so far with the status `limit`. Default: none. */
  readonly totalTimeLimit?: number;
  /** The same in counted work, of which 1 is about a second. A call that it stops gives the same bits on every run. */
  readonly workLimit?: number;
  /** The most nodes of each search of a MILP. Default: none. */
  readonly nodeLimit?: number;
}

/** What only the library itself tells a solve. */
export type Guidance = Pick<IntegerOptions, "basis" | "start" | "operationLimit"> & {
  /** The optimal basis of a similar model. */
  readonly warmStart?: Int8Array;
};

export const SOLVE_OPTIONS = [
  ...SOLVER_OPTIONS.filter((name) => name !== "basis"),
  "gap",
  "absoluteGap",
  "start",
  "totalTimeLimit",
  "workLimit",
  "nodeLimit",
  "onSearch",
];

/** Checks the values only, so that it serves any options that extend these. */
export function checkSolveOptions(options: SolveOptions): void {
  checkChoice("algorithm", options.algorithm, ["interior", "simplex"]);
  checkNumber("gap", options.gap, { min: 0, max: 1 });
  checkNumber("absoluteGap", options.absoluteGap, { min: 0 });
  checkStart(options.start);
  checkType("onSearch", options.onSearch, "function");
  checkType("vertex", options.vertex, "boolean");
  // Past 1e-3 the word "optimal" would mean nothing.
  checkNumber("tolerance", options.tolerance, { above: 0, max: 1e-3 });
  checkNumber("maxIterations", options.maxIterations, { min: 0, integer: true });
  checkNumber("timeLimit", options.timeLimit, { min: 0 });
  checkNumber("totalTimeLimit", options.totalTimeLimit, { min: 0 });
  checkNumber("workLimit", options.workLimit, { min: 0 });
  checkNumber("nodeLimit", options.nodeLimit, { min: 0, integer: true });
  checkNumber("memoryLimit", options.memoryLimit, { above: 0 });
  checkType("onIteration", options.onIteration, "function");
  checkType("presolve", options.presolve, "boolean");
  checkType("scaling", options.scaling, "boolean");
  checkNumber("correctors", options.correctors, { min: 0, max: 100, integer: true });
  checkChoice("ordering", options.ordering, ORDERINGS);
}

/** The options as the solver takes them. The user's `basis` and `start` go by name, and reach it only through `guidance`. */
export function guided(options: SolveOptions, guidance: Guidance): Omit<SolveOptions, "start"> & Guidance {
  return extended(options, { basis: undefined, start: undefined, ...guidance });
}
