/**
 * When to stop. The iterate's own figures only say when a look is worthwhile: a verdict always rests on mapping the
 * iterate back and checking it on the problem as it was given.
 */

import { crossover } from "../crossover/crossover.js";
import { OutOfTime } from "../deadline.js";
import type { Pair, Progress, RotatedProblem, Transformed } from "../problem.js";
import { ACCEPTABLE, type Settings } from "../settings.js";
import { type Answer, answerAt, answerAtOrigin, isNearer } from "../verify/answer.js";
import { provenInfeasible, provenRay } from "../verify/certificates.js";
import type { Point } from "./point.js";
import type { PointResiduals } from "./residuals.js";
import { Watchdog } from "./watchdog.js";

/** The answer is the best one seen. */
export interface Verdict extends Answer {
  /** `ray` means unbounded if feasible at all. `stalled` means no more progress short of an acceptable point. */
  readonly outcome: "optimal" | "infeasible" | "ray" | "unbounded" | "stalled" | "limit";
  readonly certificate?: Float64Array;
  readonly iterations: number;
  readonly warning?: string;
}

/** Maps a point of the standard form, divided by τ, back to an earlier problem; or a ray, if τ is 0. */
export type Restore = (point: Pair, tau: number) => Pair;

/** The problem that goes to presolve and to crossover: the original, or the same in other units. */
export interface Prepared extends Transformed {
  readonly hasUnits: boolean;
}

/** When the iteration is in trouble, checking and crossover start at this error rather than at the tolerance. */
const WORTH_CHECKING = 1e-6;
/** This many refinement steps in one iteration are such trouble. */
const STRUGGLING = 4;
/** From this error, crossover takes many pivots but usually gets there. */
const NEAR_ENOUGH = 1e-4;
/** A ray is checked once the residuals are this small against its gain. */
const RAY_WORTH_CHECKING = 1e-4;
/** τ this far below κ says that there is no optimum, even if no proof comes of it. */
const DIVERGED = 1e-6;
/** Crossover is tried again only from a point this much better. */
const MUCH_BETTER = 0.01;
/** Iterations without progress before giving up: once there is an acceptable point, and before. */
const PATIENCE_WHEN_ACCEPTABLE = 3;
const PATIENCE = 20;

export class Judge {
  private best: Answer | undefined;
  private bestError = Infinity;
  /** The iterate whose own figures were best, and the error of the last one that crossover started from (-1 after its last chance). */
  private closest: { x: Float64Array; y: Float64Array; tau: number; gap: number; error: number } | undefined;
  private crossedAt = Infinity;
  private readonly wantsVertex: boolean;
  private readonly watchdog = new Watchdog();

  constructor(
    private readonly original: RotatedProblem,
    private readonly prepared: Prepared,
    private readonly toPrepared: Restore,
    private readonly settings: Settings,
    private iteration: number,
  ) {
    this.wantsVertex = settings.vertex && !prepared.problem.cones?.length;
  }

  /** To the original problem. */
  readonly restore: Restore = (point, tau) => this.prepared.restore(this.toPrepared(point, tau), tau === 0);

  get hasAcceptablePoint(): boolean {
    return this.bestError <= this.settings.acceptable;
  }

  /** The verdict on this iterate, or undefined to go on. */
  judge(progress: Progress, point: Point, residuals: PointResiduals): Verdict | undefined {
    const { tolerance, maxIterations, deadline } = this.settings;
    const { watchdog } = this;
    const { gap } = progress;
    const error = Math.max(gap, progress.primalResidual, progress.dualResidual);
    this.iteration = progress.iteration;
    this.remember(point, gap, error);

    const isInTrouble = watchdog.idle > 0 || progress.refinements > STRUGGLING;
    const goal = Math.max(tolerance, isInTrouble ? WORTH_CHECKING : 0);
    if (error <= goal && this.crossOver(false)) return this.verdict("optimal");
    if (gap <= goal) this.check(point, point.tau, gap);
    if (this.bestError <= tolerance) return this.optimum();

    // With τ at 0, a point that meets the equations and has b·y + v·z > c·x is a certificate.
    const gain = residuals.dualValue - residuals.primalValue;
    const rayError = gain > 0 ? Math.max(residuals.primalNorm, residuals.dualNorm) / gain : Infinity;
    const proof = rayError < RAY_WORTH_CHECKING && point.tau < point.kappa && this.prove(point, residuals);
    if (proof) return proof;

    watchdog.observe(error, rayError, progress.mu);
    if (this.iteration >= maxIterations || deadline.hasPassed) return this.giveUp("limit");
    const isStuck = watchdog.idle >= (this.hasAcceptablePoint ? PATIENCE_WHEN_ACCEPTABLE : PATIENCE);
    if (!isStuck && !watchdog.isBroken) return undefined;
    // Crossover can finish what the iteration could not.
    return point.tau > DIVERGED * point.kappa && this.crossOver(true)
      ? this.verdict("optimal")
      : this.giveUp("stalled");
  }

  /** For when the next iterations would be dear: an optimum by crossover, if the iterate is near enough for that. */
  finishEarly(): Verdict | undefined {
    return this.closest && this.closest.error < NEAR_ENOUGH && this.crossOver(false)
      ? this.verdict("optimal")
      : undefined;
  }

  /** Ends with the best there is. After a stall that may be good enough, but a run cut short has to be within the tolerance. */
  giveUp(outcome: "stalled" | "limit", warning?: string): Verdict {
    const { closest, settings } = this;
    if (closest) this.check(closest, closest.tau, closest.gap);
    const isDone = outcome === "stalled" ? this.best?.isOptimal : this.bestError <= settings.tolerance;
    return isDone ? this.optimum() : { ...this.verdict(outcome), warning };
  }

  private optimum(): Verdict {
    let cause = "failed";
    try {
      if (!this.wantsVertex || this.crossOver(true)) return this.verdict("optimal");
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      cause = "ran out of time";
    }
    return {
      ...this.verdict("optimal"),
      warning: `crossover ${cause}, so this optimum is an interior point, not a vertex`,
    };
  }

  private verdict(outcome: Verdict["outcome"]): Verdict {
    return { ...(this.best ?? answerAtOrigin(this.original)), outcome, iterations: this.iteration };
  }

  private remember({ x, y, tau }: Point, gap: number, error: number): void {
    if (!(error < (this.closest?.error ?? Infinity))) return;
    this.closest ??= { x: x.slice(), y: y.slice(), tau, gap, error };
    this.closest.x.set(x);
    this.closest.y.set(y);
    this.closest.tau = tau;
    this.closest.gap = gap;
    this.closest.error = error;
  }

  /** `gap` is the scaled problem's, which also counts. An answer that is not optimal has no error small enough. */
  private check(iterate: Pair, tau: number, gap: number): void {
    const { acceptable } = this.settings;
    const answer = answerAt(this.original, this.restore(iterate, tau), this.settings);
    const { primal, dual, gap: ownGap } = answer.residuals;
    const error = answer.isOptimal ? Math.max(gap, primal * (acceptable / ACCEPTABLE), dual, ownGap) : Infinity;
    const isBetter = !this.best || error < this.bestError || (!this.best.isOptimal && isNearer(answer, this.best));
    if (!isBetter) return;
    this.best = answer;
    this.bestError = error;
  }

  /** Tries crossover from the closest iterate, and returns whether the best answer is now a vertex. */
  private crossOver(isLastChance: boolean): boolean {
    const { closest, prepared, settings } = this;
    if (!this.wantsVertex || !closest || this.crossedAt < 0) return false;
    if (!isLastChance && !(closest.error < MUCH_BETTER * this.crossedAt)) return false;
    this.crossedAt = isLastChance ? -1 : closest.error;
    const options = { deadline: settings.deadline, isPatient: isLastChance, hasUnits: prepared.hasUnits };
    let pair: Pair | undefined = this.toPrepared(closest, closest.tau);
    // A vertex within crossover's tolerances can still fail on a row or a cost whose numbers are tiny.
    for (const isStrict of [false, true]) {
      pair = crossover(prepared.problem, pair, { ...options, isStrict });
      if (!pair) return false;
      const answer = answerAt(this.original, prepared.restore(pair, false), settings, true);
      if (!answer.isOptimal) continue;
      this.best = answer;
      return true;
    }
    return false;
  }

  private prove(point: Point, { dualValue, primalValue }: PointResiduals): Verdict | undefined {
    const restore = (pair: Pair): Pair => this.restore(pair, 0);
    const multipliers = dualValue > 0 ? provenInfeasible(this.original, point, restore) : undefined;
    const certificate = multipliers ?? (primalValue < 0 ? provenRay(this.original, point, restore) : undefined);
    if (!certificate) return undefined;
    const { closest = point } = this;
    this.check(closest, closest.tau, Infinity);
    return { ...this.verdict(multipliers ? "infeasible" : "ray"), certificate };
  }
}
