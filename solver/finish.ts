/** The last stage of a run: from the best iterate to a vertex, if one is wanted, and to the run's verdict. */

import type { Restore } from "./ipm/best.js";
import type { Judge } from "./ipm/termination.js";
import type { SymbolicFactor } from "./newton/symbolic-factor.js";
import type { Scaled } from "./presolve/scaling.js";
import type { Pair, Transformed, Vertex } from "./problem/problem.js";
import type { Settings } from "./problem/settings.js";
import { boundedForm, COARSE } from "./simplex/bounded-form.js";
import { crossover, exactVertex } from "./simplex/crossover.js";
import { Simplex, slackBasis } from "./simplex/simplex.js";
import { Tableau } from "./simplex/tableau.js";
import type { SparseMatrix } from "./sparse/matrix.js";
import type { Verdict } from "./verify/answer.js";
import { answerAt, unexamined } from "./verify/answer.js";
import type { Work } from "./work/work.js";
import { unlessInterrupted } from "./work/work.js";

/** The problem that goes to presolve and to crossover: the original, or the same in other units. */
export interface Prepared extends Transformed {
  readonly hasUnits: boolean;
}

/** Crossover is tried again only from a point whose error is this share of the last one's. */
const MUCH_BETTER = 0.01;

/** From this error, crossover takes many pivots but usually gets there. */
export const NEAR_ENOUGH = 1e-4;

/**
 * From this error it takes less than the last iterations would, on average. More rows leave more variables undecided, so
 * past so many the error must be smaller in proportion, down to the second value.
 */
const EARLY = 2e-4;
const FEW_ROWS = 500;
const LEAST_EARLY = 1e-5;
/** It is not tried early if its pushes cost more than so many iterations, nor if an iteration costs less than so many operations. */
const DEAR_PUSHES = 5;
const CHEAP_ITERATION = 2e4;
/** An early clean-up may cost what the pushes did, and so many iterations and operations more. */
const PATIENCE = 3;
const LEAST_PATIENCE = 1e5;

/** Where an iteration costs more than so many operations, the simplex method may first spend as many. */
const DEAR_ITERATION = 2e7;
/** If it then breaks the bounds of less than this share of its basis, it may spend so many times that. */
const NEARLY_FEASIBLE = 0.05;
const EXTENSION = 6;

export class Finish {
  /** The error of the iterate that crossover last started from. */
  private crossedAt = Infinity;
  /** The same for the last one whose vertex failed the check. No patience would change that. */
  private failedAt = Number.NaN;
  private hadLastChance = false;
  private readonly wantsVertex: boolean;
  /** The operations that an early crossover may spend on its clean-up, beyond those of its pushes. */
  private patience = 0;
  /** And those that the simplex method may spend before the first iteration. */
  private headStart = 0;

  constructor(
    readonly judge: Judge,
    private readonly prepared: Prepared,
    private readonly toPrepared: Restore,
    private readonly settings: Settings,
  ) {
    this.wantsVertex = settings.vertex && !prepared.problem.cones?.length;
  }

  /** Crossover is tried the earlier, the less it costs against an iteration. Both are counted in a tableau's operations. */
  plan({ tree, hasLongColumns }: SymbolicFactor, { columns, values }: SparseMatrix): void {
    const iteration = tree.flops / 20 + 13 * tree.nonzeros + 40 * values.length + 150 * columns;
    const { rows } = this.prepared.problem.matrix;
    const pushes = (rows * rows) / 2;
    this.patience = PATIENCE * iteration + LEAST_PATIENCE;
    const isEarly = this.wantsVertex && pushes < DEAR_PUSHES * iteration && iteration > CHEAP_ITERATION;
    this.judge.nearFrom = isEarly ? Math.max(LEAST_EARLY, EARLY * Math.min(1, FEW_ROWS / rows)) : 0;
    this.judge.crossesInTrouble = pushes < DEAR_PUSHES * iteration;
    const mayPivot = this.wantsVertex && this.settings.mayChoose;
    if (mayPivot && hasLongColumns && iteration > DEAR_ITERATION) this.headStart = iteration;
  }

  /**
   * A column costs an iteration the square of its length, and a pivot only its length. So where columns are long, the
   * simplex method is often done within a few iterations' time. Returns whether the best answer is now its vertex.
   */
  *pivotInstead(scaled: Scaled): Work<boolean> {
    if (this.headStart === 0) return false;
    const { rows, columns } = scaled.problem.matrix;
    const tableau = new Tableau(boundedForm(scaled, COARSE));
    const simplex = new Simplex(tableau);
    yield* tableau.setBasis(slackBasis(rows, columns));
    simplex.limitOperations(this.headStart);
    let outcome = yield* simplex.solve(true);
    if (outcome === "limit" && simplex.dual.pricing.count < NEARLY_FEASIBLE * rows) {
      simplex.limitOperations(EXTENSION * this.headStart);
      outcome = yield* simplex.solve();
    }
    if (outcome !== "optimal") return false;
    return (yield* this.toVertex(this.toPrepared(exactVertex(tableau), 1), this.patience)) === "found";
  }

  verdict(outcome: Verdict["outcome"]): Verdict {
    const { best, iteration } = this.judge;
    return { ...(best.answer ?? unexamined(best.original)), outcome, iterations: iteration };
  }

  /** For when the best answer is optimal: a vertex if crossover finds one, and otherwise that answer. */
  *optimum(): Work<Verdict> {
    const isDone = !this.wantsVertex || (yield* unlessInterrupted(this.crossOver(true)));
    const cause = isDone === undefined ? "ran out of time" : "failed";
    const warning = isDone ? undefined : `crossover ${cause}, so this optimum is an interior point, not a vertex`;
    return { ...this.verdict("optimal"), warning };
  }

  /** Ends with the best there is. After a stall that may be good enough, but a run cut short has to be within the tolerance. */
  *giveUp(outcome: "stalled" | "limit", warning?: string): Work<Verdict> {
    const { best } = this.judge;
    const { closest } = best;
    // Whoever set a limit wants an answer soon, and a point this far from the optimum cannot pass the check.
    if (closest && outcome === "limit" && closest.error > NEAR_ENOUGH) {
      best.answer ??= unexamined(best.original, best.restore(closest, closest.tau));
    } else if (closest) yield* best.check(closest, closest.tau, closest.gap);
    const isDone = outcome === "stalled" ? best.answer?.isOptimal : best.error <= this.settings.tolerance;
    return isDone ? yield* this.optimum() : { ...this.verdict(outcome), warning };
  }

  /**
   * Tries crossover from the closest iterate, and returns whether the best answer is now a vertex. Unless this is the
   * last chance, it gives up early, as more iterations will bring a better start.
   */
  *crossOver(isLastChance: boolean): Work<boolean> {
    const { closest } = this.judge.best;
    if (!this.wantsVertex || !closest || this.hadLastChance || closest.error === this.failedAt) return false;
    if (!isLastChance && !(closest.error < MUCH_BETTER * this.crossedAt)) return false;
    [this.crossedAt, this.hadLastChance] = [closest.error, isLastChance];
    const outcome = yield* this.toVertex(
      this.toPrepared(closest, closest.tau),
      isLastChance ? Infinity : this.patience,
    );
    if (outcome === "refuted") this.failedAt = closest.error;
    return outcome === "found";
  }

  /** A vertex that is `found` has passed the check, and is the best answer. */
  private *toVertex(start: Pair, patience: number): Work<"found" | "unreached" | "refuted"> {
    const { prepared, settings } = this;
    const { best } = this.judge;
    const { hasUnits } = prepared;
    let pair = start;
    // A vertex within crossover's tolerances can still fail on a row or a cost whose numbers are tiny.
    for (const isStrict of [false, true]) {
      const vertex: Vertex | undefined = yield* crossover(prepared.problem, pair, { patience, hasUnits, isStrict });
      if (!vertex) return "unreached";
      pair = vertex;
      yield;
      const answer = yield* answerAt(best.original, prepared.restore(pair, false), settings, true);
      if (!answer.isOptimal) continue;
      best.answer = answer.isVertex ? { ...answer, basis: vertex.basis } : answer;
      return "found";
    }
    return "refuted";
  }
}
