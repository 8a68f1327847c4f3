/**
 * The bound-flipping ratio test of the dual simplex method (Fourer 1994; Koberstein 2005). The dual objective is piecewise
 * linear along the step, with a breakpoint where each reduced cost changes sign. A variable with two bounds can pass its
 * breakpoint by flipping to the other, which uses up some of the leaving variable's violation. The step goes on while
 * any is left. Breakpoints within a tolerance of each other count as a group, from which the largest pivot is taken.
 */

import { NONE } from "../sparse/buckets.js";
import { workFloats, workInts } from "../sparse/work-arrays.js";
import type { Tableau } from "./tableau.js";

/** A smaller entry is taken for 0. */
const LEAST_PIVOT = 1e-9;
/** The step is shortened to an earlier group rather than take a pivot below this share of the largest that it passed. */
const STABLE_SHARE = 0.1;

export class BoundFlipping {
  /** After `choose`, the first `flipCount` of these flip. */
  readonly variables: Int32Array;
  flipCount = 0;
  /** For each candidate: its pivot's size, and how far its reduced cost is from changing sign. */
  private readonly rates: Float64Array;
  private readonly rooms: Float64Array;
  /** For each group: where it starts, and its candidate with the largest pivot. */
  private readonly groupStart: Int32Array;
  private readonly groupBest: Int32Array;

  constructor(private readonly tableau: Tableau) {
    const { length } = tableau.x;
    [this.variables, this.groupStart, this.groupBest] = [0, 0, 0].map(() => workInts(length));
    this.rates = workFloats(length);
    this.rooms = workFloats(length);
  }

  /**
   * The entering variable for the current row, whose variable must move by `violation` in `direction`. NONE if it falls
   * short by more than `tolerance` even when all have flipped.
   */
  choose(direction: number, violation: number, tolerance: number): number {
    const { variables, rates, rooms, groupStart, groupBest } = this;
    const { lower, upper, dualTolerance } = this.tableau.form;
    const count = this.nearest(this.gather(direction), violation);
    let taken = 0;
    let groups = 0;
    let left = violation;
    let largest = 0;
    while (taken < count && left > 0) {
      let reach = Infinity;
      for (let n = taken; n < count; n++) {
        const room = rooms[n] + dualTolerance[variables[n]];
        if (room < reach * rates[n]) reach = room / rates[n];
      }
      let best = taken;
      groupStart[groups] = taken;
      for (let n = taken; n < count; n++) {
        if (rooms[n] / rates[n] > reach) continue;
        this.swap(n, taken);
        left -= rates[taken] * (upper[variables[taken]] - lower[variables[taken]]);
        if (rates[taken] > rates[best]) best = taken;
        taken++;
      }
      groupBest[groups++] = best;
      largest = Math.max(largest, rates[best]);
    }
    this.tableau.operations += count * groups;
    if (left > tolerance || groups === 0) return NONE;
    let group = groups - 1;
    while (rates[groupBest[group]] < Math.min(1, STABLE_SHARE * largest)) group--;
    this.flipCount = groupStart[group];
    return variables[groupBest[group]];
  }

  /** Lists the variables whose reduced cost moves towards the wrong sign, and returns their number. */
  private gather(direction: number): number {
    const { variables, rates, rooms } = this;
    const { x, z, row } = this.tableau;
    const { lower, upper } = this.tableau.form;
    const { indices, values } = row;
    let count = 0;
    for (let n = 0; n < row.count; n++) {
      const j = indices[n];
      const rate = direction * values[j];
      // Written without a branch, which the processor could not predict.
      variables[count] = j;
      count += (+(rate > LEAST_PIVOT) & +(x[j] !== lower[j])) | (+(rate < -LEAST_PIVOT) & +(x[j] !== upper[j]));
    }
    for (let n = 0; n < count; n++) {
      const j = variables[n];
      rates[n] = Math.abs(values[j]);
      rooms[n] = Math.max(0, direction * values[j] > 0 ? -z[j] : z[j]);
    }
    return count;
  }

  /** Brings to the front enough of the nearest breakpoints to end the step, by tenfold strides. Returns their number. */
  private nearest(count: number, violation: number): number {
    const { variables, rates, rooms } = this;
    const { lower, upper, dualTolerance } = this.tableau.form;
    let taken = 0;
    let left = violation;
    while (taken < count && left > 0) {
      let reach = Infinity;
      for (let n = taken; n < count; n++) {
        const room = rooms[n] + dualTolerance[variables[n]];
        if (room < reach * rates[n]) reach = room / rates[n];
      }
      reach *= 10;
      for (let n = taken; n < count; n++) {
        if (rooms[n] > reach * rates[n]) continue;
        left -= rates[n] * (upper[variables[n]] - lower[variables[n]]);
        this.swap(n, taken++);
      }
      this.tableau.operations += 2 * count;
    }
    return taken;
  }

  private swap(a: number, b: number): void {
    const { variables, rates, rooms } = this;
    const variable = variables[a];
    const rate = rates[a];
    const room = rooms[a];
    variables[a] = variables[b];
    rates[a] = rates[b];
    rooms[a] = rooms[b];
    variables[b] = variable;
    rates[b] = rate;
    rooms[b] = room;
  }
}
