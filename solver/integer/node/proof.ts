/**
 * What the relaxation's multipliers prove, as one constraint on the variables (Witzig, Berthold and Heinz 2017). For any
 * y, the objective equals z·x with z = c - [A -I]ᵀy. With each row's variable at its most favourable limit, z·x ≤ cutoff
 * must hold for every plan worth finding, anywhere in the tree. With c = 0 the same is a proof of infeasibility.
 *
 * A node is dropped only when its bounds break such a constraint. So no error in the simplex method can lose a plan.
 */

import { INTEGRALITY } from "../../problem/integer.js";
import { addTransposedProduct } from "../../sparse/matrix.js";
import { ROUND_OFF } from "../../sparse/round-off.js";
import { maxNorm } from "../../sparse/vector.js";
import type { Domain } from "../propagation/domain.js";
import { LARGEST_BOUND } from "../propagation/rows.js";
import { type Constraint, sideOf } from "../propagation/trail.js";
import type { Relaxation } from "./relaxation.js";

/** In a proof of infeasibility, a coefficient below this share of the largest multiplier is round-off. */
const NOISE = 1e-11;

export class Proof implements Constraint {
  readonly sides: Int32Array;
  readonly sizes: Float64Array;
  readonly from = 0;
  to = 0;
  limit = 0;
  /** The part of z·x that no bound of the node affects, and the least that the whole can be there. */
  constant = 0;
  bound = -Infinity;
  private gross = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly domain: Domain,
  ) {
    this.sides = new Int32Array(domain.isInteger.length);
    this.sizes = new Float64Array(domain.isInteger.length);
  }

  /** From fresh reduced costs. Returns whether the node's bound is past the cutoff. */
  fromDuals(cutoff: number): boolean {
    const { tableau, scaled } = this.relaxation;
    this.collect(tableau.z, tableau.form.dualTolerance, (scaled.problem.constant ?? 0) * scaled.objectiveUnit);
    this.limit = cutoff - this.constant;
    return this.bound > cutoff;
  }

  /** From the row that the dual simplex method could not mend. Returns whether that proves the node infeasible. */
  fromRow(): boolean {
    const { tableau, simplex } = this.relaxation;
    const y = simplex.infeasibilityProof;
    const z = new Float64Array(tableau.z.length);
    addTransposedProduct(tableau.form.matrix, y, -1, z);
    tableau.operations += tableau.form.matrix.values.length;
    this.collect(z, new Float64Array(z.length).fill(NOISE * maxNorm(y)), 0);
    this.limit = -this.constant;
    return this.bound > ROUND_OFF * this.gross;
  }

  /** A coefficient within its tolerance that points to no bound is taken at the variable's present value. */
  private collect(z: Float64Array, tolerances: Float64Array, offset: number): void {
    const { sides, sizes } = this;
    const { tableau, scaled } = this.relaxation;
    const { lower, upper } = tableau.form;
    const { bounds, rootBounds } = this.domain;
    let [constant, terms, gross, count] = [offset, 0, 0, 0];
    for (let j = 0; j < z.length; j++) {
      if (z[j] === 0) continue;
      const isRow = j >= sides.length;
      const side = sideOf(j, z[j] < 0);
      const limit = isRow ? (z[j] > 0 ? lower[j] : upper[j]) : rootBounds[side];
      const isNoise = !Number.isFinite(limit) && Math.abs(z[j]) <= tolerances[j];
      if (isRow || isNoise) {
        const term = z[j] * (isNoise ? tableau.x[j] : limit) * scaled.objectiveUnit;
        constant += term;
        gross += Math.abs(term);
        continue;
      }
      sides[count] = side;
      sizes[count] = (Math.abs(z[j]) * scaled.objectiveUnit) / scaled.primalUnit[j];
      terms += sizes[count] * bounds[side];
      gross += Math.abs(sizes[count++] * bounds[side]);
    }
    tableau.operations += 4 * z.length;
    [this.to, this.constant, this.bound, this.gross] = [count, constant, constant + terms, gross];
  }

  /** To keep after the relaxation has moved on. */
  copy(): Bounding {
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
export interface Bounding extends Pick<Proof, "sides" | "sizes" | "to" | "constant" | "bound"> {
  readonly at?: Float64Array;
}

/**
 * Reduced-cost fixing (Dantzig, Fulkerson and Johnson 1954): an integer cannot move so far from its bound that the proof
 * would pass the cutoff. Calls `tighten` for each bound that this improves.
 */
export function fixByReducedCosts(
  { sides, sizes, to, bound, at }: Bounding,
  { bounds, rootBounds, isInteger }: Domain,
  cutoff: number,
  tighten: (side: number, value: number) => void,
): void {
  const room = cutoff - bound;
  if (!(room >= 0 && room < Infinity)) return;
  const known = at ? rootBounds : bounds;
  for (let p = 0; p < to; p++) {
    const side = sides[p];
    if (!isInteger[side >> 1]) continue;
    const value = -((at ? at[p] : bounds[side]) + Math.floor(room / sizes[p] + INTEGRALITY));
    if (value > known[side ^ 1] && Math.abs(value) < LARGEST_BOUND) tighten(side ^ 1, value);
  }
}
