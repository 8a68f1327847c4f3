/** Turns a certificate into the names that a user can act on. */

import type { SolverOptions } from "../../solver/problem/problem.js";
import { normOver } from "../../solver/verify/cones.js";
import { withTimeLimit } from "../../solver/work/drivers.js";
import type { Work } from "../../solver/work/work.js";
import { withLogicRelaxed } from "../logic/fixed.js";
import type { Model } from "../model/model.js";
import { toRecord } from "../model/names.js";
import { rowFormsOf } from "../model/quadratic.js";
import { coneMembers, ROUND_OFF, rowGradientsOf, rowSizes } from "./checker/sums.js";
import { sparseCertificate } from "./conflict.js";
import { sparseQuadraticCertificate } from "./quadratic-rows.js";
import type { ModelSolution } from "./solution.js";

/** One side of a row, one bound of a variable, or a cone, which goes by the name of its head. */
export type Limit =
  | { readonly kind: "row" | "bound"; readonly name: string; readonly side: "lower" | "upper"; readonly bound: number }
  | { readonly kind: "cone"; readonly name: string };

export interface RayStep {
  readonly name: string;
  /** How fast the variable moves along the ray, the fastest moving by 1 or -1. */
  readonly step: number;
}

/** Why a model has no optimum. Empty for any status but `infeasible` and `unbounded`. */
export interface Explanation {
  /**
   * A Farkas certificate in `rows`, or a direction in `variables` that improves without limit. A Farkas certificate that uses
   * quadratic rows has `variables` too: the point at which it takes their tangents.
   */
  readonly certificate?: { readonly rows?: Record<string, number>; readonly variables?: Record<string, number> };
  /** When infeasible, an IIS of constraints that cannot all hold: rows, cones and then bounds, each by their weight in the proof. */
  readonly conflict?: readonly Limit[];
  /**
   * When only integers or logic make it infeasible, there is no certificate, and `conflict` cannot hold together with these: the variables that
   * must be integer or semi-continuous, and the special ordered sets. Unless it `isIrreducible`, some part of it may not be needed.
   */
  readonly discreteConflict?: {
    readonly integers: readonly string[];
    readonly semiContinuous: readonly string[];
    readonly sets: readonly string[];
    readonly isIrreducible: boolean;
  };
  /** When unbounded, the main variables of the direction: those that improve the objective most, then the fastest. */
  readonly ray?: readonly RayStep[];
}

/** A variable that moves less than this share of the fastest, and gains less than this share of the most, is left out. */
const MINOR_STEP = 1e-6;

/** An infeasible model costs a few more solves here, of parts of it, under the limits in `options`. */
export function* explainCertificate(
  given: Model,
  { status, certificate, x: point }: ModelSolution,
  options: Omit<SolverOptions, "basis"> = {},
): Work<Explanation> {
  if (!certificate) return {};
  if (status === "unbounded") {
    return { certificate: { variables: toRecord(given.columnNames, certificate) }, ray: mainSteps(given, certificate) };
  }
  const model = withLogicRelaxed(given);
  const crossed = crossedBounds(model);
  const found = { duals: certificate, x: point };
  const { duals: y, x } = crossed ? found : yield* withTimeLimit(options.timeLimit, narrowed(model, found, options));
  const at = rowFormsOf(model).some(({ row }) => y[row] !== 0) && { variables: toRecord(model.columnNames, x) };
  return { certificate: { rows: toRecord(model.rowNames, y), ...at }, conflict: crossed ?? limitsOf(model, y, x) };
}

function* narrowed(
  model: Model,
  given: Pick<ModelSolution, "x" | "duals">,
  options: SolverOptions,
): Work<typeof given> {
  if (rowFormsOf(model).length > 0) return yield* sparseQuadraticCertificate(model, given, options);
  return { ...given, duals: yield* sparseCertificate(model, given.duals, options) };
}

/** The constraints that a Farkas certificate uses, as it stands. `x` is where it takes the tangents of quadratic rows. */
export function conflictOf(
  model: Model,
  certificate: Float64Array,
  x: Float64Array = new Float64Array(model.matrix.columns),
): Limit[] {
  return crossedBounds(model) ?? limitsOf(model, certificate, x);
}

/** The first pair of bounds that cross, which is a whole conflict. */
function crossedBounds(model: Model): Limit[] | undefined {
  const j = model.columnLower.findIndex((lower, j) => lower > model.columnUpper[j]);
  const i = model.rowLower.findIndex((lower, i) => lower > model.rowUpper[i]);
  if (i < 0 && j < 0) return undefined;
  return [true, false].map((isLower) =>
    j < 0 ? sideOf(model, "row", i, isLower) : sideOf(model, "bound", j, isLower),
  );
}

function limitsOf(model: Model, y: Float64Array, x: Float64Array): Limit[] {
  const { net, gross } = rowGradientsOf(model, y, x);
  const isInCone = coneMembers(model);
  const rowWeights = rowSizes(model).map((size, i) => size * Math.abs(y[i]));
  const coneWeights = model.cones.map((cone) => normOver(cone, net) - ROUND_OFF * normOver(cone, gross));
  const boundWeights = net.map((sum, j) => (isInCone[j] ? 0 : Math.abs(sum) - ROUND_OFF * gross[j]));
  return [
    ...ranked(rowWeights).map((i) => sideOf(model, "row", i, y[i] > 0)),
    ...ranked(coneWeights).map((k): Limit => ({ kind: "cone", name: model.columnNames[model.cones[k][0]] })),
    ...ranked(boundWeights).map((j) => sideOf(model, "bound", j, net[j] < 0)),
  ];
}

export function sideOf(model: Model, kind: "row" | "bound", k: number, isLower: boolean): Limit {
  const [names, lower, upper] =
    kind === "row"
      ? [model.rowNames, model.rowLower, model.rowUpper]
      : [model.columnNames, model.columnLower, model.columnUpper];
  return { kind, name: names[k], side: isLower ? "lower" : "upper", bound: (isLower ? lower : upper)[k] + 0 };
}

/** The indices of the positive weights, the largest first. */
function ranked(weights: readonly number[] | Float64Array): number[] {
  return [...weights.keys()].filter((k) => weights[k] > 0).sort((a, b) => weights[b] - weights[a]);
}

function mainSteps({ sense, objective, columnNames }: Model, direction: Float64Array): RayStep[] {
  const sign = sense === "maximize" ? 1 : -1;
  const steps = relative(direction);
  const gains = relative(steps.map((step, j) => Math.max(0, sign * objective[j] * step)));
  const weights = steps.map((step, j) => (gains[j] > MINOR_STEP ? 1 + gains[j] : Math.abs(step) - MINOR_STEP));
  return ranked(weights).map((j) => ({ name: columnNames[j], step: steps[j] }));
}

function relative(values: Float64Array): Float64Array {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return values.map((value) => value / largest);
}
