/**
 * Presolve: applies the rules until none applies, and returns the smaller problem with the way back.
 * It never concludes that a problem is infeasible or unbounded. It leaves the evidence in, to be proved like any other.
 */

import type { ConicProblem, RotatedProblem } from "../problem/problem.js";
import { checkpoint, type Work } from "../work/work.js";
import { extract, type Reduced } from "./postsolve.js";
import { RULES, type Rule, type Rules } from "./rules/rules.js";
import type { Lines } from "./workspace/lines.js";
import { Workspace } from "./workspace/workspace.js";

/** The rules for the whole problem are repeated while a pass leaves less than this share of it. */
const WORTH_ANOTHER_PASS = 0.95;
const MAX_PASSES = 8;
/** A round may rescan long rows for one small gain, so the rounds are counted. */
const MAX_ROUNDS = 100;
/** The rules visit this many rows or columns between checkpoints. */
const BATCH = 1000;

export function* presolve(problem: RotatedProblem, rules: Rules = RULES): Work<Reduced> {
  return yield* reduce(new Workspace(problem), rules, problem.cones);
}

export function* reduce(work: Workspace, rules: Rules, cones: ConicProblem["cones"] = []): Work<Reduced> {
  const visitRow = firstThatApplies(work, Object.values(rules.row));
  const applyToColumn = firstThatApplies(work, Object.values(rules.column));
  const applyToNonlinear = firstThatApplies(work, [rules.column["fixed column"]]);
  const visitColumn = (j: number): void => (work.isNonlinear[j] ? applyToNonlinear(j) : applyToColumn(j));
  yield* settle(work, visitRow, visitColumn);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const before = work.size;
    for (const rule of Object.values(rules.whole)) {
      if (before > BATCH) yield* checkpoint();
      rule(work);
      yield* settle(work, visitRow, visitColumn);
    }
    if (work.size > WORTH_ANOTHER_PASS * before || work.size === 0) break;
  }
  // If the rounds ran out, a fixed column may still be waiting.
  yield* visitChanged(work.columns, (j) => rules.column["fixed column"](work, j));
  work.finish();
  return extract(work, cones);
}

/** Visits the rows and the columns that have changed, in turn, until none has. */
function* settle(work: Workspace, visitRow: (i: number) => void, visitColumn: (j: number) => void): Work<void> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const rowsChanged = yield* visitChanged(work.rows, visitRow);
    if (!(yield* visitChanged(work.columns, visitColumn)) && !rowsChanged) break;
  }
}

/** Visits each line that has changed since its last visit. Returns whether there were any. */
function* visitChanged(lines: Lines, visit: (line: number) => void): Work<boolean> {
  const changed = lines.takeChanged();
  for (let from = 0; from < changed.length; from += BATCH) {
    if (changed.length > BATCH) yield* checkpoint();
    lines.visit(changed.slice(from, from + BATCH), visit);
  }
  return changed.length > 0;
}

function firstThatApplies(work: Workspace, rules: readonly Rule[]): (line: number) => void {
  return (line) => {
    for (const rule of rules) if (rule(work, line)) return;
  };
}
