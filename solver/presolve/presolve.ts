/**
 * Presolve: applies the rules until none applies, and returns the smaller problem with the way back.
 * It never concludes that a problem is infeasible or unbounded. It leaves the evidence in, to be proved like any other.
 */

import type { ConicProblem } from "../problem.js";
import { NONE } from "../sparse/buckets.js";
import { addTransposedProduct, type SparseMatrix } from "../sparse/matrix.js";
import { removeDominatedColumn } from "./dominated-column.js";
import { removeDoubletonEquation } from "./doubleton-equation.js";
import { applyDualBounds } from "./dual-bounds.js";
import { removeDuplicateColumns } from "./duplicate-columns.js";
import { removeFixedColumn } from "./fixed-column.js";
import { removeRedundantOrForcingRow } from "./forcing-row.js";
import { removeImpliedFreeColumn } from "./implied-free-column.js";
import { removeParallelRows } from "./parallel-rows.js";
import { removeSingletonRow } from "./singleton-row.js";
import { removeSlackColumns } from "./slack-column.js";
import { Workspace } from "./workspace.js";

/** Primal values and row duals. */
export interface Pair {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** A problem that stands in for another. */
export interface Transformed {
  readonly problem: ConicProblem;
  /** Maps a solution back, or with `isRay` a certificate of either kind. */
  restore(pair: Pair, isRay: boolean): Pair;
}

/** A rule looks at one row or column, and returns whether it removed it. */
type Rule = (work: Workspace, line: number) => boolean;

const ROW_RULES: Record<string, Rule> = {
  "singleton row": removeSingletonRow,
  "redundant or forcing row": removeRedundantOrForcingRow,
  "doubleton equation": removeDoubletonEquation,
};
const COLUMN_RULES: Record<string, Rule> = {
  "fixed column": removeFixedColumn,
  "dominated column": removeDominatedColumn,
  "implied free column": removeImpliedFreeColumn,
};

/** These look at the whole problem. They are repeated while a pass leaves less than this share of it. */
const WHOLE_RULES: Record<string, (work: Workspace) => void> = {
  "parallel row": removeParallelRows,
  "duplicate column": removeDuplicateColumns,
  "dual bounds": applyDualBounds,
  "slack column": removeSlackColumns,
};
const WORTH_ANOTHER_PASS = 0.95;
const MAX_PASSES = 8;

/** A round may rescan long rows for one small gain, so the rounds are counted. */
const MAX_ROUNDS = 100;

export function presolve(problem: ConicProblem): Transformed {
  const work = new Workspace(problem);
  const visitRow = firstThatApplies(work, Object.values(ROW_RULES));
  const applyToColumn = firstThatApplies(work, Object.values(COLUMN_RULES));
  const visitColumn = (j: number): void => (work.inCone[j] ? undefined : applyToColumn(j));
  const settle = (): void => {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const rowsChanged = work.rows.visitChanged(visitRow);
      if (!work.columns.visitChanged(visitColumn) && !rowsChanged) break;
    }
  };
  settle();
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const before = work.size;
    for (const rule of Object.values(WHOLE_RULES)) {
      rule(work);
      settle();
    }
    if (work.size > WORTH_ANOTHER_PASS * before || work.size === 0) break;
  }
  // The interior-point method needs room between a column's bounds.
  work.columns.visitChanged((j) => removeFixedColumn(work, j));
  return extract(work, problem.cones ?? []);
}

function firstThatApplies(work: Workspace, rules: readonly Rule[]): (line: number) => void {
  return (line) => {
    for (const rule of rules) if (rule(work, line)) return;
  };
}

function extract(work: Workspace, cones: readonly (readonly number[])[]): Transformed {
  const rows = work.rows.survivors();
  const columns = work.columns.survivors();
  const renumbered = new Int32Array(work.cost.length);
  for (let k = 0; k < columns.length; k++) renumbered[columns[k]] = k;
  const problem: ConicProblem = {
    objective: gather(work.cost, columns),
    constant: work.constant,
    matrix: remainingMatrix(work, rows, columns),
    rowLower: gather(work.rows.lower, rows),
    rowUpper: gather(work.rows.upper, rows),
    columnLower: gather(work.columns.lower, columns),
    columnUpper: gather(work.columns.upper, columns),
    cones: cones.map((cone) => cone.map((j) => renumbered[j])),
  };
  const restore = (pair: Pair, isRay: boolean): Pair => {
    const weight = isRay ? 0 : 1;
    const reducedCosts = isRay ? new Float64Array(columns.length) : problem.objective.slice();
    addTransposedProduct(problem.matrix, pair.y, -1, reducedCosts);
    const solution = {
      x: scatter(pair.x, columns, work.cost.length),
      y: scatter(pair.y, rows, work.rows.alive.length),
      z: scatter(reducedCosts, columns, work.cost.length),
      weight,
    };
    for (let k = work.undo.length - 1; k >= 0; k--) work.undo[k](solution);
    return { x: solution.x, y: solution.y };
  };
  return { problem, restore };
}

function remainingMatrix(work: Workspace, rows: Int32Array, columns: Int32Array): SparseMatrix {
  const columnStart = new Int32Array(columns.length + 1);
  const cursor = new Int32Array(work.cost.length);
  for (let k = 0; k < columns.length; k++) {
    cursor[columns[k]] = columnStart[k];
    columnStart[k + 1] = columnStart[k] + work.columns.length[columns[k]];
  }
  const rowIndex = new Int32Array(columnStart[columns.length]);
  const values = new Float64Array(rowIndex.length);
  for (let k = 0; k < rows.length; k++) {
    for (let e = work.rows.first[rows[k]]; e !== NONE; e = work.rows.next[e]) {
      const p = cursor[work.columns.line[e]]++;
      rowIndex[p] = k;
      values[p] = work.values[e];
    }
  }
  return { rows: rows.length, columns: columns.length, columnStart, rowIndex, values };
}

function gather(values: Float64Array, from: Int32Array): Float64Array {
  const gathered = new Float64Array(from.length);
  for (let k = 0; k < from.length; k++) gathered[k] = values[from[k]];
  return gathered;
}

function scatter(values: Float64Array, to: Int32Array, length: number): Float64Array {
  const scattered = new Float64Array(length);
  for (let k = 0; k < to.length; k++) scattered[to[k]] = values[k];
  return scattered;
}
