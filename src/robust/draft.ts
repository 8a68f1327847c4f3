/** A counterpart in the making: a copy of the model, to which rows and columns are added under free names. */

import { ModelBuilder } from "../model/builder.js";
import type { Model } from "../model/model.js";

/** A linear expression's coefficient on one column. */
export type Term = readonly [column: number, coefficient: number];

export class Draft {
  readonly builder: ModelBuilder;
  /** Rows, columns and the objective share one set, as some file formats need. */
  private readonly names: Set<string>;
  private readonly magnitudes = new Map<number, number>();

  constructor(readonly model: Model) {
    this.builder = new ModelBuilder(model);
    this.names = new Set([model.objectiveName, ...model.rowNames, ...model.columnNames]);
  }

  /** A new variable with no cost. */
  addColumn(name: string, lower = 0, upper = Infinity): number {
    return this.builder.addColumn(this.claim(name), 0, lower, upper);
  }

  /** A new row, lower ≤ Σ terms ≤ upper. */
  addRow(name: string, terms: readonly Term[], upper: number, lower = -Infinity): number {
    const row = this.builder.addRow(this.claim(name), lower, upper);
    for (const [column, coefficient] of terms) this.builder.addEntry(row, column, coefficient);
    return row;
  }

  /** A term that is at least weight · |x|, and can equal it. Only an x that can take either sign costs a variable. */
  magnitude(column: number, weight: number): Term {
    const { columnLower, columnUpper, columnNames } = this.model;
    if (columnLower[column] >= 0) return [column, weight];
    if (columnUpper[column] <= 0) return [column, -weight];
    let magnitude = this.magnitudes.get(column);
    if (magnitude === undefined) {
      const name = `${columnNames[column]}_abs`;
      magnitude = this.addColumn(name);
      this.magnitudes.set(column, magnitude);
      const less: Term = [magnitude, -1];
      this.addRow(`${name}_plus`, [[column, 1], less], 0);
      this.addRow(`${name}_minus`, [[column, -1], less], 0);
    }
    return [magnitude, weight];
  }

  private claim(wanted: string): string {
    let name = wanted;
    for (let copy = 2; this.names.has(name); copy++) name = `${wanted}_${copy}`;
    this.names.add(name);
    return name;
  }
}
