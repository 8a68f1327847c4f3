/** Kelley's (1960) cutting-plane method at one node of an outer approximation. */

import type { Work } from "../../work/work.js";
import type { NodeStatus, Search } from "./search.js";

/** The root and a node with an integral solution get this many rounds. Any other gets one, since branching does more there. */
const MOST_ROUNDS = 20;
/** A cone may stay violated by this share of its size: at an integral solution, which could settle the node, and elsewhere. */
const INTEGRAL_TOLERANCE = 1e-7;
const FRACTIONAL_TOLERANCE = 1e-4;
/** A tangent is dropped when it has been slack for this many rounds. */
const OLDEST = 4;

/** For a solved node: adds the tangents that its solution violates, and solves it again. A linear problem has none. */
export function* addTangents(search: Search): Work<NodeStatus> {
  const { relaxation, task, domain } = search;
  if (!task.tangentsAt) return "solved";
  for (let round = 0; ; round++) {
    const isIntegral = search.fractional().length === 0;
    if (round >= (isIntegral || domain.level === 0 ? MOST_ROUNDS : 1)) return "solved";
    const tangents = task.tangentsAt(relaxation.x, isIntegral ? INTEGRAL_TOLERANCE : FRACTIONAL_TOLERANCE);
    search.otherOperations += 20 * relaxation.x.length;
    if (tangents.length === 0) return "solved";
    yield* relaxation.addCuts(tangents, OLDEST);
    const { pivots } = relaxation;
    const status = yield* search.solveNode();
    // With no pivot, the tangents held within the simplex method's tolerance.
    if (status !== "solved" || relaxation.pivots === pivots) return status;
  }
}
