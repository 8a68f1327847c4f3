/** Refuses a malformed problem or option, which would otherwise surface as a meaningless answer. */

import type { SparseMatrix } from "../sparse/matrix.js";
import { type ConicProblem, ORDERINGS, type SolverOptions } from "./problem.js";

export function validateProblem(problem: ConicProblem): void {
  const { matrix, objective, columnLower, columnUpper, constant = 0, cones = [] } = problem;
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  if (!(columnStart instanceof Int32Array && rowIndex instanceof Int32Array))
    fail("matrix indices must be Int32Arrays");
  if (columnStart.length !== columns + 1 || columnStart[0] !== 0)
    fail("matrix.columnStart must run from 0, with columns + 1 entries");
  if (rowIndex.length !== columnStart[columns]) fail("matrix.rowIndex must end where matrix.columnStart does");
  checkVector("matrix.values", values, rowIndex.length, 0);
  checkVector("objective", objective, columns, 0);
  checkVector("rowLower", problem.rowLower, rows, -Infinity);
  checkVector("rowUpper", problem.rowUpper, rows, Infinity);
  checkVector("columnLower", columnLower, columns, -Infinity);
  checkVector("columnUpper", columnUpper, columns, Infinity);
  if (![undefined, "minimize", "maximize"].includes(problem.sense)) fail('sense must be "minimize" or "maximize"');
  if (!Number.isFinite(constant)) fail("constant must be finite");

  const lastColumn = new Int32Array(rows).fill(-1);
  for (let j = 0; j < columns; j++) {
    if (columnStart[j + 1] < columnStart[j]) fail(`matrix.columnStart falls after column ${j}`);
    for (let p = columnStart[j], end = columnStart[j + 1]; p < end; p++) {
      const i = rowIndex[p];
      if (!(i >= 0 && i < rows) || lastColumn[i] === j)
        fail(`column ${j} has row ${i}, which is repeated or out of range`);
      lastColumn[i] = j;
    }
  }

  validateQuadratic(problem);

  const taken = new Set<number>();
  cones.forEach((cone, c) => {
    if (cone.length === 0) fail(`cone ${c} is empty`);
    for (const j of cone) {
      if (columnLower[j] !== -Infinity || columnUpper[j] !== Infinity || taken.has(j)) {
        fail(
          `cone ${c}: ${j} must be a column with no bounds and in no other cone; tie a new column to it by an equation`,
        );
      }
      taken.add(j);
    }
  });
}

function validateQuadratic({ quadratic = [], matrix }: ConicProblem): void {
  for (const [n, { row, first, second, values }] of quadratic.entries()) {
    if (row !== -1 || n > 0)
      fail(
        'quadratic may have only the form of the objective, with row -1; `solve` of "robust-lp" takes quadratic rows',
      );
    if (!(first instanceof Int32Array && second instanceof Int32Array && first.length === second.length))
      fail("quadratic[0].first and .second must be Int32Arrays of one length");
    checkVector("quadratic[0].values", values, first.length, 0);
    for (let k = 0; k < first.length; k++) {
      const isInOrder = k === 0 || (first[k] - first[k - 1] || second[k] - second[k - 1]) > 0;
      if (!(isInOrder && first[k] >= 0 && first[k] <= second[k] && second[k] < matrix.columns))
        fail(`quadratic term ${k} must have columns first ≤ second, and follow the term before it in that order`);
    }
  }
}

export function validateOptions(options: SolverOptions, { rows, columns }: SparseMatrix): void {
  const { tolerance, ordering } = options;
  if (tolerance !== undefined && !(tolerance > 0 && tolerance <= 1e-3))
    fail("tolerance must be above 0 and at most 0.001");
  if (![undefined, "interior", "simplex"].includes(options.algorithm))
    fail('algorithm must be "interior" or "simplex"');
  const { basis } = options;
  if (basis !== undefined && !(basis instanceof Int8Array && basis.length === columns + rows))
    fail(`basis must be an Int8Array of length ${columns + rows}, as in a result`);
  for (const name of ["maxIterations", "timeLimit", "memoryLimit", "correctors"] as const) {
    const value = options[name];
    if (value !== undefined && !(value >= 0)) fail(`${name} must be at least 0`);
  }
  for (const name of ["presolve", "scaling"] as const) {
    if (![undefined, true, false].includes(options[name])) fail(`${name} must be true or false`);
  }
  if (ordering !== undefined && !ORDERINGS.includes(ordering)) fail(`ordering must be one of ${ORDERINGS.join(", ")}`);
}

export const SOLVER_OPTIONS = [
  "algorithm",
  "basis",
  "vertex",
  "tolerance",
  "maxIterations",
  "timeLimit",
  "memoryLimit",
  "onIteration",
  "presolve",
  "scaling",
  "correctors",
  "ordering",
];

/** A warning for each name that is no option. It is no error, since a caller may pass an object that holds more. */
export function unknownOptions(options: SolverOptions): string[] {
  return Object.keys(options)
    .filter((name) => !SOLVER_OPTIONS.includes(name))
    .map(
      (name) =>
        `${JSON.stringify(name)} is not an option and was ignored; the options are ${SOLVER_OPTIONS.join(", ")}`,
    );
}

/** `infinity` is the one infinite value allowed, or 0 for none. */
function checkVector(name: string, vector: Float64Array, length: number, infinity: number): void {
  if (!(vector instanceof Float64Array) || vector.length !== length)
    fail(`${name} must be a Float64Array of length ${length}`);
  for (let k = 0; k < length; k++) {
    if (!Number.isFinite(vector[k]) && vector[k] !== infinity) fail(`${name}[${k}] must not be ${vector[k]}`);
  }
}

function fail(message: string): never {
  throw new RangeError(message);
}
