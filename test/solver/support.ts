/** Seeded random matrices for the tests of the sparse algebra. */

import fc from "fast-check";

export const holds = (...args) => fc.assert(fc.property(...args), { seed: 1997, numRuns: 60 });

/** A stream of numbers in [0, 1), from Park and Miller's generator. */
export function uniform(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export const randomStream = fc.integer({ min: 1e6, max: 2e9 }).map(uniform);

export function randomDense(rows, columns, density, random) {
  return Array.from({ length: rows }, () =>
    Array.from({ length: columns }, () => (random() < density ? 2 * random() - 1 : 0)),
  );
}

export function sparse(dense, columns = dense[0].length) {
  const columnStart = [0];
  const rowIndex = [];
  const values = [];
  for (let j = 0; j < columns; j++) {
    for (const [i, row] of dense.entries()) {
      if (row[j] === 0) continue;
      rowIndex.push(i);
      values.push(row[j]);
    }
    columnStart.push(values.length);
  }
  return {
    rows: dense.length,
    columns,
    columnStart: Int32Array.from(columnStart),
    rowIndex: Int32Array.from(rowIndex),
    values: Float64Array.from(values),
  };
}

/** The solver's form of a problem whose `rows` are [lower, coefficients, upper] and whose bounds default to [0, ∞). */
export function problemOf({ costs, rows = [], bounds = [], cones = undefined }) {
  return {
    objective: Float64Array.from(costs),
    matrix: sparse(
      rows.map(([, row]) => row),
      costs.length,
    ),
    rowLower: Float64Array.from(rows, ([lower]) => lower),
    rowUpper: Float64Array.from(rows, ([, , upper]) => upper),
    columnLower: Float64Array.from(costs, (_, j) => bounds[j]?.[0] ?? 0),
    columnUpper: Float64Array.from(costs, (_, j) => bounds[j]?.[1] ?? Infinity),
    cones,
  };
}

export const largestDifference = (a, b) => Math.max(0, ...Array.from(a, (value, k) => Math.abs(value - b[k])));
