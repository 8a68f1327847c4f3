/**
 * Constraint generation. Most uncertain rows stay far from their bounds, and protecting one by a ball or a budget costs a variable for each of
 * its coefficients. So only the rows at risk near a known solution are protected at first. Leaving rows out can only make a
 * counterpart easier: if the rest is infeasible so is the whole, and if its optimum protects the others too, that is
 * the optimum of the whole. Otherwise the rows now at risk are added, and it is solved again.
 */

import type { Work } from "../../solver/work/work.js";
import { counterpartFor } from "../counterpart/counterpart.js";
import type { Specification } from "../counterpart/specification.js";
import type { Model } from "../model/model.js";
import { isDiscrete } from "../model/model.js";
import type { ModelSolution } from "../solve/solution.js";
import type { Solver } from "../solve/solver.js";
import type { UncertainRow } from "../uncertainty/rows/rows.js";
import { permitted } from "../uncertainty/sides.js";
import { exposuresAt } from "./verify.js";

/** A row is at risk if errors this many times as large would take it past δ. A narrower margin needs more rounds. */
const MARGIN = 3;
/** With more than this share of the coefficients at risk, the saving would not pay for a second round. */
const WORTHWHILE = 0.7;
/** After these the whole counterpart is solved, which bounds the work lost. */
const MAX_ROUNDS = 3;

export interface CounterpartSolution {
  readonly counterpart: Model;
  readonly solution: ModelSolution;
  /** The values of the uncertain model's own columns. */
  readonly x: Float64Array;
  /** One for each side of each uncertain row. */
  readonly protectionDuals: readonly number[];
}

export function* solveCounterpart(specification: Specification, given: Solver): Work<CounterpartSolution> {
  const { model, uncertain, norm } = specification;
  const solver = given.inSeries();
  const working = new Set<UncertainRow>();
  // A box, which is the default, has no norm, and neither it nor a set of shared parameters is worth the rounds. Nor is a
  // MILP: its optimum can jump to quite other rows, and each round would be a whole search.
  const isWorthRounds = norm && !uncertain.space && !isDiscrete(model);
  let x = isWorthRounds ? specification.centre : undefined;
  for (let round = 0; x && round < MAX_ROUNDS; round++) {
    const atRisk = yield* rowsPastDelta(specification, x, MARGIN);
    for (const row of atRisk) working.add(row);
    const rows = uncertain.rows.filter((row) => working.has(row));
    if (sizeOfRows(rows) > WORTHWHILE * sizeOfRows(uncertain.rows)) break;
    const answer = yield* solveProtecting(rows, specification, solver);
    const { status } = answer.solution;
    if (status === "infeasible" || status === "limit") return answer;
    x = status === "optimal" ? answer.x : undefined;
    if (x && (yield* rowsPastDelta(specification, x, 1)).every((row) => working.has(row))) return answer;
  }
  return yield* solveProtecting(uncertain.rows, specification, solver);
}

function* solveProtecting(
  rows: readonly UncertainRow[],
  specification: Specification,
  solver: Solver,
): Work<CounterpartSolution> {
  const { uncertain } = specification;
  const counterpart = yield* counterpartFor({ ...specification, uncertain: { ...uncertain, rows } });
  yield;
  const solution = yield* solver.solve(counterpart.model);
  const { x, protectionDuals: found } = counterpart.restore(solution);
  const isProtected = new Set(rows);
  let next = 0;
  const protectionDuals = uncertain.rows.flatMap((row) =>
    row.sides.map(() => (isProtected.has(row) ? found[next++] : 0)),
  );
  return { counterpart: counterpart.model, solution, x, protectionDuals };
}

/** The rows that errors `factor` times as large would take past δ. */
function* rowsPastDelta(specification: Specification, x: Float64Array, factor: number): Work<UncertainRow[]> {
  const { delta } = specification.settings;
  return (yield* exposuresAt(specification, x))
    .filter(({ side, shift, slack, roundOff }) => factor * shift - slack > permitted(side, delta) + roundOff)
    .map(({ uncertain }) => uncertain);
}

function sizeOfRows(rows: readonly UncertainRow[]): number {
  return rows.reduce((size, { block }) => size + block.sizeOfSupport(), 0);
}
