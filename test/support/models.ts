/** Small models written densely, and random ones built around a known optimum. */

import fc from "fast-check";
import { ModelAssembler } from "../../src/model/assembler.js";

/** `rows` are [lower, coefficients, upper]; `bounds` default to [0, ∞). Names are r0, r1, … and x0, x1, … */
export function denseModel({ costs, rows = [], bounds = [], sense = "minimize", constant = 0 }) {
  const builder = Object.assign(new ModelAssembler(), { sense, constant });
  for (const [j, cost] of costs.entries()) builder.addColumn(`x${j}`, cost, ...(bounds[j] ?? []));
  for (const [i, [lower, coefficients, upper]] of rows.entries()) {
    builder.addRow(`r${i}`, lower, upper);
    for (const [j, value] of coefficients.entries()) builder.addEntry(i, j, value);
  }
  return builder.build();
}

export const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);
export const relativeError = (value, expected) => Math.abs(value - expected) / Math.max(1, Math.abs(expected));

/** Each kind of row or column: its bounds less its optimal value, and a multiplier that makes that value optimal. */
const KINDS = [
  (_, price) => [0, Infinity, price],
  (_, price) => [-Infinity, 0, -price],
  (room, price) => [0, room, price],
  (room, price) => [-room, 0, -price],
  (room, price) => [0, 0, price - room],
  (room) => [-room, Infinity, 0],
  (room) => [-room, room, 0],
  () => [-Infinity, Infinity, 0],
];
export const whole = (min, max) => fc.integer({ min, max });
export const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });

/** `{ problem, optimum, x, y }` in whole numbers, so the optimum is exact. `problem` is an argument of `denseModel`. */
export function knownOptimum({ degenerate = false, dependent = false } = {}) {
  const kind = fc
    .tuple(fc.constantFrom(...KINDS), whole(1, 9), degenerate ? whole(0, 1) : whole(1, 9))
    .map(([make, room, price]) => make(room, price));
  const extra = dependent ? 3 : 0;
  return fc
    .tuple(whole(1, 12), whole(1, 15))
    .chain(([m, n]) =>
      fc.tuple(
        list(list(fc.oneof(fc.constant(0), whole(-9, 9)), n), m),
        list(whole(-9, 9), n),
        list(kind, m + extra),
        list(kind, n),
      ),
    )
    .map(([base, x, rowKinds, columnKinds]) => {
      const combination = (k) => base[0].map((value, j) => k * value + base.at(-1)[j]);
      const matrix = [...base, ...Array.from({ length: extra }, (_, k) => combination(k))];
      const y = rowKinds.map(([, , price]) => price);
      const costs = x.map((_, j) => matrix.reduce((sum, row, i) => sum + row[j] * y[i], columnKinds[j][2]));
      const rows = matrix.map((row, i) => [dot(row, x) + rowKinds[i][0], row, dot(row, x) + rowKinds[i][1]]);
      const bounds = x.map((value, j) => [value + columnKinds[j][0], value + columnKinds[j][1]]);
      return { problem: { costs, rows, bounds }, optimum: dot(costs, x), x, y };
    });
}

/** The same problem in other units. The factors are powers of two, so no rounding moves the optimum. */
export function rescale({ costs, rows, bounds }, rowPowers, columnPowers) {
  const inUnits = (values, factor = 1) => values.map((value, j) => value * factor * 2 ** columnPowers[j]);
  return {
    costs: inUnits(costs),
    rows: rows.map(([lower, row, upper], i) => {
      const factor = 2 ** rowPowers[i];
      return [lower * factor, inUnits(row, factor), upper * factor];
    }),
    bounds: bounds.map((pair, j) => pair.map((bound) => bound / 2 ** columnPowers[j])),
  };
}

/** A seeded property. */
export const holds = (...args) => fc.assert(fc.property(...args), { seed: 2000, numRuns: 200 });

/** Builds a model from rows given as { column: coefficient }. */
export function sparseModel(columns, rows, cones) {
  const dense = rows.map(([lower, terms, upper]) => [lower, columns.map((_, j) => terms[j] ?? 0), upper]);
  const model = denseModel({
    costs: columns.map(({ cost = 0 }) => cost),
    rows: dense,
    bounds: columns.map(({ bounds = [-Infinity, Infinity] }) => bounds),
  });
  return { ...model, cones, integers: [...columns.keys()].filter((j) => columns[j].isInteger) };
}
