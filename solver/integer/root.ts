/** The root of a search: its relaxation from cold, and then rounds of cuts while they raise the bound. */

import { FEASIBILITY } from "../problem/integer.js";
import { slackBasis } from "../simplex/simplex.js";
import { solving } from "../solve.js";
import { quietly, type Work } from "../work/work.js";
import { Separator } from "./cuts/separate.js";
import { fixByReducedCosts } from "./search/dual-proof.js";
import type { NodeStatus, Search } from "./search/search.js";
import { addTangents } from "./search/tangents.js";
import { report } from "./search/task.js";

/** A relaxation that takes the simplex method more operations than this goes to the interior-point method. */
const SIMPLEX_OPERATIONS = 1e9;
const MOST_ROUNDS = 60;
const MOST_NESTED_ROUNDS = 2;
/** Cutting ends after this many rounds in a row that each close less than this share of the gap. */
const MOST_IDLE_ROUNDS = 3;
const LEAST_GAIN = 0.004;
/** Without a good incumbent, the gap is taken to be this many times what the cuts have gained. */
const GAP_PER_GAIN = 4;
/** In an outer approximation, each round also adds the tangents of the cones that are violated by this share of their size. */
const TANGENT_TOLERANCE = 1e-3;
/** A cut is dropped when it has been slack for this many rounds. */
const OLDEST = 2;

export function* solveRoot(search: Search): Work<NodeStatus | "unbounded"> {
  const { problem, relaxation, task } = search;
  const { simplex } = relaxation;
  if (!search.propagate()) return "pruned";
  relaxation.takeBounds();
  yield* relaxation.setBasis(slackBasis(problem.matrix.rows, problem.matrix.columns));
  simplex.dual.operationLimit = Math.min(SIMPLEX_OPERATIONS, task.operationLimit);
  simplex.limitPivots(1000 + 50 * simplex.tableau.x.length);
  const outcome = yield* simplex.solve(true);
  simplex.dual.operationLimit = Infinity;
  if (outcome === "limit" || outcome === "stuck" || outcome === "unbounded") {
    // A sub-MIP proves nothing, so it need not make sure.
    if (task.depth > 0) return outcome === "unbounded" ? outcome : "unsolved";
    const { status, basis } = yield* quietly(solving(problem, { memoryLimit: search.shared.memoryLimit }));
    if (status === "infeasible" || status === "unbounded") return status === "unbounded" ? status : "pruned";
    if (basis) yield* relaxation.setBasis(basis);
  }
  const status = yield* search.solveNode();
  return status === "solved" ? yield* addTangents(search) : status;
}

/** The root must be solved. Only the cuts that bind at the end are kept. */
export function* cutRoot(search: Search): Work<NodeStatus> {
  const { relaxation, proof, shared, task } = search;
  const separator = new Separator(search);
  const tangents = relaxation.cuts;
  const first = proof.bound;
  let status: NodeStatus = "solved";
  for (
    let round = 0, idle = 0;
    round < (task.depth > 0 ? MOST_NESTED_ROUNDS : MOST_ROUNDS) && idle < MOST_IDLE_ROUNDS;
    round++
  ) {
    const before = proof.bound;
    if (task.depth === 0) {
      shared.bound = Math.max(shared.bound, search.rounded(before));
      yield* report(shared);
    }
    if (search.fractional().length === 0 || search.operations > task.operationLimit / 2) break;
    fixByReducedCosts(proof, search.domain, search.cutoff, (side, value) => search.domain.tighten(side, value));
    if (!search.propagate()) return "pruned";
    const found = yield* separator.separate();
    if (!search.propagate()) return "pruned";
    found.push(...(task.tangentsAt?.(relaxation.x, TANGENT_TOLERANCE) ?? []));
    if (found.length > 0) yield* relaxation.addCuts(found, OLDEST);
    status = yield* search.solveNode();
    if (status !== "solved") break;
    const gained = proof.bound - first;
    const gap = Math.min(search.cutoff - first, GAP_PER_GAIN * gained);
    idle = proof.bound - before > LEAST_GAIN * gap + FEASIBILITY * Math.abs(first) ? 0 : idle + 1;
    if (found.length === 0 && idle > 0) break;
  }
  if (status === "pruned" || relaxation.cuts.length === 0) return status;
  const isUseless = status === "unsolved" || proof.bound - first <= FEASIBILITY * Math.abs(first);
  yield* relaxation.setCuts(isUseless ? tangents : relaxation.cuts.filter((_, k) => !relaxation.isSlack(k)));
  return yield* search.solveNode();
}
