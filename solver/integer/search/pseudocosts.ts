/**
 * What branching on each variable has done so far. A pseudocost (Bénichou and others 1971) is the mean rise of the bound
 * for each unit that a branch moved the variable. All are by the side that the branch tightens.
 */

import { FLOAT_ZERO } from "../../sparse/floats.js";
import { workFloats } from "../../sparse/work-arrays.js";
import { columnOf, isUpperSide, lowerSide, sideOf, upperSide } from "../propagation/sides.js";

export class Pseudocosts {
  readonly counts: Float64Array;
  private readonly gains: Float64Array;
  /** How often the branch was tried, how often it failed, and how many bounds followed from it. */
  private readonly trials: Float64Array;
  private readonly failures: Float64Array;
  private readonly inferences: Float64Array;
  private readonly total = { counts: 0, gains: FLOAT_ZERO, trials: 0, failures: 0, inferences: 0 };

  constructor(columns: number) {
    [this.counts, this.gains, this.trials, this.failures, this.inferences] = [0, 0, 0, 0, 0].map(() =>
      workFloats(2 * columns),
    );
  }

  /** For a smaller problem, whose column k was `columns[k]`. What is inherited counts as one observation. */
  inheritedBy(columns: Int32Array): Pseudocosts {
    const heir = new Pseudocosts(columns.length);
    for (let side = 0; side < 2 * columns.length; side++) {
      const own = sideOf(columns[columnOf(side)], isUpperSide(side));
      if (this.counts[own] > 0) heir.noteGain(side, this.cost(own));
    }
    return heir;
  }

  /** A gain on a bound that was not finite says nothing. */
  noteGain(side: number, gainPerUnit: number): void {
    if (!Number.isFinite(gainPerUnit)) return;
    this.counts[side]++;
    this.gains[side] += Math.max(0, gainPerUnit);
    this.total.counts++;
    this.total.gains += Math.max(0, gainPerUnit);
  }

  noteTrial(side: number, inferences: number, hasFailed: boolean): void {
    this.trials[side]++;
    this.inferences[side] += inferences;
    this.failures[side] += +hasFailed;
    this.total.trials++;
    this.total.inferences += inferences;
    this.total.failures += +hasFailed;
  }

  get meanCost(): number {
    return this.total.gains / (this.total.counts || 1);
  }

  cost(side: number): number {
    return this.counts[side] > 0 ? this.gains[side] / this.counts[side] : this.meanCost;
  }

  /** Whether each branch has been seen this often, in what it gains or in that it fails. */
  isReliable(j: number, observations: number): boolean {
    const { counts, failures } = this;
    return (
      Math.min(counts[lowerSide(j)] + failures[lowerSide(j)], counts[upperSide(j)] + failures[upperSide(j)]) >=
      observations
    );
  }

  /**
   * Hybrid branching (Achterberg and Berthold 2009). The product of the two gains decides. Where that says little, as it
   * does with no objective, a part in conflicts does, and then failures and inferences. Each is set against its mean. That of the
   * gains is given, since trials move it while the scores of one node are being compared.
   */
  score(j: number, downGain: number, upGain: number, conflictShare: number, meanCost = this.meanCost): number {
    const { total, trials } = this;
    const mean = meanCost || 1;
    const product = (down: number, up: number): number => Math.max(down, LEAST_FACTOR) * Math.max(up, LEAST_FACTOR);
    const rate = (sums: Float64Array, all: number, side: number): number =>
      trials[side] > 0 && all > 0 ? (sums[side] / trials[side]) * (total.trials / all) : 1;
    const both = (sums: Float64Array, all: number): number =>
      product(rate(sums, all, lowerSide(j)), rate(sums, all, upperSide(j)));
    return (
      saturated(product(downGain / mean, upGain / mean)) +
      CONFLICT_WEIGHT * saturated(conflictShare) +
      TIE_WEIGHT * (saturated(both(this.failures, total.failures)) + saturated(both(this.inferences, total.inferences)))
    );
  }
}

/** A branch that gains nothing must not hide what the other gains. */
const LEAST_FACTOR = 1e-4;
const CONFLICT_WEIGHT = 1e-2;
const TIE_WEIGHT = 1e-4;

function saturated(ratio: number): number {
  return ratio / (1 + ratio);
}
