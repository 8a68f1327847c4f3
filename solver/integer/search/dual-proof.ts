/**
 * A dual proof: what the relaxation's multipliers prove, as one constraint on the variables (Witzig, Berthold and Heinz 2017). For any
 * y, the objective equals z·x with z = c - [A -I]ᵀy. With each row's variable at its most favourable bound, z·x ≤ cutoff
 * must hold for every improving solution, anywhere in the tree. With c = 0 the same is a proof of infeasibility.
 *
 * A node is dropped only when its bounds break such a constraint. z is computed afresh from y, and the constraint is
 * relaxed by its round-off (Neumaier and Shcherbina 2004). So no error in the simplex method can lose a solution.
 */

import { INTEGRALITY, ROUNDED_DATA, reachOf } from "../../problem/integer.js";
import { FLOAT_ZERO } from "../../sparse/floats.js";
import { LAST_PLACE, ROUND_OFF } from "../../sparse/round-off.js";
import { workFloats, workInts } from "../../sparse/work-arrays.js";
import type { Domain } from "../propagation/domain.js";
import { LARGEST_BOUND } from "../propagation/linear-propagator.js";
import { columnOf, lowerSide, opposite, sideOf, upperSide } from "../propagation/sides.js";
import type { Constraint } from "../propagation/trail.js";
import type { Relaxation } from "./relaxation.js";

/** The error of a sum, as a share of its terms' magnitudes. */
const SUM_ERROR = 5 * LAST_PLACE;

export class DualProof implements Constraint {
  readonly sides: Int32Array;
  readonly sizes: Float64Array;
  readonly from = 0;
  to = 0;
  rhs = FLOAT_ZERO;
  /** The part of z·x that no bound of the node affects, less all round-off; and the least that the whole can be there. */
  constant = FLOAT_ZERO;
  bound = -Infinity;
  /** Σ |y a x| over the continuous variables. */
  private continuousTerms = FLOAT_ZERO;
  private y = workFloats(0);

  constructor(
    private readonly relaxation: Relaxation,
    private readonly domain: Domain,
  ) {
    this.sides = workInts(domain.isInteger.length);
    this.sizes = workFloats(domain.isInteger.length);
  }

  /** From fresh duals. Returns whether the node's bound is past the cutoff. */
  fromDuals(cutoff: number): boolean {
    this.collect(this.relaxation.tableau.z.subarray(this.sides.length), 1);
    this.rhs = cutoff - this.constant;
    return this.bound > cutoff;
  }

  /** From the row that the dual simplex method could not mend. Returns whether that proves the node infeasible. */
  fromRow(): boolean {
    this.collect(this.relaxation.simplex.farkasCertificate, 0);
    const margin = ROUNDED_DATA * this.continuousTerms;
    this.rhs = margin - this.constant;
    return this.bound > margin;
  }

  /** The bound is -Infinity if a coefficient that is more than round-off points to no bound. */
  private collect(multipliers: Float64Array, costWeight: 0 | 1): void {
    const { sides, sizes } = this;
    const { tableau, program, objectiveUnit } = this.relaxation;
    const { cost, unit: primalUnit, matrix } = tableau.form;
    const { columnStart, rowIndex, values } = matrix;
    const { bounds, rootBounds, isInteger } = this.domain;
    if (this.y.length !== multipliers.length) this.y = workFloats(multipliers.length);
    const { y } = this;
    let constant = costWeight * this.relaxation.constant;
    let gross = Math.abs(constant);
    let largest = 0;
    for (let i = 0; i < y.length; i++) {
      const rhs = multipliers[i] > 0 ? program.rowLower[i] : program.rowUpper[i];
      y[i] = Number.isFinite(rhs) ? multipliers[i] : 0;
      if (y[i] === 0) continue;
      constant += y[i] * rhs * objectiveUnit;
      gross += Math.abs(y[i] * rhs * objectiveUnit);
      largest = Math.max(largest, Math.abs(y[i]));
    }
    let terms = 0;
    let error = 0;
    let continuousTerms = 0;
    let count = 0;
    for (let j = 0; j < sides.length; j++) {
      let z = costWeight * cost[j];
      let size = Math.abs(z);
      for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
        const term = values[p] * y[rowIndex[p]];
        z -= term;
        size += Math.abs(term);
      }
      if (size === 0) continue;
      const unit = objectiveUnit / primalUnit[j];
      const side = sideOf(j, z < 0);
      const x = tableau.x[j] * primalUnit[j];
      if (!isInteger[j]) continuousTerms += size * unit * Math.abs(x);
      const isNoise =
        Math.abs(z) <= SUM_ERROR * size ||
        (rootBounds[side] < -LARGEST_BOUND && Math.abs(z) <= ROUND_OFF * Math.max(size, largest));
      const reach = reachOf(rootBounds[lowerSide(j)], -rootBounds[upperSide(j)], x);
      error += (SUM_ERROR * size + (isNoise ? Math.abs(z) : 0)) * unit * reach;
      if (isNoise) continue;
      sides[count] = side;
      sizes[count] = Math.abs(z) * unit;
      terms += sizes[count] * bounds[side];
      if (bounds[side] > -Infinity) gross += Math.abs(sizes[count] * bounds[side]);
      count++;
    }
    tableau.operations += 4 * tableau.z.length + columnStart[sides.length];
    this.constant = constant - error - SUM_ERROR * gross;
    // NaN, from a basis that has broken down, proves nothing.
    this.bound = Number.isNaN(this.constant + terms) ? -Infinity : this.constant + terms;
    this.to = count;
    this.continuousTerms = continuousTerms;
  }

  /** To keep after the relaxation has moved on. */
  copy(): BoundProof {
    const { to, constant, bound } = this;
    const sides = this.sides.slice(0, to);
    return {
      sides,
      sizes: this.sizes.slice(0, to),
      to,
      constant,
      bound,
      at: Float64Array.from(sides, (side) => this.domain.bounds[side]),
    };
  }
}

/** A proof of a bound, with the value that each of its sides had. */
export interface BoundProof extends Pick<DualProof, "sides" | "sizes" | "to" | "constant" | "bound"> {
  readonly at?: Float64Array;
}

/**
 * Reduced-cost fixing (Dantzig, Fulkerson and Johnson 1954): an integer cannot move so far from its bound that the proof
 * would pass the cutoff. Calls `tighten` for each bound that this improves.
 */
export function fixByReducedCosts(
  { sides, sizes, to, bound, at }: BoundProof,
  { bounds, rootBounds, isInteger }: Domain,
  cutoff: number,
  tighten: (side: number, value: number) => void,
): void {
  const room = cutoff - bound;
  if (!(room >= 0 && room < Infinity)) return;
  const known = at ? rootBounds : bounds;
  for (let p = 0; p < to; p++) {
    const side = sides[p];
    if (!isInteger[columnOf(side)]) continue;
    const value = -((at ? at[p] : bounds[side]) + Math.floor(room / sizes[p] + INTEGRALITY));
    if (value > known[opposite(side)] && Math.abs(value) < LARGEST_BOUND) tighten(opposite(side), value);
  }
}
