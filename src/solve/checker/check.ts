/**
 * The library's checker of feasibility and optimality. It works on the model as the user gave it, and recomputes every sum,
 * violation and gap by itself, so that a fault in presolve, scaling or the iteration cannot vouch for itself. With the
 * solver it shares only definitions: what a cone is, and the sizes by which violations are divided. Multiplying a row, a
 * variable or the objective by any factor therefore changes no verdict. A NaN anywhere fails every test.
 */

import { objectiveFormOf } from "../../../solver/problem/quadratic.js";
import {
  conesOf,
  coneViolation,
  dualConeError,
  membersOf,
  withinBoundsAndCones,
} from "../../../solver/verify/cones.js";
import {
  dualSizes,
  primalSizes,
  REACH,
  type Sizes,
  sizeOfBound,
  sizeOfZeroObjective,
  withCostSizes,
} from "../../../solver/verify/sizes.js";
import { isDiscrete, type Model, worseningOf } from "../../model/model.js";
import { withIntegersFixed, withIntegersRounded } from "./integers.js";
import { primalViolation } from "./residuals.js";
import {
  activitiesOf,
  coneMembers,
  gradientOf,
  ROUND_OFF,
  rowGradientsOf,
  rowSizes,
  type Sums,
  sumOfForm,
} from "./sums.js";
import { inView, sizingView, type View, viewOf } from "./view.js";

/** The relative error that a solution may have. No option changes it for a violation. */
export const ACCURACY = 1e-6;
/** Other solvers' tolerances are absolute, so their solutions may miss a row with small numbers by this share of its size. */
const FOREIGN_ACCURACY = 1e-3;
const UNIT_ROUND_OFF = Number.EPSILON / 2;

/** A point with what every test needs of it. */
interface Point {
  readonly view: View;
  readonly x: Float64Array;
  /** x within its bounds and cones. The rows are tested here, so that a violated bound cannot help to satisfy them. */
  readonly inside: Float64Array;
  readonly rows: Sums;
  /** Computed on demand, since a vertex seldom needs them. */
  readonly sizing: () => View;
  readonly sizes: () => Sizes;
}

function pointOf(view: View, given: Float64Array): Point {
  const x = inView(view, given);
  const inside = withinBoundsAndCones(view, x);
  const rows = activitiesOf(view, inside);
  const sizing = once(() => sizingView(view, rows.gross));
  return { view, x, inside, rows, sizing, sizes: once(() => primalSizes(sizing(), inside, rows.gross)) };
}

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** Whether x satisfies every row, bound and cone. */
export function isFeasible(view: View, x: Float64Array): boolean {
  return primalError(pointOf(view, x)) <= ACCURACY;
}

/**
 * The same for a solution that may come from another solver, or be built around one that does. It must be feasible in the
 * model's own units, and must not owe that only to their being small. Its integers are rounded and fixed first.
 */
export function isUsable(model: Model, x: Float64Array): boolean {
  if (isDiscrete(model)) {
    const rounded = withIntegersRounded(model, x);
    const integers = model.integers.filter((j) => Number.isInteger(rounded[j]));
    return withIntegersFixed({ ...model, integers }, rounded).some((fixed) => isUsable(fixed, rounded));
  }
  const point = pointOf(viewOf(model), x);
  if (!(primalViolation(point.view, point.x) <= ACCURACY)) return false;
  return primalError({ ...point, sizes: once(() => sizesOrUnits(point)) }) <= FOREIGN_ACCURACY;
}

/** For each row, its size at x or the sum of its terms' magnitudes, whichever is larger. */
export function rowSizesAt(model: Model, x: Float64Array): Float64Array {
  const point = pointOf(viewOf(model), x);
  return sizesOrUnits(point).rows.map((size, i) => Math.max(size, point.rows.gross[i]));
}

/** For each variable, its size at x. */
export function columnSizesAt(model: Model, x: Float64Array): Float64Array {
  return sizesOrUnits(pointOf(viewOf(model), x)).columns;
}

/**
 * The pair with each variable that has no size as near 0 as its bounds allow, and each such dual at 0. With nothing to measure
 * a violation by, only that can pass.
 */
export function withoutSizelessValues(
  view: View,
  given: Float64Array,
  duals: Float64Array,
): { x: Float64Array; duals: Float64Array } {
  const { columns } = pointOf(view, given).sizes();
  const isInCone = coneMembers(view);
  const x = given.map((value, j) =>
    columns[j] > 0 || isInCone[j] ? value : Math.min(Math.max(0, view.columnLower[j]), view.columnUpper[j]),
  );
  const { inside, sizing, sizes } = pointOf(view, x);
  const sized = withCostSizes(sizing(), gradientOf(view, inside), sizes());
  const { rows } = dualSizes(sized, duals, rowGradientsOf(view, duals, inside).gross);
  return { x, duals: duals.map((dual, i) => (rows[i] > 0 ? dual : 0)) };
}

/** Where no bound lends a size, a variable has the size 1, and a row that of its coefficients or its terms. */
function sizesOrUnits({ view, rows, sizes }: Point): Sizes {
  const units = rowSizes(view);
  return {
    rows: sizes().rows.map((size, i) => size || Math.max(units[i], rows.gross[i])),
    columns: sizes().columns.map((size) => size || 1),
  };
}

/** The part of a violation beyond round-off, over the size of its bound, or over a borrowed size if the bound is 0. */
function relative(violation: number, bound: number, gross: number, borrowed: () => number): number {
  const excess = violation - ROUND_OFF * (Math.abs(bound) + gross);
  return excess <= 0 ? 0 : excess / (bound === 0 ? borrowed() : sizeOfBound(bound, gross));
}

function primalError({ view, x, inside, rows: { net, gross }, sizes }: Point): number {
  let worst = 0;
  for (let i = 0; i < net.length; i++) {
    const nearest = Math.max(view.rowLower[i], Math.min(net[i], view.rowUpper[i]));
    if (Number.isFinite(nearest) && nearest === net[i]) continue;
    const error = relative(Math.abs(net[i] - nearest), nearest, gross[i], () => sizes().rows[i]);
    worst = Math.max(worst, error);
  }
  for (let j = 0; j < x.length; j++) {
    const moved = Math.abs(x[j] - inside[j]);
    if (moved <= ROUND_OFF * Math.abs(inside[j])) continue;
    worst = Math.max(worst, moved / Math.max(Math.abs(inside[j]), sizes().columns[j]));
  }
  return worst;
}

/**
 * Whether x is optimal, by the KKT conditions. The row duals y are signed as shadow prices of the model's own objective. With
 * z = c - Aᵀy, the objective is within Σ |yᵢ (Aᵢx - bound)| + Σ |zⱼ (xⱼ - bound)| of the optimum, each multiplier's sign
 * choosing its bound. A `tolerance` above the accuracy allows a larger gap and dual error, but no larger violation.
 *
 * With quadratic terms, c and the rows of A are the gradients at x. The bound holds as long as the model is convex, since its
 * tangents at x are then a relaxation of it.
 */
export function isOptimal(view: View, given: Float64Array, duals: Float64Array, tolerance = 0): boolean {
  const point = pointOf(view, given);
  const { inside: x, rows } = point;
  const sign = worseningOf(view);
  const boundOf = (i: number) => (sign * duals[i] > 0 ? view.rowLower[i] : view.rowUpper[i]);
  // A dual whose sign stands for an infinite bound is set to 0. If it mattered, the reduced costs will show that.
  const y = duals.slice();
  for (let i = 0; i < y.length; i++) y[i] *= Number.isFinite(boundOf(i)) ? sign : 0;
  const { net: z, gross } = rowGradientsOf(view, y, x);
  const gradient = gradientOf(view, x);
  for (let j = 0; j < z.length; j++) {
    z[j] = sign * gradient.net[j] - z[j];
    gross[j] += gradient.gross[j];
  }
  const sized = view.quadratic ? withCostSizes(point.sizing(), gradient, point.sizes()) : view;
  const sizes = once(() => dualSizes(sized, y, gross).columns);
  let gap = 0;
  let dualError = 0;
  let dualGross = 0;

  for (let i = 0; i < y.length; i++) {
    if (y[i] === 0) continue;
    // A sum of huge terms that cancel is known only to their last place, however well it seems to meet its bound.
    gap += Math.abs(y[i]) * (Math.abs(rows.net[i] - boundOf(i)) + UNIT_ROUND_OFF * rows.gross[i]);
    dualGross += Math.abs(y[i] * boundOf(i));
  }
  for (const cone of conesOf(view)) {
    const outside = coneViolation(cone, z) <= 0 ? { error: 0, gap: 0 } : dualConeError(cone, z, x, sizes());
    dualError = Math.max(dualError, outside.error);
    gap += outside.gap + Math.abs(membersOf(cone).reduce((sum, j) => sum + z[j] * x[j], 0));
    for (const j of membersOf(cone)) z[j] = 0;
  }
  for (let j = 0; j < z.length; j++) {
    if (z[j] === 0) continue;
    // A reduced cost counts as the multiplier of a bound within reach, and otherwise as a violation of dual feasibility.
    // As a multiplier, its round-off times a bound of 1e18 would fail every solution.
    const bound = z[j] > 0 ? view.columnLower[j] : view.columnUpper[j];
    const isMultiplier = Math.abs(bound) <= REACH * Math.abs(x[j]);
    gap += Math.abs(z[j] * (isMultiplier ? x[j] - bound : x[j]));
    if (isMultiplier) dualGross += Math.abs(z[j] * bound);
    else {
      const error = relative(Math.abs(z[j]), sized.objective[j], gross[j], () => sizes()[j]);
      dualError = Math.max(dualError, error);
    }
  }
  const allowed = Math.max(ACCURACY, 2 * tolerance);
  return (
    primalError(point) <= ACCURACY &&
    dualError <= allowed &&
    isGapWithin(point, sized, gradient.net, gap, dualGross, allowed)
  );
}

function isGapWithin(
  { view, x, inside, sizes }: Point,
  sized: View,
  gradient: Float64Array,
  slackness: number,
  dualGross: number,
  allowed: number,
): boolean {
  const { objective } = view;
  const form = objectiveFormOf(view);
  const quadratic = form ? sumOfForm(form, inside) : { net: 0, gross: 0 };
  let value = view.constant + quadratic.net;
  let gross = quadratic.gross;
  let gap = slackness;
  for (let j = 0; j < x.length; j++) {
    value += objective[j] * inside[j];
    gross += Math.abs(objective[j] * inside[j]);
    gap += Math.abs(gradient[j] * (x[j] - inside[j]));
  }
  gap += UNIT_ROUND_OFF * gross;
  if (gap <= allowed * Math.abs(value)) return true;
  return (
    Math.abs(value) + gap <= allowed * sizeOfZeroObjective(sized, sizes(), gross, dualGross + Math.abs(quadratic.net))
  );
}
