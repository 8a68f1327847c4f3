/** Quadratic terms, as a caller lists them and as the Hessian Q of ½ xᵀQx that the solver works with. */

import { type SparseMatrix, stacked } from "../sparse/matrix.js";
import { scaledCopy } from "../sparse/vector.js";
import { extended } from "./extended.js";
import type { ConicProblem, QuadraticForm, RotatedProblem } from "./problem.js";

export function objectiveFormOf({ quadratic }: Pick<ConicProblem, "quadratic">): QuadraticForm | undefined {
  return quadratic?.[0]?.row === -1 ? quadratic[0] : undefined;
}

export function scaledForm(factor: number, form: QuadraticForm): QuadraticForm {
  return factor === 1 ? form : { ...form, values: scaledCopy(factor, form.values) };
}

/** The same problem as a minimisation, with its objective negated if it is maximised. */
export function minimised<Problem extends ConicProblem>(given: Problem): Problem {
  const sign = given.sense === "maximize" ? -1 : 1;
  const quadratic = given.quadratic?.map((form) => (form.row < 0 ? scaledForm(sign, form) : form));
  const linear = {
    sense: "minimize",
    objective: scaledCopy(sign, given.objective),
    constant: sign * (given.constant ?? 0),
  };
  return extended(given, quadratic ? { ...linear, quadratic } : linear);
}

/** The problem with the quadratic terms of its objective as a `hessian`. */
export function withHessian(given: ConicProblem): RotatedProblem {
  const form = objectiveFormOf(given);
  return form ? { ...given, quadratic: undefined, hessian: hessianOf(form, given.matrix.columns) } : given;
}

/** The symmetric Q for which the form is ½ xᵀQx. */
export function hessianOf({ first, second, values: terms }: QuadraticForm, columns: number): SparseMatrix {
  const columnStart = new Int32Array(columns + 1);
  for (let k = 0; k < terms.length; k++) {
    columnStart[first[k] + 1]++;
    if (first[k] !== second[k]) columnStart[second[k] + 1]++;
  }
  for (let j = 0; j < columns; j++) columnStart[j + 1] += columnStart[j];
  const next = columnStart.slice();
  const rowIndex = new Int32Array(columnStart[columns]);
  const values = new Float64Array(rowIndex.length);
  const put = (i: number, j: number, value: number): void => {
    rowIndex[next[j]] = i;
    values[next[j]++] = value;
  };
  for (let k = 0; k < terms.length; k++) {
    if (first[k] === second[k]) put(first[k], first[k], 2 * terms[k]);
    else {
      put(first[k], second[k], terms[k]);
      put(second[k], first[k], terms[k]);
    }
  }
  return { rows: columns, columns, columnStart, rowIndex, values };
}

/** The columns that are in a term of these forms, in ascending order. */
export function columnsIn(forms: readonly QuadraticForm[] = []): number[] {
  const columns = new Set<number>();
  for (const { first, second } of forms) {
    for (let k = 0; k < first.length; k++) columns.add(first[k]).add(second[k]);
  }
  return [...columns].sort((a, b) => a - b);
}

/** A form's Hessian over only the columns that are in it, and those columns. */
export function compactHessianOf(form: QuadraticForm): { columns: number[]; hessian: SparseMatrix } {
  const columns = columnsIn([form]);
  const places = new Map(columns.map((j, k) => [j, k]));
  const [first, second] = [form.first, form.second].map((list) => list.map((j) => places.get(j) as number));
  return { columns, hessian: hessianOf({ ...form, first, second }, columns.length) };
}

/** The problem with the rows Q x = `sides` after its own. */
export function withEquations<Problem extends ConicProblem>(
  problem: Problem,
  hessian: SparseMatrix,
  sides: Float64Array = new Float64Array(hessian.rows),
): Problem {
  const [rowLower, rowUpper] = [problem.rowLower, problem.rowUpper].map((own) => Float64Array.from([...own, ...sides]));
  return { ...problem, matrix: stacked(problem.matrix, hessian), rowLower, rowUpper };
}
