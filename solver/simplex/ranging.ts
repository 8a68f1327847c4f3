/**
 * Sensitivity ranges: how far one cost, or one bound, may move while the optimal basis stays optimal. Each is a ratio
 * test. A cost moves the reduced costs along its variable's pivot row, and a bound moves the values along its column.
 */

import { type Scaled, scale } from "../presolve/scaling.js";
import type { ConicProblem, Pair, Vertex } from "../problem/problem.js";
import { NONE } from "../sparse/buckets.js";
import { ROUND_OFF } from "../sparse/round-off.js";
import type { Work } from "../work/work.js";
import { BoundedForm } from "./bounded-form.js";
import { crossover } from "./crossover.js";
import { Tableau } from "./tableau.js";

export interface Range {
  readonly low: number;
  readonly high: number;
}

/** An entry smaller than this is round-off, and ends no range. */
const LEAST_ENTRY = 1e-9;

export class Ranging {
  constructor(
    private readonly scaled: Scaled,
    private readonly tableau: Tableau,
  ) {}

  /** The range of column j's cost. */
  cost(j: number): Range {
    const { tableau, scaled } = this;
    const { x, z, place, row, form } = tableau;
    let [fall, rise] = [Infinity, Infinity];
    /** The reduced cost of k changes at this rate with the cost, and must keep the sign that k's bound needs. */
    const keepSign = (k: number, rate: number): void => {
      if (form.lower[k] === form.upper[k] || Math.abs(rate) < LEAST_ENTRY) return;
      for (const direction of [-1, 1]) {
        if (x[k] === (direction * rate > 0 ? form.lower[k] : form.upper[k])) continue;
        const room = Math.max(0, -z[k] / (direction * rate));
        if (direction > 0) rise = Math.min(rise, room);
        else fall = Math.min(fall, room);
      }
    };
    if (place[j] === NONE) keepSign(j, 1);
    else {
      tableau.btran(j);
      tableau.price();
      for (const k of row.indices.subarray(0, row.count)) keepSign(k, -row.values[k]);
    }
    return around(form.cost[j], fall, rise, scaled.objectiveUnit / form.unit[j]);
  }

  /** The range of the bound that variable k is at, or else of its nearer bound. The rows' variables follow the columns. */
  bound(k: number): Range {
    const { tableau } = this;
    const { x, place, column, heading } = tableau;
    const { lower, upper } = tableau.form;
    const unit = this.tableau.form.unit[k];
    if (lower[k] === -Infinity && upper[k] === Infinity) return { low: -Infinity, high: Infinity };
    const isEquality = lower[k] === upper[k];
    const isUpper = upper[k] - x[k] <= x[k] - lower[k];
    if (place[k] !== NONE) {
      if (isEquality) return around(lower[k], 0, 0, unit);
      return isUpper
        ? around(Math.min(x[k], upper[k]), 0, Infinity, unit)
        : around(Math.max(x[k], lower[k]), Infinity, 0, unit);
    }
    // A bound cannot pass the other bound of its own range.
    const width = isEquality ? Infinity : upper[k] - lower[k];
    let [fall, rise] = isUpper ? [width, Infinity] : [Infinity, width];
    tableau.ftran(k);
    for (const at of column.indices.subarray(0, column.count)) {
      const rate = -column.values[at];
      if (Math.abs(rate) < LEAST_ENTRY) continue;
      const j = heading[at];
      const [above, below] = [Math.max(0, upper[j] - x[j]), Math.max(0, x[j] - lower[j])];
      rise = Math.min(rise, (rate > 0 ? above : below) / Math.abs(rate));
      fall = Math.min(fall, (rate > 0 ? below : above) / Math.abs(rate));
    }
    return around(x[k], fall, rise, unit);
  }
}

/** An end that cancels to round-off is 0. */
function around(value: number, fall: number, rise: number, unit: number): Range {
  const end = (move: number) => (Math.abs(value + move) <= ROUND_OFF * Math.abs(value) ? 0 : (value + move) * unit);
  return { low: end(-fall), high: end(rise) };
}

/** For an optimal vertex of a minimisation. Without its `basis`, crossover finds one. Undefined if that fails. */
export function* rangingAt(
  problem: ConicProblem,
  optimum: Pair & { readonly basis?: Int8Array },
): Work<Ranging | undefined> {
  const vertex = optimum.basis ? (optimum as Vertex) : yield* crossover(problem, optimum);
  if (!vertex) return undefined;
  const scaled = scale(problem);
  const form = new BoundedForm(scaled);
  const { basis } = vertex;
  const x = form.lower.map((lower, j) => {
    const bound = basis[j] > 0 ? form.upper[j] : lower;
    // A huge bound was left out of the solve, so its variable stands where the solver put it.
    const value = j < vertex.x.length ? vertex.x[j] / form.unit[j] : bound;
    return Number.isFinite(value) ? value : 0;
  });
  const basic = [...basis.keys()].filter((j) => basis[j] === 0);
  const tableau = new Tableau(form);
  tableau.x.set(x);
  yield* tableau.setBasic(basic);
  tableau.solvePrimal(2);
  tableau.solveDual(2);
  return new Ranging(scaled, tableau);
}
