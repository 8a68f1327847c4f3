/**
 * Gomory's (1960) mixed-integer cuts: the MIR cut of the tableau's row of each basic integer that is fractional. The
 * row is summed afresh from its multipliers, so the cut is valid however inexact they are.
 */

import { fractionality } from "../../problem/integer.js";
import { Combination } from "./combination.js";
import type { Knapsack } from "./knapsack.js";
import { mirOrCover } from "./mir-or-cover.js";
import type { SeparationPoint } from "./point.js";

const LEAST_FRACTION = 1e-3;
const MOST_ROWS = 200;
/** The rows come in order of promise, so the rest are left after this many in a row have given no cut that is short enough. */
const MOST_FAILURES = 10;
/** Multipliers below this share of the largest are left out, and a row whose others span more than that is not used. */
const NEGLIGIBLE = 1e-10;
const WIDEST_SPAN = 1e6;

export function gomoryCuts(point: SeparationPoint, knapsack: Knapsack): void {
  const { x, isInteger, byRows } = point;
  const { tableau, simplex } = point.search.relaxation;
  const { unit } = tableau.form;
  const { indices, values } = tableau.inverseRow;
  // A short row of B⁻¹ gives a cut that reaches further.
  const merit = (j: number): number => fractionality(x[j]) / Math.sqrt(simplex.dual.pricing.weights[j]) / unit[j];
  const basic = [...tableau.heading].filter((j) => isInteger[j] && fractionality(x[j]) > LEAST_FRACTION);
  const combination = new Combination(x.length);
  let failures = 0;
  for (const j of basic.sort((a, b) => merit(b) - merit(a)).slice(0, MOST_ROWS)) {
    if (point.isSpent || failures >= MOST_FAILURES) return;
    tableau.btran(j);
    const places = indices.subarray(0, tableau.inverseRow.count);
    const largest = places.reduce((most, k) => Math.max(most, Math.abs(values[k])), 0);
    const used = places.filter((k) => Math.abs(values[k]) > NEGLIGIBLE * largest);
    if (used.some((k) => WIDEST_SPAN * Math.abs(values[k]) < largest)) continue;
    combination.clear();
    for (const k of used) {
      const i = tableau.factor.rowAt[k];
      combination.addRow(byRows, i, (values[k] * unit[j]) / unit[byRows.rows + i]);
      point.operations += 8 * (byRows.columnStart[i + 1] - byRows.columnStart[i]);
    }
    // Rounding an equation gives the same cut whichever way it is read.
    failures = mirOrCover(point, knapsack, combination, [1]) ? 0 : failures + 1;
  }
}
