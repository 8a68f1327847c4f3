/**
 * Conflict-driven clause learning (CDCL), as in a satisfiability solver (Moskewicz and others 2001). It decides
 * on the variable that was most in conflicts, gives it the value that it last had, and jumps back after each failure to
 * where the new conflict forces a bound. It finds the solutions of rosters and puzzles, whose relaxation says nothing.
 */

import { NONE } from "../../sparse/buckets.js";
import type { Work } from "../../work/work.js";
import { columnOf, sideOf } from "../propagation/sides.js";
import type { Search } from "../search/search.js";

/** It returns to the root after this many failures, and then after somewhat more each time. */
const FIRST_RESTART = 50;
const RESTART_GROWTH = 1.1;
const LONGEST_CONFLICT = 2000;

/** From the root. `values` are the ones to try first, and it leaves there those that it tried last. */
export function* conflictSearch(search: Search, values: Float64Array, operationLimit: number): Work<void> {
  const { domain, analysis, integers } = search;
  let failures = 0;
  let restartAt = FIRST_RESTART;
  while (search.operations < operationLimit) {
    yield* search.checkpoint();
    if (!domain.propagate()) {
      if (domain.isExhausted || !domain.failure) return;
      const level = analysis.learn(domain.failure, LONGEST_CONFLICT);
      if (level === NONE) return;
      for (let position = domain.levelStarts[0]; position < domain.size; position++) {
        const j = columnOf(domain.sides[position]);
        if (domain.isFixed(j)) values[j] = domain.lower(j);
      }
      if (++failures > restartAt) {
        failures = 0;
        restartAt = restartAt * RESTART_GROWTH;
      }
      domain.backtrack(failures === 0 ? 0 : Math.min(level, domain.level - 1));
      continue;
    }
    let chosen = NONE;
    let best = -Infinity;
    for (const j of integers) {
      // Before there are conflicts, prefer a variable away from its lower bound, whose fixing propagates further.
      const score = analysis.scores[j] || (values[j] > domain.lower(j) ? 0 : -1);
      if (score > best && !domain.isFixed(j)) {
        chosen = j;
        best = score;
      }
    }
    search.otherOperations += 2 * integers.length;
    if (chosen !== NONE) {
      const value = Math.min(Math.max(Math.round(values[chosen]), domain.lower(chosen)), domain.upper(chosen));
      const isUpper = value === domain.lower(chosen);
      domain.decide(sideOf(chosen, isUpper), isUpper ? -value : value);
      continue;
    }
    const { objective } = search.shared;
    const status = yield* search.solveNode();
    if (status === "pruned" && domain.level > 0) domain.fail(search.proof);
    else {
      if (status === "solved") yield* search.offer(search.relaxation.x);
      if (search.shared.objective === objective) return;
      for (const j of integers) values[j] = domain.lower(j);
      domain.backtrack(0);
      search.propagate();
    }
  }
}
