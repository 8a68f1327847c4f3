/**
 * The Newton system of the embedding. A direction that removes the share η of the residuals and aims at the target t
 * (see cones/cone.ts) solves
 *
 *     A dx - b dτ = η r_rows                   dz + W⁻² ds = t
 *     G dx - v dτ - ds = η r_bounds            κ dτ + τ dκ = r_κ
 *     Aᵀdy + Gᵀdz - c dτ = η r_columns         b·dy + v·dz - c·dx - dκ = η r_gap.
 *
 * Eliminating ds, dz and dκ leaves the augmented system, with H = Gᵀ W⁻² G, and a border for dτ.
 *
 * Near an optimum, W⁻² would magnify the round-off in b, c and v. The direction is then sought *relative* to the point,
 * as dτ/τ times the point plus a remainder. In the equations for the remainder, the small residuals take the place of
 * τ b, τ c and τ v. Near a certificate τ is small itself, and the point is a poor guess at the direction.
 */

import type { Point } from "../ipm/point.js";
import type { PointResiduals } from "../ipm/residuals.js";
import type { StandardForm } from "../ipm/standard-form.js";
import { addScaled, dot, setScaled } from "../sparse/vector.js";
import { AugmentedSystem } from "./augmented-system.js";
import { BorderedSystem } from "./bordered-system.js";
import type { ConeExpansion } from "./cone-expansion.js";
import type { Plan } from "./plan.js";
import { Refinement } from "./refinement.js";
import { regularizationShares, regularize, tolerances } from "./regularization.js";

/** One vector for each of the three linear equations. */
interface Terms {
  readonly rows: Float64Array;
  readonly bounds: Float64Array;
  readonly columns: Float64Array;
}

export class NewtonSystem {
  readonly augmented: AugmentedSystem;
  readonly refinement: Refinement;
  private readonly bordered: BorderedSystem;
  /** z/s on the bounds. */
  private readonly ratio: Float64Array;
  private readonly shares: Float64Array;
  private readonly rightSide: Float64Array;
  private readonly solution: Float64Array;
  /** τ b, τ v and τ c. */
  private readonly data: Terms;
  private readonly borderTarget: Float64Array;
  private readonly coneSlack: Float64Array;
  private isRelative = true;

  constructor(
    private readonly form: StandardForm,
    private readonly point: Point,
    private readonly residuals: PointResiduals,
    private readonly expansion: ConeExpansion,
    plan: Plan,
  ) {
    const { rows, columns } = expansion.matrix;
    this.shares = regularizationShares(form, columns);
    this.augmented = new AugmentedSystem(expansion.matrix, plan, expansion.signs);
    this.bordered = new BorderedSystem(this.augmented);
    this.refinement = new Refinement(this.bordered);
    this.ratio = new Float64Array(form.orthant.size);
    this.rightSide = new Float64Array(columns + rows + 1);
    this.solution = new Float64Array(columns + rows + 1);
    this.data = { rows: form.b.slice(), bounds: form.v.slice(), columns: form.c.slice() };
    this.coneSlack = new Float64Array(form.secondOrder.w.length);
    this.borderTarget = new Float64Array(form.v.length);
  }

  /** `boost` multiplies the regularisation. */
  factor(boost: number): void {
    const { point, ratio, residuals, refinement } = this;
    const { diagonal, regularization } = this.augmented;
    const { column } = this.form;
    const { s, z } = point;
    diagonal.fill(0);
    for (let k = 0; k < ratio.length; k++) {
      ratio[k] = z[k] / s[k];
      diagonal[column[k]] += ratio[k];
    }
    this.form.secondOrder.updateScaling(point);
    this.expandCones();
    this.augmented.factor(regularize(point, residuals.mu, this.shares, boost, regularization));
    refinement.tolerance = tolerances(point, residuals);
    this.setBorder();
  }

  /** Puts the cones' current scaling into the augmented system. */
  expandCones(): void {
    this.expansion.update(this.augmented.diagonal);
    this.augmented.loadValues(this.expansion.firstChanging);
  }

  /** Returns the error left in the equations, as a multiple of the tolerance; see `Refinement.solve`. */
  solve(eta: number, target: Float64Array, kappaTarget: number, allowed: number, direction: Point): number {
    const { point, residuals, ratio, rightSide, solution, borderTarget, isRelative } = this;
    const { tau, kappa } = point;
    const { column, sign } = this.form;
    const border = isRelative ? residuals : this.data;
    const last = rightSide.length - 1;

    let wanted = kappaTarget;
    if (isRelative) wanted += eta * (residuals.complementarity + tau * kappa) + dot(point.s, target);
    else wanted += eta * tau * (kappa + residuals.primalValue - residuals.dualValue);
    for (let k = 0; k < ratio.length; k++)
      wanted -= border.bounds[k] * (target[k] + eta * ratio[k] * residuals.bounds[k]);
    this.reduce(eta, residuals, target);
    rightSide[last] = wanted;
    const error = this.refinement.solve(rightSide, solution, allowed);

    this.expansion.fromExpanded(solution);
    const multiple = solution[last];
    const { x, y, s, z } = direction;
    for (let j = 0; j < x.length; j++) x[j] = solution[j];
    for (let i = 0; i < y.length; i++) y[i] = solution[last - y.length + i];
    for (let k = 0; k < ratio.length; k++) {
      s[k] = sign[k] * solution[column[k]] - eta * residuals.bounds[k] - multiple * border.bounds[k];
      z[k] = target[k] + multiple * borderTarget[k] - ratio[k] * s[k];
    }
    // On a cone s is x itself, and the dual equation gives dz more accurately than W⁻² would.
    const { columnStart, rowIndex, values } = this.form.matrix;
    for (let k = ratio.length; k < s.length; k++) {
      const j = column[k];
      let sum = eta * residuals.columns[j] + multiple * border.columns[j];
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) sum -= values[p] * y[rowIndex[p]];
      s[k] = x[j];
      z[k] = sum;
    }
    if (isRelative) {
      addScaled(direction.primal, multiple, point.primal);
      addScaled(direction.dual, multiple, point.dual);
    }
    direction.tau = multiple * tau;
    direction.kappa = kappaTarget / tau - multiple * kappa;
    return error;
  }

  private setBorder(): void {
    const { point, residuals, form, data, borderTarget, ratio, bordered } = this;
    const { column, sign } = form;
    const { tau, kappa } = point;
    const isRelative = !(kappa > tau && residuals.dualValue - residuals.primalValue > 0.5 * kappa);
    this.isRelative = isRelative;
    if (!isRelative) {
      setScaled(data.rows, tau, form.b);
      setScaled(data.bounds, tau, form.v);
      setScaled(data.columns, tau, form.c);
    }
    const border = isRelative ? residuals : data;
    setScaled(borderTarget, isRelative ? -2 : 0, point.z);
    this.reduce(1, border, borderTarget);
    bordered.setColumn(this.rightSide);

    const { e, h } = bordered;
    setScaled(e.subarray(0, border.columns.length), -1, border.columns);
    e.set(border.rows, e.length - border.rows.length);
    // A sum of non-negative terms, which round-off cannot turn negative.
    let pivot = tau * kappa;
    let corner = tau * kappa;
    for (let k = 0; k < ratio.length; k++) {
      e[column[k]] -= sign[k] * ratio[k] * border.bounds[k];
      const ds = sign[k] * h[column[k]] - border.bounds[k] + (isRelative ? point.s[k] : 0);
      pivot += ratio[k] * ds * ds;
      corner += ratio[k] * border.bounds[k] * border.bounds[k];
    }
    this.expansion.toExpanded(e);
    if (form.secondOrder.count > 0) pivot += this.conePivot();
    bordered.pivot = isRelative ? pivot : Math.max(pivot, corner + dot(e, h));
  }

  /** The cones' terms of the τ pivot. */
  private conePivot(): number {
    const { solution, coneSlack, point, form } = this;
    solution.set(this.bordered.h);
    this.expansion.fromExpanded(solution);
    for (let k = form.orthant.size; k < coneSlack.length; k++) {
      coneSlack[k] = solution[form.column[k]] + (this.isRelative ? point.s[k] : 0);
    }
    return form.secondOrder.scaledSquare(coneSlack);
  }

  /** The augmented system's right-hand side, for η times these terms. */
  private reduce(eta: number, { rows, bounds, columns }: Terms, target: Float64Array): void {
    const { ratio, rightSide } = this;
    const { column, sign } = this.form;
    const firstRow = rightSide.length - 1 - rows.length;
    for (let j = 0; j < columns.length; j++) rightSide[j] = eta * columns[j];
    for (let k = 0; k < ratio.length; k++) rightSide[column[k]] -= sign[k] * (target[k] + eta * ratio[k] * bounds[k]);
    for (let k = ratio.length; k < target.length; k++) rightSide[column[k]] -= target[k];
    this.expansion.toExpanded(rightSide);
    for (let i = 0; i < rows.length; i++) rightSide[firstRow + i] = eta * rows[i];
  }
}
