/**
 * Diving (Berthold 2006): round one variable, propagate, solve the relaxation again, and so on down to a solution. After a
 * failure the latest rounding goes the other way. Dives take turns at the rules for which variable to round, and which way.
 */

import { INTEGRALITY } from "../../problem/integer.js";
import type { Work } from "../../work/work.js";
import { opposite, sideOf } from "../propagation/sides.js";
import type { Search } from "../search/search.js";

/** How unwilling a dive is to round variable j this way, which moves it by `distance`. */
type Rule = (search: Search, j: number, isDown: boolean, distance: number) => number;

const RULES: readonly Rule[] = [
  // Vector length diving: up, where that covers the most rows for its cost. It suits covering and partitioning.
  ({ problem: { objective, matrix } }, j, isDown, distance) =>
    isDown === objective[j] >= 0
      ? Infinity
      : (distance * (Math.abs(objective[j]) + INTEGRALITY)) / (matrix.columnStart[j + 1] - matrix.columnStart[j] + 1),
  // Pseudocost diving: where the other way would cost most by comparison.
  ({ pseudocosts }, j, isDown, distance) => {
    const floor = INTEGRALITY * (pseudocosts.meanCost || 1);
    return (
      (distance * distance * (pseudocosts.cost(sideOf(j, isDown)) + floor)) /
      ((1 - distance) * (pseudocosts.cost(sideOf(j, !isDown)) + floor))
    );
  },
  // Guided diving: towards the incumbent, or else up.
  ({ guide, relaxation }, j, isDown, distance) =>
    isDown === (guide !== undefined && guide[j] < relaxation.x[j]) ? distance : Infinity,
  // Fractional diving: to the nearest integer.
  (_search, _j, _isDown, distance) => distance,
];

/** A dive gives up when it has failed more often than this. */
const MOST_FAILURES = 2;

export function* dive(search: Search, turn: number, operationLimit: number): Work<void> {
  const { domain, relaxation } = search;
  const rule = RULES[turn % RULES.length];
  /** For each rounding, the other way. */
  const untried: { level: number; side: number; value: number }[] = [];
  let failures = 0;
  while (search.operations < operationLimit) {
    const fractional = search.fractional();
    if (fractional.length === 0) {
      yield* search.offer(relaxation.x);
      return;
    }
    let side = 0;
    let value = 0;
    let least = Infinity;
    for (const j of fractional) {
      const below = Math.floor(relaxation.x[j]);
      for (const isDown of [false, true]) {
        const score = Math.min(
          rule(search, j, isDown, isDown ? relaxation.x[j] - below : below + 1 - relaxation.x[j]),
          Number.MAX_VALUE,
        );
        if (score < least) {
          side = sideOf(j, isDown);
          value = isDown ? -below : below + 1;
          least = score;
        }
      }
    }
    untried.push({ level: domain.level, side: opposite(side), value: 1 - value });
    domain.decide(side, value);
    while (!search.propagate() || (yield* search.solveNode()) !== "solved") {
      const other = untried.pop();
      if (!other || ++failures > MOST_FAILURES) return;
      domain.backtrack(other.level);
      domain.decide(other.side, other.value);
    }
  }
}
