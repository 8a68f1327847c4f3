/**
 * Reliability branching (Achterberg, Koch and Martin 2005). Pseudocosts predict what each branch would gain. Where they
 * rest on too few observations, both branches are tried for a few pivots, which is called strong branching.
 */

import type { Work } from "../../work/work.js";
import { lowerSide, upperSide } from "../propagation/sides.js";
import type { Search } from "../search/search.js";
import { Snapshot } from "../search/snapshot.js";

/** A bound that one branch sets. The other branch has its opposite. */
export interface Branch {
  readonly side: number;
  readonly value: number;
}

/** `isForced` if the other branch has no solution, so that there is nothing to branch on. */
export interface Choice extends Branch {
  readonly isForced: boolean;
}

/** Pseudocosts are trusted from this many observations of each branch. */
const RELIABLE = 4;
/** Strong branching ends after this many candidates in a row that are no better. */
const LOOKAHEAD = 5;
const TRIAL_PIVOTS = 25;
/** It may take this share of the work, and this many operations more. */
const TRIAL_SHARE = 0.2;
const SPARE_OPERATIONS = 3e7;
/** A trial counts as gainful if it raises the bound by this share. This many are presumed to be so before any is made. */
const LEAST_GAIN = 1e-5;
const TRIALS_ON_TRUST = 5;
/** With more updates than this, the basis is factored first, so that the trials can be taken back. */
const MOST_UPDATES = 25;

export class Branching {
  private readonly snapshot: Snapshot;
  private operations = 0;
  /** How many trials there have been, and how many of them raised the bound or pruned the branch. */
  private trials = 0;
  private gainfulTrials = 0;

  constructor(private readonly search: Search) {
    this.snapshot = new Snapshot(search.relaxation);
  }

  /** Among the fractional variables of a solved node. The branch returned is the one to take first. */
  *choose(fractional: readonly number[]): Work<Choice> {
    const { search } = this;
    const { pseudocosts, relaxation, analysis } = search;
    const { x, tableau } = relaxation;
    const bound = search.proof.bound;
    const { meanCost } = pseudocosts;
    const scoreOf = (j: number, down: number, up: number): number =>
      pseudocosts.score(
        j,
        down,
        up,
        (analysis.scores[j] * search.integers.length) / (analysis.totalScore || 1),
        meanCost,
      );
    const candidates = fractional.map((j) => {
      const value = x[j];
      const fraction = x[j] - Math.floor(x[j]);
      return {
        j,
        value,
        score: scoreOf(j, fraction * pseudocosts.cost(upperSide(j)), (1 - fraction) * pseudocosts.cost(lowerSide(j))),
      };
    });
    candidates.sort((a, b) => b.score - a.score);
    search.otherOperations += 100 * candidates.length;
    let best = candidates[0];
    let bestScore = -Infinity;
    let idle = 0;
    let hasTried = false;
    for (const candidate of candidates) {
      const { j, value } = candidate;
      if (this.isTrialAffordable && fractional.length > 1 && !pseudocosts.isReliable(j, RELIABLE)) {
        if (!hasTried && tableau.factor.updateCount > MOST_UPDATES) yield* tableau.refactor();
        if (!hasTried) this.snapshot.take();
        hasTried = true;
        const [down, up] = branchesAt(j, value);
        const upGain = yield* this.trial(up, up.value - value, bound);
        if (upGain === "pruned") return { ...down, isForced: true };
        const downGain = yield* this.trial(down, down.value + value, bound);
        if (downGain === "pruned") return { ...up, isForced: true };
        candidate.score = scoreOf(j, downGain, upGain);
      }
      if (candidate.score > bestScore) {
        best = candidate;
        bestScore = candidate.score;
        idle = 0;
      } else if (++idle >= LOOKAHEAD) break;
    }
    const [, up] = branchesAt(best.j, best.value);
    // Up first: setting a binary to 1 decides more than setting it to 0, so a plunge reaches a solution or a failure sooner.
    return { ...up, isForced: false };
  }

  /** On a degenerate problem most trials gain nothing. If fewer than half gain, the allowance shrinks in proportion. */
  private get isTrialAffordable(): boolean {
    const { operations, task } = this.search;
    const spare = task.depth > 0 ? task.operationLimit / 5 : SPARE_OPERATIONS;
    const merit = Math.min(1, (2 * this.gainfulTrials + TRIALS_ON_TRUST) / (this.trials + TRIALS_ON_TRUST));
    return this.operations < merit * (TRIAL_SHARE * operations + spare);
  }

  /** What the branch gains on `bound` in a few pivots, unless it is proved to hold no solution. */
  private *trial({ side, value }: Branch, distance: number, bound: number): Work<number | "pruned"> {
    const { search } = this;
    const { domain, relaxation, pseudocosts } = search;
    const operations = search.operations;
    const size = domain.size;
    let gain: number | "pruned" = "pruned";
    domain.decide(side, value);
    if (search.propagate()) {
      const outcome = yield* relaxation.reoptimize(search.cutoff, TRIAL_PIVOTS);
      if ((outcome !== "cutoff" && outcome !== "infeasible") || !search.prunes(outcome))
        gain = Number.isFinite(relaxation.objective - bound) ? Math.max(0, relaxation.objective - bound) : 0;
      if (outcome === "optimal" && relaxation.readValues() && search.fractional().length === 0)
        yield* search.offer(relaxation.x);
    }
    pseudocosts.noteTrial(side, domain.size - size, gain === "pruned");
    if (gain !== "pruned") pseudocosts.noteGain(side, gain / distance);
    this.trials++;
    if (gain === "pruned" || gain > LEAST_GAIN * (1 + Math.abs(bound))) this.gainfulTrials++;
    domain.backtrack(domain.level - 1);
    yield* this.snapshot.restore();
    relaxation.readValues();
    this.operations += search.operations - operations;
    return gain;
  }
}

/** The branches x[j] ≤ ⌊value⌋ and x[j] ≥ ⌊value⌋ + 1. */
export function branchesAt(j: number, value: number): [down: Branch, up: Branch] {
  return [
    { side: upperSide(j), value: 0 - Math.floor(value) },
    { side: lowerSide(j), value: Math.floor(value) + 1 },
  ];
}
