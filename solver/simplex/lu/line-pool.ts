/** Rows or columns that grow and shrink, in one pair of arrays. A line that outgrows its room moves to the end. */

import { Buckets } from "../../sparse/buckets.js";
import { workCopy, workFloats, workInts } from "../../sparse/work-arrays.js";

/** Beyond what a line needs when it is placed. */
const SPARE_ROOM = 4;
const FIRST_ROOM = 64;

export class LinePool {
  readonly start: Int32Array;
  readonly length: Int32Array;
  index: Int32Array = workInts(FIRST_ROOM);
  values: Float64Array = workFloats(FIRST_ROOM);
  /** The lines that have entries, by their length. */
  readonly shortest: Buckets;
  private readonly room: Int32Array;
  private size = 0;

  constructor(
    lines: number,
    longest: number,
    private readonly hasValues: boolean,
  ) {
    this.start = workInts(lines);
    this.length = workInts(lines);
    this.room = workInts(lines);
    this.shortest = new Buckets(lines, longest);
  }

  clear(): void {
    this.size = 0;
    this.length.fill(0);
    this.room.fill(0);
  }

  /** Makes room in line k for this many more entries. The arrays may be replaced. */
  reserve(k: number, entries: number): void {
    const length = this.length[k];
    if (length + entries <= this.room[k]) return;
    this.room[k] = 2 * length + entries + SPARE_ROOM;
    const from = this.start[k];
    const to = this.size;
    this.size += this.room[k];
    if (this.size > this.index.length) {
      this.index = workCopy(this.index, 2 * this.size);
      if (this.hasValues) this.values = workCopy(this.values, 2 * this.size);
    }
    const { index, values } = this;
    for (let p = 0; p < length; p++) index[to + p] = index[from + p];
    if (this.hasValues) for (let p = 0; p < length; p++) values[to + p] = values[from + p];
    this.start[k] = to;
  }

  /** Takes the entry with this index out of line k, and returns its value. */
  take(k: number, wanted: number): number {
    const { index, values } = this;
    let p = this.start[k];
    const last = p + --this.length[k];
    while (index[p] !== wanted) p++;
    index[p] = index[last];
    if (!this.hasValues) return 0;
    const value = values[p];
    values[p] = values[last];
    return value;
  }

  requeue(k: number): void {
    this.shortest.remove(k);
    if (this.length[k] > 0) this.shortest.add(k, this.length[k]);
  }
}
