/** The solution under study: the one supplied, or else the model's optimum. */

import type { Status } from "../../solver/problem/problem.js";
import type { Work } from "../../solver/work/work.js";
import { withLogicFixed } from "../logic/fixed.js";
import type { Model } from "../model/model.js";
import { checkNameCount, quote, toVector } from "../model/names.js";
import { checkNumber } from "../model/options.js";
import { isUsable } from "../solve/checker/check.js";
import { INTEGRALITY_TOLERANCE, withIntegersRounded } from "../solve/checker/integers.js";
import { objectiveAt } from "../solve/checker/residuals.js";
import { activitiesOf } from "../solve/checker/sums.js";
import { explain } from "../solve/explain.js";
import type { Explanation } from "../solve/explain-certificate.js";
import type { SolveOptions } from "../solve/options.js";
import { hasSolution, type ModelSolution } from "../solve/solution.js";
import { solveInOrder } from "../solve/solve.js";
import { startFor, startWarnings } from "../solve/start.js";
import type { Uncertainty } from "../uncertainty/uncertainty.js";

export interface NominalOptions extends SolveOptions {
  /** A solution to start from instead of the optimum. A missing variable is 0. */
  readonly solution?: Readonly<Record<string, number>>;
}

/** A row, bound or integrality that a supplied solution fails with the data as written. */
export interface Breach {
  readonly kind: "row" | "bound" | "integrality";
  readonly name: string;
  readonly value: number;
  /** The nearest value that is allowed. */
  readonly allowed: number;
}

export interface Nominal {
  readonly status: Status | "supplied";
  /** Null unless the solution is optimal, supplied, or the best of a search that left a gap. */
  readonly point: { readonly x: Float64Array; readonly objective: number } | null;
  /** With adjustable variables: the point's first-stage decisions, and the best rules for the rest. */
  readonly adjusted?: Float64Array;
  /** Of the solve, unless the solution was supplied. */
  readonly solution?: ModelSolution;
  readonly breach: Breach | null;
  readonly explanation: Explanation;
  readonly warnings: readonly string[];
}

export const DEFAULT_EPSILON = 0.001;

/** Past 1 a coefficient could change its sign, and the user more likely meant a percentage. */
export function checkEpsilon(epsilon: unknown): void {
  checkNumber("epsilon", epsilon, { min: 0, max: 1 });
}

const STOPPED: Nominal = { status: "limit", point: null, breach: null, explanation: {}, warnings: [] };

/** There is no solution if the `uncertainty` to judge it by is incomplete. */
export function* nominalOf(model: Model, options: NominalOptions, uncertainty?: Uncertainty): Work<Nominal> {
  checkNameCount("variables", model.columnNames);
  if (uncertainty?.isIncomplete) return STOPPED;
  if (options.solution === undefined) {
    const answer = yield* solveInOrder(model, options, { start: startFor(model, options.start) });
    const { status, x, objective, warnings } = answer;
    return {
      status,
      point: hasSolution(answer) && objective !== null ? { x, objective } : null,
      solution: answer,
      breach: null,
      explanation: yield* explain(model, answer, options),
      warnings: [...warnings, ...startWarnings(model, options.start)],
    };
  }
  const x = toVector(model.columnNames, options.solution);
  const fraction = fractional(model, x);
  const breach = isUsable(model, x) ? fraction : worstBreach(model, withIntegersRounded(model, x));
  const warnings = [
    ...model.warnings,
    ...(breach ? ["the supplied solution is infeasible for the nominal model"] : []),
    ...(fraction ? [`the integer variable ${quote(fraction.name)} has the fractional value ${fraction.value}`] : []),
  ];
  return { status: "supplied", point: { x, objective: objectiveAt(model, x) + 0 }, breach, explanation: {}, warnings };
}

export function worstBreach(given: Model, x: Float64Array): Breach | null {
  const model = withLogicFixed(given, x);
  const groups = [
    ["row", model.rowNames, activitiesOf(model, x).net, model.rowLower, model.rowUpper],
    ["bound", model.columnNames, x, model.columnLower, model.columnUpper],
  ] as const;
  let worst: Breach | null = null;
  let largest = 0;
  for (const [kind, names, values, lower, upper] of groups) {
    for (const [k, value] of values.entries()) {
      const allowed = value < lower[k] ? lower[k] : Math.min(value, upper[k]);
      const violation = Math.abs(value - allowed) / Math.max(1, Math.abs(allowed));
      if (violation > largest) [worst, largest] = [{ kind, name: names[k], value, allowed }, violation];
    }
  }
  return worst;
}

function fractional({ integers, columnNames }: Model, x: Float64Array): Breach | null {
  const j = integers.find((j) => Math.abs(x[j] - Math.round(x[j])) > INTEGRALITY_TOLERANCE);
  return j === undefined ? null : { kind: "integrality", name: columnNames[j], value: x[j], allowed: Math.round(x[j]) };
}
