/** Compressed columns that are appended one entry at a time. */

import { grown } from "../../sparse/vector.js";

export class ColumnList {
  readonly start = [0];
  index = new Int32Array(256);
  values = new Float64Array(256);
  size = 0;

  push(index: number, value: number): void {
    if (this.size === this.index.length) {
      this.index = grown(this.index, 2 * this.size);
      this.values = grown(this.values, 2 * this.size);
    }
    this.index[this.size] = index;
    this.values[this.size++] = value;
  }

  endColumn(): void {
    this.start.push(this.size);
  }
}
