/**
 * A conflict-driven search that aims at the dual bound. Where the relaxation is tight, as in timetabling, the hard part is to find a
 * solution that meets it. If one lies within `room` of the bound, no variable or row can be further than room / |reduced cost|
 * from where the root has it. Those bounds tell propagation what the relaxation knows. If they prove to leave no solution, the
 * next aim is further from the bound.
 */

import { INTEGRALITY, type IntegerProblem, withRows } from "../../problem/integer.js";
import { slackBasis } from "../../simplex/simplex.js";
import type { Work } from "../../work/work.js";
import { Search } from "../search/search.js";
import { conflictSearch } from "./conflict-search.js";

/** The room starts at this share of the gap and grows by the factor. From the last share on, the search's own cutoff does as well. */
const FIRST_SHARE = 0.001;
const GROWTH = 4;
const LAST_SHARE = 0.5;
/** What setting up a search takes, for each entry of its matrix. */
const OPERATIONS_PER_ENTRY = 100;

/** The heuristic for one search. Its first turn must be at the root. */
export function aspiration(): (search: Search, turn: number, operationLimit: number) => Work<void> {
  let state: Aspiration | undefined;
  return function* (search, _turn, operationLimit) {
    if (search.domain.level === 0 && search.rootProof) state ??= new Aspiration(search, search.rootProof.bound);
    if (state) yield* state.run(operationLimit);
  };
}

class Aspiration {
  private readonly problem: IntegerProblem;
  /** At the root's optimum, for the variables and then the rows. */
  private readonly values: Float64Array;
  private readonly reducedCosts: Float64Array;
  private room: number;
  /** The search for the present aim, which keeps what it has learnt from turn to turn, and the values that it tried last. */
  private aim: { readonly search: Search; readonly values: Float64Array } | undefined;

  /** The root's relaxation must be solved. */
  constructor(
    private readonly search: Search,
    private readonly bound: number,
  ) {
    const { relaxation } = search;
    this.problem = withRows(search.problem, relaxation.cuts);
    this.values = relaxation.allValues();
    this.reducedCosts = relaxation.reducedCosts();
    this.room = search.rounded(bound) - bound;
  }

  *run(operationLimit: number): Work<void> {
    const { search, bound } = this;
    while (search.operations < operationLimit) {
      const gap = Math.min(search.cutoff - bound, Math.abs(bound) + 1);
      this.room = Math.max(this.room, FIRST_SHARE * gap);
      // The tree may since have shown that no solution is so good.
      if (!(this.room < LAST_SHARE * gap) || bound + this.room + INTEGRALITY * gap < search.shared.bound) return;
      this.aim ??= yield* this.aimAt(this.room + INTEGRALITY * gap);
      const { search: inner, values } = this.aim;
      const before = inner.operations;
      if (inner.propagate()) yield* conflictSearch(inner, values, before + operationLimit - search.operations);
      inner.domain.backtrack(0);
      search.delegatedOperations += inner.operations - before;
      if (!inner.domain.isExhausted) return;
      this.aim = undefined;
      this.room *= GROWTH;
    }
  }

  private *aimAt(room: number): Work<NonNullable<Aspiration["aim"]>> {
    const { search, problem, values, reducedCosts } = this;
    const { rows, columns } = problem.matrix;
    const lower = values.map((_, k) => (k < columns ? search.domain.rootLower(k) : problem.rowLower[k - columns]));
    const upper = values.map((_, k) => (k < columns ? search.domain.rootUpper(k) : problem.rowUpper[k - columns]));
    for (const [k, cost] of reducedCosts.entries()) {
      if (cost === 0) continue;
      const reach = room / Math.abs(cost);
      const steps = problem.isInteger[k] ? Math.floor(reach) : reach;
      if (cost > 0) upper[k] = Math.max(lower[k], Math.min(upper[k], values[k] + steps));
      else lower[k] = Math.min(upper[k], Math.max(lower[k], values[k] - steps));
    }
    const narrowed = {
      ...problem,
      columnLower: lower.slice(0, columns),
      columnUpper: upper.slice(0, columns),
      rowLower: lower.slice(columns),
      rowUpper: upper.slice(columns),
    };
    const inner = new Search({ ...search.subTask(narrowed, Infinity), cutoff: this.bound + room }, search.solve);
    yield* inner.relaxation.setBasis(slackBasis(rows, columns));
    search.otherOperations += OPERATIONS_PER_ENTRY * problem.matrix.values.length;
    return { search: inner, values: values.slice(0, columns) };
  }
}
