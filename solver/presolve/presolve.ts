/**
 * Presolve: applies the rules until none applies, and returns the smaller problem with the way back.
 * It never concludes that a problem is infeasible or unbounded. It leaves the evidence in, to be proved like any other.
 */

import { type Deadline, NO_DEADLINE } from "../deadline.js";
import type { ConicProblem } from "../problem.js";
import { extract, type Reduced } from "./extract.js";
import { RULES, type Rule, type Rules } from "./rules.js";
import { Workspace } from "./workspace.js";

/** The rules for the whole problem are repeated while a pass leaves less than this share of it. */
const WORTH_ANOTHER_PASS = 0.95;
const MAX_PASSES = 8;
/** A round may rescan long rows for one small gain, so the rounds are counted. */
const MAX_ROUNDS = 100;
/** About how many operations the rules spend on one row or column. */
const VISIT_WORK = 500;

export function presolve(problem: ConicProblem, rules: Rules = RULES, deadline = NO_DEADLINE): Reduced {
  const work = new Workspace(problem);
  const visitRow = firstThatApplies(work, Object.values(rules.row), deadline);
  const applyToColumn = firstThatApplies(work, Object.values(rules.column), deadline);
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
    for (const rule of Object.values(rules.whole)) {
      deadline.check();
      rule(work);
      settle();
    }
    if (work.size > WORTH_ANOTHER_PASS * before || work.size === 0) break;
  }
  // If the rounds ran out, a fixed column may still be waiting.
  work.columns.visitChanged((j) => rules.column["fixed column"](work, j));
  return extract(work, problem.cones ?? []);
}

function firstThatApplies(work: Workspace, rules: readonly Rule[], deadline: Deadline): (line: number) => void {
  return (line) => {
    deadline.check(VISIT_WORK);
    for (const rule of rules) if (rule(work, line)) return;
  };
}
