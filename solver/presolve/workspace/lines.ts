/** The rows, or the columns, of a problem in presolve: their bounds, and their entries as doubly linked lists. */

import { NONE } from "../../sparse/buckets.js";
import { grown } from "../../sparse/vector.js";
import { workCopy, workFloats, workInts } from "../../sparse/work-arrays.js";

export class Lines {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** How far round-off may have moved each line's bounds. Only a MILP's presolve makes use of it. */
  readonly error: Float64Array;
  readonly alive: Uint8Array;
  /** How many are alive. */
  count: number;
  readonly length: Int32Array;
  /** The first entry of each line. */
  readonly first: Int32Array;
  /** Of each entry: its line, and its neighbours there. */
  line: Int32Array;
  next: Int32Array;
  private previous: Int32Array;
  /** The lines that changed since the rules last saw them. */
  private changed: number[] = [];
  private readonly isChanged: Uint8Array;

  constructor(lower: Float64Array, upper: Float64Array, capacity: number) {
    this.lower = workCopy(lower);
    this.upper = workCopy(upper);
    this.error = workFloats(lower.length);
    this.alive = new Uint8Array(lower.length).fill(1);
    this.count = lower.length;
    this.length = workInts(lower.length);
    this.first = workInts(lower.length).fill(NONE);
    this.isChanged = new Uint8Array(lower.length);
    this.line = workInts(capacity);
    this.next = workInts(capacity);
    this.previous = workInts(capacity);
    for (let k = 0; k < lower.length; k++) this.touch(k);
  }

  reserve(capacity: number): void {
    this.line = grown(this.line, capacity);
    this.next = grown(this.next, capacity);
    this.previous = grown(this.previous, capacity);
  }

  link(k: number, entry: number): void {
    const head = this.first[k];
    this.line[entry] = k;
    this.next[entry] = head;
    this.previous[entry] = NONE;
    if (head !== NONE) this.previous[head] = entry;
    this.first[k] = entry;
    this.length[k]++;
  }

  unlink(entry: number): void {
    const k = this.line[entry];
    const before = this.previous[entry];
    const after = this.next[entry];
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.first[k] = after;
    this.length[k]--;
    this.touch(k);
  }

  /** Takes line k's entries off the lines that cross it. Its own list stays readable. */
  remove(k: number, crossing: Lines): void {
    this.alive[k] = 0;
    this.count--;
    for (let e = this.first[k]; e !== NONE; e = this.next[e]) crossing.unlink(e);
  }

  touch(k: number): void {
    if (this.isChanged[k]) return;
    this.isChanged[k] = 1;
    this.changed.push(k);
  }

  /** Hands over the lines that changed. Each must then be given to `visit`. */
  takeChanged(): number[] {
    const { changed } = this;
    this.changed = [];
    return changed;
  }

  /** Calls `rule` on each of these lines that is still there. */
  visit(batch: readonly number[], rule: (k: number) => void): void {
    for (const k of batch) {
      this.isChanged[k] = 0;
      if (this.alive[k]) rule(k);
    }
  }

  /** The lines that are still there. */
  survivors(): Int32Array {
    const kept = workInts(this.alive.length);
    let count = 0;
    for (let k = 0; k < kept.length; k++) if (this.alive[k]) kept[count++] = k;
    return kept.subarray(0, count);
  }
}
