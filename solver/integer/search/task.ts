/** What a search is asked for. Searches nest, for a restart or for RINS and RENS, and all update one `SharedState`. */

import { gapBetween, type IntegerProblem, type Row } from "../../problem/integer.js";
import { checkpoint, type Work } from "../../work/work.js";
import type { Pseudocosts } from "./pseudocosts.js";

/** What all the searches of one solve share. */
export interface SharedState {
  /** Of the incumbent, or Infinity. */
  objective: number;
  /** A better solution has at most this objective. It leaves out only what round-off cannot tell from the best. */
  cutoff: number;
  /** The dual bound: no solution is better than this, unless it is the incumbent. */
  bound: number;
  nodes: number;
  pivots: number;
  /** A node that cannot improve on the incumbent by this share, or by this amount, is dropped. */
  readonly gap: number;
  readonly absoluteGap: number;
  readonly memoryLimit: number;
  readonly nodeLimit: number;
}

export interface Task {
  readonly problem: IntegerProblem;
  readonly shared: SharedState;
  /**
   * Checks x on the original problem, and keeps it if it is the best so far. With `isLeaf`, its continuous variables are
   * solved for afresh. Returns whether the best solution of that problem with the integers of x is now known.
   */
  offer(x: Float64Array, isLeaf: boolean): Work<boolean>;
  /** Where the problem is an outer approximation: tangents that cut x off by more than this share of their size. */
  readonly tangentsAt?: (x: Float64Array, tolerance: number) => Row[];
  /** The incumbent in these columns, or a point like it. It only guides heuristics. */
  readonly guide?: Float64Array;
  readonly pseudocosts?: Pseudocosts;
  /** How many sub-MIPs deep it is. Only a search at depth 0 proves a bound. */
  readonly depth: number;
  /** A sub-MIP may seek only solutions with at most this objective. */
  readonly cutoff?: number;
  readonly restarts: number;
  readonly skipsPresolve?: boolean;
  /** Whether it is a lattice reformulation already. */
  readonly isOnLattice?: boolean;
  /** The search gives up after this many. */
  readonly operationLimit: number;
}

export interface SearchResult {
  /**
   * The least bound among the nodes that were dropped without being pruned as infeasible or past the cutoff. It is Infinity if
   * there were none, whether or not the problem has a solution.
   */
  readonly droppedBound: number;
  readonly isComplete: boolean;
  readonly isUnbounded?: boolean;
  readonly operations: number;
}

/** Whether a search that ended with this bound has proved the incumbent optimal, or that there is no solution. */
export function isProved(shared: SharedState, bound: number): boolean {
  return bound >= Math.min(shared.cutoff, shared.objective - allowedGap(shared));
}

/** In the objective's units. It is 0 until there is an incumbent. */
export function allowedGap({ objective, gap, absoluteGap }: SharedState): number {
  return objective < Infinity ? Math.max(absoluteGap, gap * Math.abs(objective)) : 0;
}

/** Tells the driver how the search stands, and stops if it is told to. */
export function* report({ nodes, objective, bound }: SharedState): Work<void> {
  const least = Math.min(bound, objective);
  yield { search: { nodes, objective, bound: least, gap: gapBetween(objective, least) } };
  yield* checkpoint();
}

export type Solve = (task: Task) => Work<SearchResult>;
