/**
 * Probing (Savelsbergh 1994) tries both values of each binary. If one fails, the binary has the other. A bound that
 * follows from both holds in any case. And a variable that both fix is a linear function of the binary.
 */

import { INTEGRALITY, type IntegerProblem, type Row, withErrorsAllowed, withRows } from "../../problem/integer.js";
import { Pace, type Work } from "../../work/work.js";
import { Domain } from "../propagation/domain.js";
import { type Consequences, probe } from "../propagation/probe.js";
import { columnOf, lowerSide, sideOf, upperSide } from "../propagation/sides.js";

/** The operations allowed: at first, for each entry of the matrix, and more for each variable that is fixed or tied. */
const OPERATIONS_PER_ENTRY = 100;
const LEAST_OPERATIONS = 3e5;
const REWARD = 1e5;

/** The same problem with tighter bounds and with equations that tie variables together; undefined if it has no solution. */
export function* probed(problem: IntegerProblem, cutoff: number): Work<IntegerProblem | undefined> {
  const domain = new Domain(withErrorsAllowed(problem));
  const { columns, columnStart, values } = problem.matrix;
  domain.rows.setCutoff(cutoff);
  if (!domain.propagate()) return undefined;
  const lengthOf = (j: number): number => columnStart[j + 1] - columnStart[j];
  const order = Array.from({ length: columns }, (_, j) => j).sort((a, b) => lengthOf(b) - lengthOf(a));
  const ties = new Map<number, Row>();
  const pace = new Pace();
  let allowed = LEAST_OPERATIONS + OPERATIONS_PER_ENTRY * values.length;
  for (const j of order) {
    if (domain.operations > allowed) break;
    if (!domain.isBinary(j) || ties.has(j)) continue;
    const operations = domain.operations;
    const tied = ties.size;
    const up = probe(domain, sideOf(j, false));
    const down = up && probe(domain, sideOf(j, true));
    if (up && down) combine(domain, j, down, up, ties);
    if (!domain.propagate()) return undefined;
    allowed += REWARD * (ties.size - tied + (down ? 0 : 1));
    if (pace.isDue(domain.operations - operations)) yield* pace.checkpoint();
  }
  const columnLower = problem.columnLower.map((_, j) => domain.lower(j));
  const columnUpper = problem.columnUpper.map((_, j) => domain.upper(j));
  return withRows({ ...problem, columnLower, columnUpper }, [...ties.values()]);
}

function combine(domain: Domain, j: number, down: Consequences, up: Consequences, ties: Map<number, Row>): void {
  const fixedIn = (consequences: Consequences, k: number): number => {
    const lower = consequences.get(lowerSide(k)) ?? domain.bounds[lowerSide(k)];
    const upper = consequences.get(upperSide(k)) ?? domain.bounds[upperSide(k)];
    return lower + upper === 0 ? lower : Number.NaN;
  };
  for (const [side, value] of down) {
    const k = columnOf(side);
    domain.tightenEverywhere(side, Math.min(value, up.get(side) ?? -Infinity));
    const slope = fixedIn(up, k) - fixedIn(down, k);
    if (!(Math.abs(slope) > INTEGRALITY) || ties.has(k)) continue;
    const base = fixedIn(down, k) - slope * domain.lower(j);
    ties.set(k, { columns: [k, j], values: [1, -slope], lower: base, upper: base });
  }
}
