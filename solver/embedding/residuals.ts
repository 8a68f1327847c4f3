/** What a point leaves of the embedding's equations, and the figures that follow from it. */

import { dot, maxNorm } from "../sparse/vector.js";
import type { Point } from "./point.js";
import type { StandardForm } from "./standard-form.js";

export class PointResiduals {
  /** b τ - A x */
  readonly rows: Float64Array;
  /** s + v τ - G x */
  readonly bounds: Float64Array;
  /** c τ - Aᵀy - Gᵀz */
  readonly columns: Float64Array;
  /** The largest of the first two, and of the third. */
  primalNorm = Number.NaN;
  dualNorm = Number.NaN;
  /** c·x and b·y + v·z */
  primalValue = Number.NaN;
  dualValue = Number.NaN;
  /** s·z, and the mean of all products, τ κ included. */
  complementarity = Number.NaN;
  mu = Number.NaN;

  constructor(private readonly form: StandardForm) {
    this.rows = new Float64Array(form.b.length);
    this.bounds = new Float64Array(form.v.length);
    this.columns = new Float64Array(form.c.length);
  }

  update({ x, y, s, z, tau, kappa }: Point): void {
    const { matrix, b, c, v, column, sign, degree } = this.form;
    const { columnStart, rowIndex, values } = matrix;
    const { rows, bounds, columns } = this;
    for (let i = 0; i < rows.length; i++) rows[i] = b[i] * tau;
    for (let j = 0, p = 0; j < columns.length; j++) {
      let sum = c[j] * tau;
      const value = x[j];
      for (const end = columnStart[j + 1]; p < end; p++) {
        sum -= values[p] * y[rowIndex[p]];
        rows[rowIndex[p]] -= values[p] * value;
      }
      columns[j] = sum;
    }
    for (let k = 0; k < bounds.length; k++) {
      bounds[k] = s[k] + (v[k] * tau - sign[k] * x[column[k]]);
      columns[column[k]] -= sign[k] * z[k];
    }
    this.primalNorm = Math.max(maxNorm(rows), maxNorm(bounds));
    this.dualNorm = maxNorm(columns);
    this.primalValue = dot(c, x);
    this.dualValue = dot(b, y) + dot(v, z);
    this.complementarity = dot(s, z);
    this.mu = (this.complementarity + tau * kappa) / (degree + 1);
  }
}
