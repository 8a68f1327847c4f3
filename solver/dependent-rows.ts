/**
 * Equations that follow from the others (Andersen 1995). Gaussian elimination takes as many pivots as the rank allows, and a
 * row that gets none is a combination of those that did. It is redundant if its right-hand side is the same combination.
 */

import type { Scaled } from "./presolve/scaling.js";
import { vectorOperations } from "./problem/cost-model.js";
import type { ConicProblem } from "./problem/problem.js";
import { ColumnList } from "./simplex/lu/column-list.js";
import { Elimination } from "./simplex/lu/elimination.js";
import { Nucleus } from "./simplex/lu/nucleus.js";
import { NONE } from "./sparse/buckets.js";
import { filterEntries } from "./sparse/matrix.js";
import { ROUND_OFF } from "./sparse/round-off.js";
import { Pace, type Work } from "./work/work.js";

/** With fewer equations than this, dependent ones cost the Cholesky factorisation less than it takes to find them. */
const FEW_EQUATIONS = 1000;
/** The elimination is given up once it has cost as much as this many iterations do without their factorisation. */
const BUDGET_ITERATIONS = 3;
/** In a scaled matrix, what elimination leaves below this is round-off. */
const LEAST_PIVOT = 1e-11;

/** The rows that are left out get the dual 0. */
export function* withoutDependentRows(scaled: Scaled): Work<Scaled> {
  const { matrix, rowLower, rowUpper } = scaled.problem;
  const equations = rowLower.reduce((count, lower, i) => count + Number(lower === rowUpper[i]), 0);
  const dependent = new Set(equations < FEW_EQUATIONS ? [] : yield* dependentRows(scaled.problem));
  if (dependent.size === 0) return scaled;

  const kept = (values: Float64Array): Float64Array => values.filter((_, i) => !dependent.has(i));
  let rows = 0;
  const place = Int32Array.from(rowLower, (_, i) => (dependent.has(i) ? NONE : rows++));
  const entries = filterEntries(matrix, (i) => place[i] !== NONE);
  return {
    ...scaled,
    problem: {
      ...scaled.problem,
      matrix: { ...entries, rows, rowIndex: entries.rowIndex.map((i) => place[i]) },
      rowLower: kept(rowLower),
      rowUpper: kept(rowUpper),
    },
    dualUnit: kept(scaled.dualUnit),
    restore({ x, y }, isRay) {
      const duals = new Float64Array(place.length);
      for (let i = 0; i < duals.length; i++) if (place[i] !== NONE) duals[i] = y[place[i]];
      return scaled.restore({ x, y: duals }, isRay);
    },
  };
}

function* dependentRows(problem: ConicProblem): Work<number[]> {
  const { rows, columns } = problem.matrix;
  const elimination = new Elimination(rows, columns + rows, new ColumnList(rows), new ColumnList(rows));
  loadWithSlacks(elimination.byColumns, problem);
  elimination.eliminateSingletons(LEAST_PIVOT);
  if (elimination.rank === rows) return [];
  const nucleus = new Nucleus(elimination);
  nucleus.load();
  const pace = new Pace();
  let budget = BUDGET_ITERATIONS * vectorOperations(problem.matrix);
  for (let operations = nucleus.eliminateOne(); operations > 0; operations = nucleus.eliminateOne()) {
    budget -= operations;
    if (budget < 0) return [];
    if (pace.isDue(operations)) yield* pace.checkpoint();
  }
  return consistentRows(elimination, problem.rowLower);
}

/** An inequality has a slack of its own, which makes it independent of all other rows. */
function loadWithSlacks(list: ColumnList, { matrix, rowLower, rowUpper }: ConicProblem): void {
  const { rows, columns, columnStart, rowIndex, values } = matrix;
  list.reserve(values.length + rows);
  for (let i = 0; i < rows; i++) {
    if (rowLower[i] === rowUpper[i]) continue;
    list.push(i, 1);
    list.endColumn();
  }
  for (let j = 0; j < columns; j++) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) list.push(rowIndex[p], values[p]);
    list.endColumn();
  }
}

/** The rows without a pivot whose right-hand side is eliminated too. Any other is the evidence that the problem is infeasible. */
function consistentRows({ rowPlace, rank, lower }: Elimination, rightSide: Float64Array): number[] {
  const pivotRow = new Int32Array(rank);
  for (const [i, place] of rowPlace.entries()) if (place !== NONE) pivotRow[place] = i;
  const net = rightSide.slice();
  const gross = rightSide.map(Math.abs);
  for (const [place, i] of pivotRow.entries()) {
    for (let p = lower.start[place]; p < lower.start[place + 1]; p++) {
      net[lower.index[p]] -= lower.values[p] * net[i];
      gross[lower.index[p]] = Math.max(gross[lower.index[p]], Math.abs(lower.values[p]) * gross[i]);
    }
  }
  return [...rowPlace.keys()].filter((i) => rowPlace[i] === NONE && Math.abs(net[i]) <= ROUND_OFF * gross[i]);
}
