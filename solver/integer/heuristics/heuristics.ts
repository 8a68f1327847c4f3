/** Which heuristics run, and when. Each earns its turns as a share of the search's work, and a larger one if it finds solutions. */

import type { Work } from "../../work/work.js";
import type { Search } from "../search/search.js";
import { Snapshot } from "../search/snapshot.js";
import { aspiration } from "./aspiration.js";
import { conflictSearch } from "./conflict-search.js";
import { dive } from "./diving.js";
import { rinsOrRens } from "./rins-rens.js";
import { roundAndPropagate } from "./rounding.js";

interface Heuristic {
  /** At a node whose relaxation is solved. It may leave the domain at any deeper level. */
  run(search: Search, turn: number, operationLimit: number): Work<void>;
  /** Of the search's work. */
  readonly share: number;
  /** One turn may take this share of all the work so far. A dive that is cut short has nothing to show, so it gets most. */
  readonly turnShare: number;
  /** A quick one runs before the cuts and inside a sub-MIP too. */
  readonly isQuick: boolean;
}

/** The heuristics that are to run: those that have earned a turn, or regardless of that the quick ones, the others, or all. */
export type Which = "earned" | "quick" | "slow" | "all";

function newHeuristics(): Heuristic[] {
  return [
    { run: roundAndPropagate, share: 0.005, turnShare: 0.3, isQuick: true },
    { run: dive, share: 0.04, turnShare: 0.6, isQuick: true },
    { run: rinsOrRens, share: 0.08, turnShare: 0.3, isQuick: false },
    { run: aspiration(), share: 0.03, turnShare: 0.3, isQuick: false },
  ];
}

/** A turn may always take this many operations. */
const TURN_OPERATIONS = 1e7;
/** The search by learning gets this share of the work while there is no solution, and this much less once there is. */
const LEARNING_SHARE = 0.5;
const LEARNING_SHARE_WITH_INCUMBENT = 0.01;
const LEAST_LEARNING = 1e6;

export class Heuristics {
  private readonly list = newHeuristics();
  private readonly records = [...this.list, undefined].map(() => ({ turns: 0, successes: 0, operations: 0 }));
  private readonly snapshot: Snapshot;
  private values: Float64Array | undefined;

  constructor(private readonly search: Search) {
    this.snapshot = new Snapshot(search.relaxation);
  }

  /** Returns whether any ran: the node must then be solved again. */
  *run(which: Which = "earned"): Work<boolean> {
    const { search, snapshot } = this;
    const { domain, relaxation, task } = search;
    let hasRun = false;
    for (const [k, { run, share, turnShare, isQuick }] of this.list.entries()) {
      const { turns, successes, operations } = this.records[k];
      const earned = share * search.operations * (0.5 + (5 * successes) / (turns + 1));
      const isChosen = which === "earned" ? operations <= earned : which === "all" || isQuick === (which === "quick");
      if (!isChosen || (task.depth > 0 && !isQuick)) continue;
      if (!hasRun) snapshot.take();
      hasRun = true;
      const { level } = domain;
      const allowed = Math.min(Math.max(TURN_OPERATIONS, turnShare * search.operations), task.operationLimit / 4);
      yield* this.recorded(k, run(search, turns, search.operations + allowed));
      domain.backtrack(level);
      yield* snapshot.restore();
      relaxation.readValues();
    }
    return hasRun;
  }

  /** Between plunges. Returns whether it ran, which leaves the domain at the root. */
  *runLearning(): Work<boolean> {
    const { search } = this;
    const { operations, successes } = this.records[this.list.length];
    const share =
      search.shared.objective === Infinity
        ? LEARNING_SHARE
        : LEARNING_SHARE_WITH_INCUMBENT * (1 + 2 * Math.min(successes, 10));
    const allowed = share * search.operations - operations;
    if (search.task.depth > 0 || allowed < Math.max(LEAST_LEARNING, operations / 4)) return false;
    this.values = search.guide?.slice() ?? this.values ?? search.relaxation.x.slice();
    search.domain.backtrack(0);
    yield* this.recorded(this.list.length, conflictSearch(search, this.values, search.operations + allowed));
    search.domain.backtrack(0);
    return true;
  }

  private *recorded(k: number, work: Work<void>): Work<void> {
    const { search } = this;
    const record = this.records[k];
    const objective = search.shared.objective;
    const operations = search.operations;
    yield* work;
    record.turns++;
    record.operations += search.operations - operations + 10 * search.integers.length;
    if (search.shared.objective < objective) record.successes++;
  }
}
