/**
 * Second-order cones for outer approximation. A rotated cone 2 u v ≥ |w|² is lifted to Σ sᵢ ≤ v with 2 u sᵢ ≥ wᵢ², and each of
 * those small cones has the tangents sᵢ ≥ γ wᵢ - γ² u / 2. A few of them for each member stand for exponentially many tangents
 * of the whole cone (Vielma, Dunning, Huchette and Lubin 2017). A plain cone t ≥ |w| is the case u = t / 2, v = t.
 */

import { type IntegerProblem, type Row, violationOf, withColumns, withRows } from "../problem/integer.js";
import type { RotatedProblem } from "../problem/problem.js";
import { conesOf, normOver } from "../verify/cones.js";

/** A member that is a smaller share of the tail's norm gets no tangent, which would say no more than sᵢ ≥ 0. */
const LEAST_SHARE = 1e-5;
/** A head counts as at least this share of the tail's norm, so that one at 0 gives a tangent of finite slope. */
const LEAST_HEAD = 1e-2;
/** The tangents that are left out for being violated too little account for at most this share of a cone's violation. */
const OVERLOOKED = 0.2;

interface Cone {
  /** The columns of the heads, which are one for a plain cone. u is `weight` times its column. */
  readonly u: number;
  readonly v: number;
  readonly weight: number;
  readonly tail: readonly number[];
  /** The column of each sᵢ. A tail of one member needs none, and has v here. */
  readonly above: readonly number[];
  /** A typical γ, which says how the units of u and v compare. */
  readonly balance: number;
}

export class LiftedCones {
  /** With rows in place of its cones. Its columns are the given problem's, and then the sᵢ. */
  readonly problem: IntegerProblem;

  private readonly cones: Cone[] = [];

  /** `duals` are the reduced costs at the relaxation's optimum. Their tangents give the linear problem the same optimum. */
  constructor(given: IntegerProblem & RotatedProblem, duals: Float64Array) {
    const rows: Row[] = [];
    const columnLower = given.columnLower.slice();
    let columns = given.matrix.columns;
    for (const { heads, tail } of conesOf(given)) {
      const [u, v = u] = heads;
      const norm = normOver(tail, duals);
      const slope = u === v ? 2 : norm / duals[v];
      const balance = slope > LEAST_SHARE && slope < 1 / LEAST_SHARE ? slope : Math.SQRT2;
      const above = tail.length === 1 ? [v] : tail.map(() => columns++);
      const cone = { u, v, weight: u === v ? 0.5 : 1, tail, above, balance };
      this.cones.push(cone);
      columnLower[u] = columnLower[v] = 0;
      if (tail.length !== 1) rows.push({ columns: [v, ...above], values: [-1, ...above.map(() => 1)], upper: 0 });
      for (const share of new Set([1, 1 / Math.sqrt(tail.length)])) {
        for (const k of tail.keys()) rows.push(tangent(cone, k, share * balance), tangent(cone, k, -share * balance));
      }
      if (tail.length > 1) for (const row of tangentsAlong(cone, duals, -norm, balance)) rows.push(row);
    }
    const linear = { ...given, columnLower, cones: [], rotatedCones: [] };
    this.problem = withRows(withColumns(linear, columns - given.matrix.columns, 0), rows);
  }

  /** For each cone that x is outside of by this share of its tail's norm, tangents that cut x off. */
  tangentsAt(x: Float64Array, tolerance: number): Row[] {
    return this.cones.flatMap((cone) => {
      const { tail, balance } = cone;
      const [u, v, norm] = [Math.max(0, cone.weight * x[cone.u]), Math.max(0, x[cone.v]), normOver(tail, x)];
      if (!(Math.sqrt(2 * u * v) < (1 - tolerance) * norm)) return [];
      // The deepest cut has γ² = 2 v / u, and every γ from 2 v / |w| to |w| / u cuts.
      const [safeU, safeV] = [Math.max(u, (LEAST_HEAD * norm) / balance), Math.max(v, LEAST_HEAD * norm * balance)];
      const slope =
        cone.u === cone.v ? 2 : Math.min(Math.max(Math.sqrt((2 * safeV) / safeU), (2 * v) / norm), norm / u);
      const least = (OVERLOOKED * (slope * norm - (slope * slope * u) / 2 - v)) / tail.length;
      return tangentsAlong(cone, x, norm, slope).filter((row) => violationOf(row, x) > least);
    });
  }
}

/** Where the cone's tail points along `vector` / `length`. */
function tangentsAlong(cone: Cone, vector: Float64Array, length: number, slope: number): Row[] {
  return cone.tail.flatMap((j, k) => {
    const share = vector[j] / length;
    return Math.abs(share) >= LEAST_SHARE ? [tangent(cone, k, share * slope)] : [];
  });
}

/** A plain cone with one member has u, v and s in one column. */
function tangent({ u, weight, tail, above }: Cone, k: number, slope: number): Row {
  const drop = (weight * slope * slope) / 2;
  return above[k] === u
    ? { columns: [tail[k], u], values: [slope, -drop - 1], upper: 0 }
    : { columns: [tail[k], u, above[k]], values: [slope, -drop, -1], upper: 0 };
}
