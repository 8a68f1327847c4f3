/**
 * What it means for a point to satisfy a MILP. Its integers are fixed, and their terms are moved to the right-hand sides
 * without round-off. What is left is a continuous problem, which is judged like any other, by its own sizes. So a big M
 * excuses no violation, and a row of integers with integer data holds exactly.
 */

import { filterEntries, type SparseMatrix, transpose } from "../sparse/matrix.js";
import { accurateSum, hasCancelled, mayBeRounded, noiseOf, type Product } from "./decimal.js";
import { extended } from "./extended.js";
import { type IntegerProblem, toleranceFor } from "./integer.js";
import type { ConicProblem, QuadraticForm } from "./problem.js";
import { objectiveFormOf } from "./quadratic.js";

export interface FixedProblem {
  /** In the same rows and columns. The integers have neither entries nor costs, and their bounds are their values. Quadratic terms stay,
   * but for a row's that are all of integers. */
  readonly problem: ConicProblem;
  /** The same with each row widened by the tolerance of the fractional data that went into its right-hand side. It is `problem` itself if there are none. */
  readonly widened: ConicProblem;
  /** The first row with no continuous variable that is violated, if any is. */
  readonly violatedRow: number | undefined;
}

export class IntegerFixer {
  private readonly byRows: SparseMatrix;
  private readonly continuousPart: SparseMatrix;
  /** The rows with a continuous variable in a quadratic term, and by row the forms of integers alone. */
  private readonly mixedRows: ReadonlySet<number>;
  private readonly integerForms: ReadonlyMap<number, QuadraticForm>;

  constructor(private readonly given: IntegerProblem) {
    const isMixed = ({ first, second }: QuadraticForm): boolean =>
      first.some((j, k) => !given.isInteger[j] || !given.isInteger[second[k]]);
    const forms = given.quadratic ?? [];
    this.mixedRows = new Set(forms.filter(isMixed).map(({ row }) => row));
    this.integerForms = new Map(
      forms.filter(({ row }) => row >= 0 && !this.mixedRows.has(row)).map((form) => [form.row, form]),
    );
    this.byRows = transpose(given.matrix);
    this.continuousPart = filterEntries(given.matrix, (_, j, value) => !given.isInteger[j] && value !== 0);
  }

  /** The integers of x must be integral. Its other values are not read. */
  at(x: Float64Array): FixedProblem {
    const { objective, constant = 0, rowLower, rowUpper, columnLower, columnUpper, isInteger } = this.given;
    const lower = new Float64Array(rowLower.length);
    const upper = new Float64Array(rowLower.length);
    const wideLower = new Float64Array(rowLower.length);
    const wideUpper = new Float64Array(rowLower.length);
    let violatedRow: number | undefined;
    let isWider = false;
    for (let i = 0; i < rowLower.length; i++) {
      const row = this.rowAt(i, x);
      const low = remainder(rowLower[i], row);
      const high = remainder(rowUpper[i], row);
      lower[i] = low.value;
      upper[i] = high.value;
      wideLower[i] = low.value - low.tolerance;
      wideUpper[i] = high.value + high.tolerance;
      isWider ||= low.tolerance !== 0 || high.tolerance !== 0;
      if (!row.isMixed && (lower[i] > 0 || upper[i] < 0)) violatedRow ??= i;
    }
    const values = new Float64Array(x.length);
    const costs = objective.slice();
    const fixedLower = columnLower.slice();
    const fixedUpper = columnUpper.slice();
    for (let j = 0; j < costs.length; j++) {
      if (!isInteger[j]) continue;
      values[j] = fixedLower[j] = fixedUpper[j] = x[j];
      costs[j] = 0;
    }
    const problem = extended(this.given, {
      objective: costs,
      constant: accurateObjective({ objective, constant }, values),
      matrix: this.continuousPart,
      quadratic: this.given.quadratic?.filter(({ row }) => !this.integerForms.has(row)),
      rowLower: lower,
      rowUpper: upper,
      columnLower: fixedLower,
      columnUpper: fixedUpper,
    });
    const widened = isWider ? { ...problem, rowLower: wideLower, rowUpper: wideUpper } : problem;
    return { problem, widened, violatedRow };
  }

  private rowAt(i: number, x: Float64Array): FixedRow {
    const { columnStart, rowIndex, values } = this.byRows;
    const row: FixedRow = { terms: [], fractional: 0, rounded: 0, smallest: Infinity, isMixed: this.mixedRows.has(i) };
    for (let p = columnStart[i]; p < columnStart[i + 1]; p++) {
      const j = rowIndex[p];
      const value = values[p];
      if (value === 0) continue;
      row.smallest = Math.min(row.smallest, Math.abs(value));
      if (!this.given.isInteger[j]) row.isMixed = true;
      else addTerm(row, value, x[j]);
    }
    const form = this.integerForms.get(i);
    form?.values.forEach((value, k) => {
      row.smallest = Math.min(row.smallest, Math.abs(value));
      addTerm(row, value, x[form.first[k]] * x[form.second[k]]);
    });
    return row;
  }
}

function addTerm(row: FixedRow, coefficient: number, integer: number): void {
  if (integer === 0) return;
  row.terms.push([-coefficient, integer]);
  if (!Number.isInteger(coefficient)) row.fractional += Math.abs(coefficient * integer);
  if (mayBeRounded(coefficient)) row.rounded += Math.abs(coefficient * integer);
}

interface FixedRow {
  /** The integers' terms, negated. */
  readonly terms: Product[];
  /** The sum of the magnitudes of those whose coefficient is not an integer. */
  fractional: number;
  /** Likewise, of those whose coefficient has so many digits that it may have been rounded. */
  rounded: number;
  /** Of all the row's coefficients. */
  smallest: number;
  isMixed: boolean;
}

/** A bound of the row less the integers' terms. It is 0 if it cannot be told from that. */
function remainder(bound: number, { terms, fractional, rounded, smallest, isMixed }: FixedRow) {
  if (terms.length === 0 || !Number.isFinite(bound)) return { value: bound, tolerance: 0 };
  const value = accurateSum([[bound, 1], ...terms]);
  const gross = fractional + Math.abs(bound);
  const noise = hasCancelled(value, gross)
    ? terms.reduce((sum, [a, x]) => sum + noiseOf(a) * Math.abs(x), noiseOf(bound))
    : 0;
  const inexact = isMixed ? rounded : Number.isInteger(bound) ? fractional : gross;
  const tolerance = noise + toleranceFor(inexact, smallest);
  return { value: Math.abs(value) <= (isMixed ? noise : tolerance) ? 0 : value, tolerance };
}

/** Terms that cancel cost it no digits. */
export function accurateObjective(
  { objective, constant = 0, quadratic }: Pick<ConicProblem, "objective" | "constant" | "quadratic">,
  x: Float64Array,
): number {
  const terms: Product[] = [[constant, 1]];
  for (let j = 0; j < objective.length; j++) if (objective[j] !== 0 && x[j] !== 0) terms.push([objective[j], x[j]]);
  const form = objectiveFormOf({ quadratic });
  form?.values.forEach((value, k) => {
    const product = x[form.first[k]] * x[form.second[k]];
    if (product !== 0) terms.push([value, product]);
  });
  return accurateSum(terms) + 0;
}
