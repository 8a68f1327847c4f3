/**
 * Lattice reformulation (Aardal, Hurkens and Lenstra 2000; Krishnamoorthy and Pataki 2009). Rows that leave wide integers
 * little room make a thin, slanted polytope. Branching on the variables crawls along it, where branching across it would end
 * at once. For a unimodular U, x = U y is integral exactly when y is, and basis reduction finds a U whose y measure across.
 *
 * A step in x is measured by how far it moves each variable and each row, as a share of the room that they have.
 */

import { preciseSum } from "../../problem/decimal.js";
import { type IntegerProblem, type Row, withRows } from "../../problem/integer.js";
import { addProduct, transpose } from "../../sparse/matrix.js";
import type { Work } from "../../work/work.js";
import type { Search } from "../search/search.js";
import { reducedBasis, type Unimodular } from "./basis-reduction.js";

/** A U is dense, so only a small problem is reformulated. */
const MOST_COLUMNS = 30;
const MOST_ROWS = 60;
/** Larger coefficients could make A U inexact. */
const LARGEST_COEFFICIENT = 1e7;
/** An integer with fewer values is as well branched on directly. */
const WIDE = 4;
/** The room of an equation, and of what nothing bounds. */
const LEAST_ROOM = 0.1;
const MOST_ROOM = 1e6;

export interface Reformulated {
  readonly problem: IntegerProblem;
  restore(y: Float64Array): Float64Array;
}

/** Whether the problem is small, has only integer variables and integer rows, and most of its variables are wide. */
export function suitsLattice({ matrix, isInteger, columnLower, columnUpper, isNonlinear }: IntegerProblem): boolean {
  const { rows, columns, values } = matrix;
  return (
    !isNonlinear &&
    columns <= MOST_COLUMNS &&
    rows <= MOST_ROWS &&
    isInteger.every((flag) => flag === 1) &&
    values.every((value) => Number.isInteger(value) && Math.abs(value) <= LARGEST_COEFFICIENT) &&
    2 * columnUpper.filter((upper, j) => upper - columnLower[j] >= WIDE).length > Math.max(2, columns)
  );
}

/** `problem` is the search's own, with the root's bounds. The root's relaxation must be solved, with no cuts. */
export function* onReducedLattice(problem: IntegerProblem, search: Search): Work<Reformulated> {
  const { columns, rows, columnStart, rowIndex, values } = problem.matrix;
  const rooms = roomsOf(problem, search);
  const steps = Array.from({ length: columns }, (_, j) => {
    const step = new Float64Array(columns + rows).fill(1, j, j + 1);
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) step[columns + rowIndex[p]] = values[p];
    return step.map((move, k) => move / rooms[k]);
  });
  return substituted(problem, yield* reducedBasis(steps));
}

/** For the variables and then the rows: the range that their bounds leave, and that their reduced costs leave within the cutoff. */
function roomsOf(
  { matrix, columnLower, columnUpper, rowLower, rowUpper }: IntegerProblem,
  search: Search,
): Float64Array {
  const gap = search.cutoff - search.proof.bound;
  const reducedCosts = search.relaxation.reducedCosts();
  const roomOf = (k: number, range: number): number =>
    Math.max(LEAST_ROOM, Math.min(range, gap / Math.abs(reducedCosts[k]) || LEAST_ROOM));
  const ofColumns = columnUpper.map((upper, j) => roomOf(j, Math.min(upper - columnLower[j], MOST_ROOM)));
  const reach = new Float64Array(matrix.rows);
  addProduct({ ...matrix, values: matrix.values.map(Math.abs) }, ofColumns, 1, reach);
  const ofRows = reach.map((most, i) => roomOf(matrix.columns + i, Math.min(rowUpper[i] - rowLower[i], most)));
  return Float64Array.from([...ofColumns, ...ofRows]);
}

/** With x = U y. The bounds of x become rows, and y = U⁻¹ x gets the bounds that follow from them. */
function substituted(given: IntegerProblem, { columns: basis, inverseRows }: Unimodular): Reformulated {
  const { columnLower, columnUpper, objective } = given;
  const { columns, columnStart, rowIndex, values } = transpose(given.matrix);
  const rowOf = (coefficientOf: (step: Float64Array) => number, lower: number, upper: number): Row => {
    const dense = basis.map(coefficientOf);
    const kept = [...dense.keys()].filter((k) => dense[k] !== 0);
    return { columns: kept, values: kept.map((k) => dense[k]), lower, upper };
  };
  const rows = Array.from({ length: columns }, (_, i) => {
    const [members, coefficients] = [rowIndex, values].map((list) => [
      ...list.subarray(columnStart[i], columnStart[i + 1]),
    ]);
    const along = (step: Float64Array): number => members.reduce((sum, j, n) => sum + coefficients[n] * step[j], 0);
    return rowOf(along, given.rowLower[i], given.rowUpper[i]);
  });
  const bounds = basis.map((_, j) => rowOf((step) => step[j], columnLower[j], columnUpper[j]));
  const extreme = (row: Float64Array, sign: number): number => {
    const terms = row.map((value, j) => value && value * (sign * value > 0 ? columnUpper[j] : columnLower[j]));
    const isExact = Number.isSafeInteger(terms.reduce((sum, term) => sum + Math.abs(term), 0));
    return isExact ? terms.reduce((sum, term) => sum + term, 0) : sign * Infinity;
  };
  const none = new Float64Array(0);
  const empty: IntegerProblem = {
    ...given,
    objective: Float64Array.from(basis, (step) => preciseSum(Array.from(step, (move, j) => [objective[j], move]))),
    matrix: {
      rows: 0,
      columns: basis.length,
      columnStart: new Int32Array(basis.length + 1),
      rowIndex: new Int32Array(0),
      values: none,
    },
    rowLower: none,
    rowUpper: none,
    columnLower: Float64Array.from(inverseRows, (row) => extreme(row, -1)),
    columnUpper: Float64Array.from(inverseRows, (row) => extreme(row, 1)),
  };
  return {
    problem: withRows(empty, [...rows, ...bounds]),
    restore: (y) => y.map((_, j) => basis.reduce((sum, step, k) => sum + step[j] * Math.round(y[k]), 0)),
  };
}
