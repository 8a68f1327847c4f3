/** The square root L of a covariance, L Lᵀ, by Cholesky's method with pivoting. It may be singular, and L then has fewer columns. */

import type { Face } from "./set.js";

/** What is left of a variance is 0 below this share of it, and proves the matrix indefinite below minus the second. */
const NO_VARIANCE = 1e-12;
const NEGATIVE_VARIANCE = 1e-9;
/** A point lies in the span of L if it misses that by less than this share of a standard deviation. */
const IN_SPAN = 1e-6;

export class Root {
  readonly columns: number[][] = [];
  readonly isSemidefinite: boolean;
  readonly deviations: number[];
  /** The row of each column's pivot. Earlier pivots' rows are 0 in it. */
  private readonly pivots: number[] = [];

  constructor(covariance: readonly (readonly number[])[]) {
    const rest = covariance.map((row) => [...row]);
    const variances = covariance.map((row, k) => Math.abs(row[k]));
    const shareLeft = (k: number): number => (variances[k] > 0 ? rest[k][k] / variances[k] : 0);
    while (true) {
      const pivot = variances.reduce((best, _, k) => (shareLeft(k) > shareLeft(best) ? k : best), 0);
      if (!(shareLeft(pivot) > NO_VARIANCE)) break;
      const size = Math.sqrt(rest[pivot][pivot]);
      const column = rest[pivot].map((value) => value / size);
      for (const [i, row] of rest.entries()) {
        for (let k = 0; k < row.length; k++) row[k] = i === pivot || k === pivot ? 0 : row[k] - column[i] * column[k];
      }
      this.columns.push(column);
      this.pivots.push(pivot);
    }
    const deviations = variances.map(Math.sqrt);
    this.deviations = deviations;
    this.isSemidefinite = rest.every((row, i) =>
      row.every((value, k) => Math.abs(value) <= NEGATIVE_VARIANCE * deviations[i] * deviations[k]),
    );
  }

  /** L u */
  times(u: readonly number[]): number[] {
    return this.deviations.map((_, k) => this.columns.reduce((sum, column, r) => sum + column[k] * u[r], 0));
  }

  /** The norm of the u with L u = point, or Infinity if there is none. */
  distanceOf(point: readonly number[]): number {
    const rest = [...point];
    let squares = 0;
    for (const [r, column] of this.columns.entries()) {
      const u = rest[this.pivots[r]] / column[this.pivots[r]];
      squares += u * u;
      for (const [k, value] of column.entries()) rest[k] -= u * value;
    }
    return rest.every((value, k) => Math.abs(value) <= IN_SPAN * this.deviations[k]) ? Math.sqrt(squares) : Infinity;
  }

  /** A basis of the directions n with Lᵀn = 0, by back substitution. */
  flatFaces(): Face[] {
    const { columns, pivots, deviations } = this;
    const free = [...deviations.keys()].filter((k) => !pivots.includes(k));
    return free.map((own) => {
      const normal = deviations.map((_, k) => +(k === own));
      for (let r = columns.length - 1; r >= 0; r--) {
        const sum = innerProduct(columns[r], normal);
        if (Math.abs(sum) > NO_VARIANCE * deviations[own]) normal[pivots[r]] = -sum / columns[r][pivots[r]];
      }
      return { normal, isFlat: true };
    });
  }
}

export function innerProduct(a: readonly number[], b: readonly number[]): number {
  return a.reduce((sum, value, k) => sum + value * b[k], 0);
}

/** The mean of d dᵀ over the points. */
export function secondMoments(points: readonly (readonly number[])[]): number[][] {
  const [first] = points;
  return first.map((_, i) =>
    first.map((_, k) => points.reduce((sum, point) => sum + point[i] * point[k], 0) / points.length),
  );
}
