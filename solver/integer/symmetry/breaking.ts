/**
 * Symmetry breaking by Schreier-Sims cuts (Salvagnin 2018). Identical bins, machines or colours give each solution many mirror
 * images, and a search would visit them all. Pick an integer, the *leader*. Its *orbit* is the columns to which some symmetry
 * maps it, so every solution has an image in which the leader is the largest of its orbit, and that may be required. The
 * same is then done with the symmetries that leave the leader in place, and so on.
 */

import type { IntegerProblem, Row } from "../../problem/integer.js";
import { NONE } from "../../sparse/buckets.js";
import { checkpoint, type Work } from "../../work/work.js";
import { automorphismBetween, cellSizes } from "./automorphism.js";
import { ColouredGraph, type Colouring } from "./graph.js";

/** The operations allowed: this many for each entry of the matrix, up to a ceiling. A third of them may go to picking leaders. */
const OPERATIONS_PER_ENTRY = 5000;
const MOST_OPERATIONS = 1e8;
/** An orbit is taken as complete when this many vertices in a row look like its leader but are no image of it. */
const MOST_MISSES = 3;

interface Level {
  readonly leader: number;
  /** With the earlier leaders in colours of their own; and with this one too. */
  readonly before: Colouring;
  readonly after: Colouring;
}

/** Rows that leave the problem at least one of its optimal solutions. */
export function* symmetryBreakingRows(problem: IntegerProblem): Work<Row[]> {
  if (problem.quadratic?.length) return [];
  const graph = new ColouredGraph(problem);
  const allowed = Math.min(MOST_OPERATIONS, OPERATIONS_PER_ENTRY * problem.matrix.values.length);
  let reported = 0;
  function* pause(): Work<void> {
    yield* checkpoint(graph.operations - reported);
    reported = graph.operations;
  }

  const levels: Level[] = [];
  for (let before = graph.refined(graph.colours); graph.operations < allowed / 3; ) {
    const leader = leaderIn(problem, before);
    if (leader === NONE) break;
    const after = graph.refined(before, leader);
    levels.push({ leader, before, after });
    before = after;
    yield* pause();
  }

  // The last leader comes first, since a symmetry that keeps the earlier leaders in place serves their orbits too.
  const orbits = new Orbits(problem.matrix.columns);
  const isFollower = new Uint8Array(problem.matrix.columns);
  const rows: Row[] = [];
  for (let level = levels.pop(); level; level = levels.pop()) {
    const { leader, before, after } = level;
    const alike = [...isFollower.keys()].filter((j) => j !== leader && before[j] === before[leader]);
    let misses = 0;
    for (const j of alike) {
      if (orbits.areSame(leader, j) || misses >= MOST_MISSES || graph.operations > allowed) continue;
      const image = automorphismBetween(graph, [after, graph.refined(before, j)], allowed);
      if (image && levels.every((earlier) => image[earlier.leader] === earlier.leader)) orbits.join(image);
      misses = orbits.areSame(leader, j) ? 0 : misses + 1;
      yield* pause();
    }
    // One that already follows a later leader of this orbit needs no second row.
    for (const j of alike.filter((other) => orbits.areSame(leader, other) && !isFollower[other])) {
      isFollower[j] = 1;
      rows.push({ columns: [j, leader], values: [1, -1], upper: 0 });
    }
  }
  return rows;
}

/**
 * Of the integers that share their colour, one with a cost if there is any, and then the one in most rows. That picks a bin
 * rather than the place of one item. NONE if no integer shares its colour.
 */
function leaderIn(
  { isInteger, columnLower, columnUpper, objective, matrix }: IntegerProblem,
  colours: Colouring,
): number {
  const sizes = cellSizes(colours);
  let [leader, best] = [NONE, 0];
  for (let j = 0; j < isInteger.length; j++) {
    const merit = (objective[j] === 0 ? 0 : matrix.rows) + matrix.columnStart[j + 1] - matrix.columnStart[j];
    if (merit > best && isInteger[j] && columnLower[j] < columnUpper[j] && sizes.get(colours[j]) !== 1)
      [leader, best] = [j, merit];
  }
  return leader;
}

/** The orbits of the columns under the symmetries found so far, as a union-find forest. */
class Orbits {
  private readonly parent: Int32Array;

  constructor(columns: number) {
    this.parent = new Int32Array(columns).map((_, j) => j);
  }

  areSame(a: number, b: number): boolean {
    return this.rootOf(a) === this.rootOf(b);
  }

  join(image: Int32Array): void {
    for (let j = 0; j < this.parent.length; j++) this.parent[this.rootOf(j)] = this.rootOf(image[j]);
  }

  private rootOf(j: number): number {
    const { parent } = this;
    let root = j;
    for (; parent[root] !== root; root = parent[root]) parent[root] = parent[parent[root]];
    return root;
  }
}
