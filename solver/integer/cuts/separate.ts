/** One round of cuts: every family looks at the point, and the cuts that reach furthest and differ most are chosen. */

import type { Row } from "../../problem/integer.js";
import type { Work } from "../../work/work.js";
import { type Consequences, probe } from "../propagation/probe.js";
import { columnOf, lowerSide, upperSide } from "../propagation/sides.js";
import type { Search } from "../search/search.js";
import { aggregationCuts } from "./aggregation.js";
import { cliqueCuts } from "./clique.js";
import { gomoryCuts } from "./gomory.js";
import { impliedBoundCuts } from "./implied-bounds.js";
import { Knapsack } from "./knapsack.js";
import { objectiveBlockCuts } from "./objective-blocks.js";
import { type Cut, SeparationPoint } from "./point.js";

/** The families, in the order in which they run. */
export const FAMILIES: Record<string, (point: SeparationPoint, knapsack: Knapsack) => void> = {
  "implied bound": impliedBoundCuts,
  clique: cliqueCuts,
  aggregation: aggregationCuts,
  "objective block": objectiveBlockCuts,
  gomory: gomoryCuts,
};

/** The operations that probing and each family may take in a round. */
const OPERATIONS = 2e6;
/** Of two cuts whose normals have a larger cosine, only the better is taken. */
const MOST_PARALLEL = 0.6;
/** The cuts of a round may have this share of the problem's entries, and this many more. */
const ENTRY_SHARE = 0.25;
const SPARE_ENTRIES = 1000;

export class Separator {
  private readonly implied = new Map<number, Consequences>();

  constructor(private readonly search: Search) {}

  /** At the root, with its relaxation solved. Probing may tighten the root's bounds. */
  *separate(): Work<Row[]> {
    const { search, implied } = this;
    const { domain } = search;
    const limit = domain.operations + OPERATIONS;
    for (const side of search.fractional().flatMap((j) => [lowerSide(j), upperSide(j)])) {
      if (implied.has(side) || !domain.isBinary(columnOf(side)) || domain.operations > limit) continue;
      const consequences = probe(domain, side);
      if (domain.isExhausted) return [];
      if (consequences) implied.set(side, consequences);
    }
    const point = new SeparationPoint(search, implied);
    const knapsack = new Knapsack(point);
    for (const family of Object.values(FAMILIES)) {
      point.operationLimit = point.operations + OPERATIONS;
      family(point, knapsack);
      search.otherOperations += point.operations;
      point.operations = 0;
      yield* search.checkpoint();
    }
    const chosen = choose(point);
    search.otherOperations += point.operations;
    return chosen;
  }
}

function choose(point: SeparationPoint): Cut[] {
  const { matrix } = point.search.problem;
  // A long cut slows every pivot, so it must reach further to be as good.
  const merit = ({ efficacy, columns }: Cut): number => efficacy / Math.sqrt(1 + columns.length / 20);
  const chosen: Cut[] = [];
  const entriesOf: { cut: number; value: number }[][] = Array.from({ length: matrix.columns }, () => []);
  let entries = SPARE_ENTRIES + ENTRY_SHARE * matrix.values.length;
  for (const cut of point.cuts.sort((a, b) => merit(b) - merit(a))) {
    if (cut.columns.length > entries) continue;
    const cosines = new Float64Array(chosen.length);
    for (const [n, j] of cut.columns.entries()) {
      for (const other of entriesOf[j]) cosines[other.cut] += (other.value * cut.values[n]) / cut.norm;
      point.operations += 3 * entriesOf[j].length;
    }
    if (cosines.some((cosine) => cosine > MOST_PARALLEL)) continue;
    for (const [n, j] of cut.columns.entries())
      entriesOf[j].push({ cut: chosen.length, value: cut.values[n] / cut.norm });
    chosen.push(cut);
    entries -= cut.columns.length;
  }
  return chosen;
}
