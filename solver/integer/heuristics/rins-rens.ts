/**
 * Large neighbourhood search on a sub-MIP. RINS (Danna, Rothberg and Le Pape 2005) fixes the integers on which the relaxation
 * agrees with the incumbent. RENS (Berthold 2014) fixes those that are integral in the relaxation.
 */

import { INTEGRALITY } from "../../problem/integer.js";
import type { Work } from "../../work/work.js";
import type { Search } from "../search/search.js";

/** With a smaller share of the integers fixed, the problem would be hardly easier. */
const LEAST_FIXED = 0.3;

export function* rinsOrRens(search: Search, turn: number, operationLimit: number): Work<void> {
  const { problem, domain, task, integers } = search;
  const { x } = search.relaxation;
  const guide = turn % 4 === 0 ? undefined : search.guide;
  const columnLower = problem.columnLower.map((_, j) => domain.rootLower(j));
  const columnUpper = problem.columnUpper.map((_, j) => domain.rootUpper(j));
  const open = integers.filter((j) => columnLower[j] < columnUpper[j]);
  for (const j of open) {
    if (guide && Math.abs(guide[j] - x[j]) > INTEGRALITY) continue;
    columnLower[j] = Math.min(Math.max(columnLower[j], Math.floor(x[j] + INTEGRALITY)), columnUpper[j]);
    columnUpper[j] = Math.max(Math.min(columnUpper[j], Math.ceil(x[j] - INTEGRALITY)), columnLower[j]);
  }
  if (open.filter((j) => columnLower[j] === columnUpper[j]).length < LEAST_FIXED * open.length) return;
  const neighbourhood = { ...task.problem, columnLower, columnUpper };
  const { operations } = yield* search.solve(search.subTask(neighbourhood, operationLimit - search.operations));
  search.delegatedOperations += operations;
}
