/**
 * Pricing: which violation to mend next. It takes the largest squared violation over a weight, which measures the
 * length of the edge that the step would follow. Only the variables that have a violation are kept on a list.
 */

import { NONE } from "../sparse/buckets.js";
import { workFloats, workInts } from "../sparse/work-arrays.js";

export class Pricing {
  readonly weights: Float64Array;
  private readonly squares: Float64Array;
  private readonly list: Int32Array;
  private readonly isListed: Uint8Array;
  count = 0;

  constructor(variables: number) {
    this.weights = workFloats(variables).fill(1);
    this.squares = workFloats(variables);
    this.list = workInts(variables);
    this.isListed = new Uint8Array(variables);
  }

  clear(): void {
    for (let n = 0; n < this.count; n++) this.isListed[this.list[n]] = 0;
    this.count = 0;
  }

  /** Records a variable's violation. One within the tolerance counts as 0. */
  note(j: number, violation: number, tolerance: number): void {
    if (violation <= tolerance) {
      this.squares[j] = 0;
      return;
    }
    this.squares[j] = violation * violation;
    if (this.isListed[j]) return;
    this.isListed[j] = 1;
    this.list[this.count++] = j;
  }

  /** NONE if there is no violation. */
  choose(): number {
    const { list, squares, weights } = this;
    let best = NONE;
    let score = 0;
    let kept = 0;
    for (let n = 0; n < this.count; n++) {
      const j = list[n];
      if (squares[j] === 0) {
        this.isListed[j] = 0;
        continue;
      }
      list[kept++] = j;
      if (squares[j] <= score * weights[j]) continue;
      best = j;
      score = squares[j] / weights[j];
    }
    this.count = kept;
    return best;
  }
}
