/**
 * Keeps the augmented system's H diagonal in the presence of cones, whose blocks W⁻² are dense.
 *
 * Write W² = T Θ Tᵀ with Θ diagonal. Then x = T x̂, where x̂ solves the system with the columns A T, the diagonal Θ⁻¹
 * and the right-hand side Tᵀf.
 *
 * With the scaling W = η B of cones/second-order.ts:
 *
 * - A small cone is a dense block: T = B and Θ = η² I. Its columns are replaced by mixtures of themselves.
 * - A large one is diagonal plus low rank. B has the eigenvalues 1 and (w₀ ± |w₁|), the latter two with the unit
 *   vectors q± = (1, ±w₁/|w₁|)/√2. So T = [I q₊ q₋] and Θ = η² diag(I, (w₀ ± |w₁|)² - 1). Its columns stay as they
 *   are, and two more are added at the end. The second has a negative diagonal.
 */

import { rotate, tailNorm } from "../cones/lorentz.js";
import type { SecondOrderCones } from "../cones/second-order.js";
import type { StandardForm } from "../embedding/standard-form.js";
import type { SparseMatrix } from "../sparse/matrix.js";
import { expandedPattern, isLarge } from "./cone-pattern.js";

/** When W is a multiple of I the added columns have no weight. This keeps their diagonal finite. */
const LEAST_WEIGHT = 1e-30;

export class ConeExpansion {
  /** A T, with what the symbolic and the factor need to know of its columns. */
  readonly matrix: SparseMatrix;
  readonly roles: Uint8Array;
  readonly signs: Int8Array;
  /** The first column whose values change with the scaling. */
  readonly firstChanging: number;
  private readonly cones: SecondOrderCones;
  /** w₁/(√2 |w₁|) for the large cones. */
  private readonly axis: Float64Array;
  private readonly part: Float64Array;
  private readonly rowSums: Float64Array;

  constructor(private readonly form: StandardForm) {
    this.cones = form.secondOrder;
    ({
      matrix: this.matrix,
      roles: this.roles,
      signs: this.signs,
      firstChanging: this.firstChanging,
    } = expandedPattern(form));
    this.axis = new Float64Array(this.cones.w.length);
    this.part = new Float64Array(this.cones.w.length);
    this.rowSums = new Float64Array(this.cones.count > 0 ? form.matrix.rows : 0);
  }

  /** Brings A T and the cones' part of `diagonal` up to date with the scaling. */
  update(diagonal: Float64Array): void {
    const { cones, axis, part } = this;
    const { start, w } = cones;
    const { column } = this.form;
    for (let c = 0, added = this.form.matrix.columns; c < cones.count; c++) {
      const head = start[c];
      const end = start[c + 1];
      const inverse = 1 / (cones.eta[c] * cones.eta[c]);
      for (let k = head; k < end; k++) diagonal[column[k]] = inverse;
      if (!isLarge(end - head)) {
        for (let k = head; k < end; k++) {
          for (let l = head; l < end; l++) part[l] = l === k ? 1 : 0;
          rotate(w, 1, 1, part, part, head, end);
          this.setMixture(column[k], head, end);
        }
        continue;
      }
      const tail = tailNorm(w, head, end);
      for (let k = head + 1; k < end; k++) axis[k] = tail > 0 ? (Math.SQRT1_2 * w[k]) / tail : 0;
      const stretch = w[head] + tail;
      for (let sign = 1; sign >= -1; sign -= 2, added++) {
        // (w₀ ± |w₁|)² - 1 without cancellation, since w₀² - |w₁|² = 1.
        const weight = 2 * tail * (sign > 0 ? stretch : 1 / stretch);
        diagonal[added] = (sign * inverse) / Math.max(weight, LEAST_WEIGHT);
        part[head] = Math.SQRT1_2;
        for (let k = head + 1; k < end; k++) part[k] = sign * axis[k];
        this.setMixture(added, head, end);
      }
    }
  }

  /** f becomes Tᵀf. */
  toExpanded(f: Float64Array): void {
    const { cones, axis } = this;
    const { column } = this.form;
    for (let c = 0, added = this.form.matrix.columns; c < cones.count; c++) {
      const head = cones.start[c];
      const end = cones.start[c + 1];
      if (isLarge(end - head)) {
        let along = 0;
        for (let k = head + 1; k < end; k++) along += axis[k] * f[column[k]];
        f[added++] = Math.SQRT1_2 * f[column[head]] + along;
        f[added++] = Math.SQRT1_2 * f[column[head]] - along;
      } else this.rotateColumns(f, head, end);
    }
  }

  /** x̂ becomes T x̂. */
  fromExpanded(x: Float64Array): void {
    const { cones, axis } = this;
    const { column } = this.form;
    for (let c = 0, added = this.form.matrix.columns; c < cones.count; c++) {
      const head = cones.start[c];
      const end = cones.start[c + 1];
      if (isLarge(end - head)) {
        const plus = x[added++];
        const minus = x[added++];
        x[column[head]] += Math.SQRT1_2 * (plus + minus);
        for (let k = head + 1; k < end; k++) x[column[k]] += axis[k] * (plus - minus);
      } else this.rotateColumns(x, head, end);
    }
  }

  private rotateColumns(vector: Float64Array, head: number, end: number): void {
    const { part } = this;
    const { column } = this.form;
    for (let k = head; k < end; k++) part[k] = vector[column[k]];
    rotate(this.cones.w, 1, 1, part, part, head, end);
    for (let k = head; k < end; k++) vector[column[k]] = part[k];
  }

  /** Sets column j of A T to the cone's columns of A, weighted by `part`. */
  private setMixture(j: number, head: number, end: number): void {
    const { part, rowSums, matrix } = this;
    const { columnStart, rowIndex, values } = this.form.matrix;
    for (let k = head; k < end; k++) {
      const member = this.form.column[k];
      for (let p = columnStart[member]; p < columnStart[member + 1]; p++) rowSums[rowIndex[p]] += part[k] * values[p];
    }
    for (let p = matrix.columnStart[j], last = matrix.columnStart[j + 1]; p < last; p++) {
      matrix.values[p] = rowSums[matrix.rowIndex[p]];
      rowSums[matrix.rowIndex[p]] = 0;
    }
  }
}
