/** The quadratic terms of a model's objective and rows. They are certain, and a model with any is solved only if it is convex. */

import type { QuadraticForm } from "../../solver/problem/problem.js";

export type { QuadraticForm };

/** The forms that are added to rows. */
export function rowFormsOf({ quadratic = [] }: { readonly quadratic?: readonly QuadraticForm[] }): QuadraticForm[] {
  return quadratic.filter(({ row }) => row >= 0);
}

export function valueOfForm({ first, second, values }: QuadraticForm, x: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k] * x[first[k]] * x[second[k]];
  return sum;
}

/** Gathers products in any order. Those of one pair in one row are summed. */
export class QuadraticTerms {
  private readonly byRow = new Map<number, { first: number[]; second: number[]; values: number[] }>();

  add(row: number, i: number, j: number, value: number): void {
    const terms = this.byRow.get(row) ?? { first: [], second: [], values: [] };
    this.byRow.set(row, terms);
    terms.first.push(Math.min(i, j));
    terms.second.push(Math.max(i, j));
    terms.values.push(value);
  }

  /** A multiple of a form, in this row. `columnOf` gives the column that stands for each of the form's. */
  addForm(
    { first, second, values }: QuadraticForm,
    row: number,
    factor = 1,
    columnOf = (j: number): number => j,
  ): void {
    for (let k = 0; k < values.length; k++) this.add(row, columnOf(first[k]), columnOf(second[k]), factor * values[k]);
  }

  clear(row: number): void {
    this.byRow.delete(row);
  }

  /** In the order of their rows, the objective's first. */
  build(): QuadraticForm[] {
    if (this.byRow.size === 0) return [];
    return [...this.byRow]
      .sort(([a], [b]) => a - b)
      .map(([row, { first, second, values }]) => {
        const order = [...values.keys()].sort((a, b) => first[a] - first[b] || second[a] - second[b]);
        const [places, sums]: number[][] = [[], []];
        for (const k of order) {
          const last = places[places.length - 1];
          if (first[k] === first[last] && second[k] === second[last]) sums[sums.length - 1] += values[k];
          else {
            places.push(k);
            sums.push(values[k]);
          }
        }
        const kept = places.filter((_, n) => sums[n] !== 0);
        return {
          row,
          first: Int32Array.from(kept, (k) => first[k]),
          second: Int32Array.from(kept, (k) => second[k]),
          values: Float64Array.from(sums.filter((sum) => sum !== 0)),
        };
      })
      .filter(({ values }) => values.length > 0);
  }
}
