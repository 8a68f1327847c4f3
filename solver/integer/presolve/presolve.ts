/** Presolve for integers: those rules for linear programs that preserve integrality, some of its own, and probing. */

import { reduce } from "../../presolve/presolve.js";
import { removeDoubletonEquation } from "../../presolve/rules/doubleton-equation.js";
import { removeDuplicateColumns } from "../../presolve/rules/duplicate-columns.js";
import { removeParallelRows } from "../../presolve/rules/parallel-rows.js";
import { RULES, type Rules } from "../../presolve/rules/rules.js";
import { removeSingletonRow } from "../../presolve/rules/singleton-row.js";
import { removeSlackColumns } from "../../presolve/rules/slack-column.js";
import type { IntegerProblem, Row } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";
import type { Work } from "../../work/work.js";
import { tightenCoefficients } from "./coefficient-tightening.js";
import { markImpliedIntegers } from "./implied-integers.js";
import { roundRowBounds } from "./integer-rows.js";
import { probed } from "./probing.js";
import { removeRedundantRow } from "./redundant-row.js";
import { eliminateSharedSlacks } from "./shared-slack.js";
import { IntegerWorkspace } from "./workspace.js";

const INTEGER_RULES: Rules = {
  row: {
    "singleton row": removeSingletonRow,
    "redundant row": removeRedundantRow,
    "doubleton equation": removeDoubletonEquation,
    coefficients: tightenCoefficients,
  },
  column: RULES.column,
  whole: {
    "shared slack": eliminateSharedSlacks,
    "slack column": removeSlackColumns,
    "implied integer": markImpliedIntegers,
    "integer row": roundRowBounds,
    "parallel row": removeParallelRows,
    "duplicate column": removeDuplicateColumns,
  },
};

/** Probing is repeated while it and the rules leave less than this share of the columns. */
const WORTH_ANOTHER_ROUND = 0.95;
const MAX_ROUNDS = 5;

export interface Presolved {
  readonly problem: IntegerProblem;
  /** Where its columns stood in the problem that was given. */
  readonly columns: Int32Array;
  restore(x: Float64Array): Float64Array;
}

export function unpresolved(problem: IntegerProblem): Presolved {
  return { problem, columns: Int32Array.from(problem.isInteger.keys()), restore: (x) => x };
}

/** Carries rows over to the presolved problem. Presolve must have kept or fixed each of their columns. */
export function rowReducer({ columns, restore }: Presolved): (row: Row) => Row {
  const fixedValues = restore(new Float64Array(columns.length));
  const places = new Int32Array(fixedValues.length).fill(NONE);
  for (const [place, j] of columns.entries()) places[j] = place;
  return (row) => {
    const reduced = { columns: [] as number[], values: [] as number[], upper: row.upper };
    for (const [k, j] of row.columns.entries()) {
      if (places[j] === NONE) reduced.upper -= row.values[k] * fixedValues[j];
      else {
        reduced.columns.push(places[j]);
        reduced.values.push(row.values[k]);
      }
    }
    return reduced;
  };
}

/** The optimum of the result is no worse than the problem's, if that is within the cutoff. Undefined if it proves that it is not. */
export function* presolveIntegers(problem: IntegerProblem, cutoff: number): Work<Presolved | undefined> {
  let presolved = yield* reduced(unpresolved(problem));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const tighter = yield* probed(presolved.problem, cutoff);
    if (!tighter) return undefined;
    presolved = yield* reduced({ ...presolved, problem: tighter });
    if (presolved.columns.length >= WORTH_ANOTHER_ROUND * tighter.matrix.columns) break;
  }
  return presolved;
}

function* reduced(earlier: Presolved): Work<Presolved> {
  const work = new IntegerWorkspace(earlier.problem);
  const { problem, rows, columns, restore } = yield* reduce(work, INTEGER_RULES);
  const { isNonlinear } = earlier.problem;
  const y = new Float64Array(problem.matrix.rows);
  return {
    problem: {
      ...problem,
      isInteger: Uint8Array.from(columns, (j) => work.isInteger[j]),
      isNonlinear: isNonlinear && Uint8Array.from(columns, (j) => isNonlinear[j]),
      rowErrors: Float64Array.from(rows, (i) => work.rows.error[i]),
    },
    columns: columns.map((j) => earlier.columns[j]),
    restore: (x) => earlier.restore(restore({ x, y }, false).x),
  };
}
