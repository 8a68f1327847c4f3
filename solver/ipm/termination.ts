/**
 * When to stop. The iterate's own figures only say when a look is worthwhile: a verdict always rests on mapping the
 * iterate back and checking it on the problem as it was given.
 */

import { crossover } from "../crossover/crossover.js";
import type { ConicProblem, Pair, Progress, Residuals } from "../problem.js";
import type { Settings } from "../settings.js";
import { provenInfeasible, provenRay } from "../verify/certificates.js";
import { dropWrongSigns, largest, optimalityResiduals } from "../verify/optimality.js";
import type { Point } from "./point.js";
import type { PointResiduals } from "./residuals.js";
import { Watchdog } from "./watchdog.js";

/** A point of the original problem, checked. */
export interface Answer {
  readonly pair: Pair;
  readonly residuals: Residuals;
  readonly isVertex: boolean;
}

/** The answer is the best one seen. */
export interface Verdict extends Answer {
  /** `ray` means unbounded if feasible at all. `stalled` means no more progress short of an acceptable point. */
  readonly outcome: "optimal" | "infeasible" | "ray" | "stalled" | "limit";
  readonly certificate?: Float64Array;
  readonly iterations: number;
  readonly warning?: string;
}

/** Maps a point of the standard form, divided by τ, back to the original problem; or a ray, if τ is 0. */
export type Restore = (point: Pair, tau: number) => Pair;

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
  private iteration = 0;
  private readonly wantsVertex: boolean;
  private readonly watchdog = new Watchdog();

  constructor(
    private readonly original: ConicProblem,
    readonly restore: Restore,
    private readonly settings: Settings,
  ) {
    this.wantsVertex = settings.vertex && !original.cones?.length;
  }

  get hasAcceptablePoint(): boolean {
    return this.bestError <= this.settings.acceptable;
  }

  /** The verdict on this iterate, or undefined to go on. */
  judge(progress: Progress, point: Point, residuals: PointResiduals): Verdict | undefined {
    const { tolerance, maxIterations, isLate } = this.settings;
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
    if (this.iteration >= maxIterations || isLate()) return this.giveUp("limit", point);
    const isStuck = watchdog.idle >= (this.hasAcceptablePoint ? PATIENCE_WHEN_ACCEPTABLE : PATIENCE);
    if (!isStuck && !watchdog.isBroken) return undefined;
    // Crossover can finish what the iteration could not.
    return point.tau > DIVERGED * point.kappa && this.crossOver(true)
      ? this.verdict("optimal")
      : this.giveUp("stalled", point);
  }

  /** For when the next iterations would be dear: an optimum by crossover, if the iterate is near enough for that. */
  finishEarly(): Verdict | undefined {
    return this.closest && this.closest.error < NEAR_ENOUGH && this.crossOver(false)
      ? this.verdict("optimal")
      : undefined;
  }

  /** Ends with the best there is, which may yet be good enough. */
  giveUp(outcome: "stalled" | "limit", point: Point): Verdict {
    const { closest } = this;
    if (closest) this.check(closest, closest.tau, closest.gap);
    else this.check(point, point.tau, Infinity);
    return this.hasAcceptablePoint ? this.optimum() : this.verdict(outcome);
  }

  private optimum(): Verdict {
    if (!this.wantsVertex || this.crossOver(true)) return this.verdict("optimal");
    const cause = this.settings.isLate() ? "ran out of time" : "failed";
    return {
      ...this.verdict("optimal"),
      warning: `crossover ${cause}, so this optimum is an interior point, not a vertex`,
    };
  }

  private verdict(outcome: Verdict["outcome"]): Verdict {
    return { ...(this.best as Answer), outcome, iterations: this.iteration };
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

  /** `gap` is the scaled problem's, which also counts: in small units, any answer passes an absolute test. */
  private check(iterate: Pair, tau: number, gap: number): void {
    const pair = this.restore(iterate, tau);
    dropWrongSigns(this.original, pair.y);
    const residuals = optimalityResiduals(this.original, pair);
    const error = Math.max(gap, largest(residuals));
    if (this.best && !(error < this.bestError)) return;
    this.best = { pair, residuals, isVertex: false };
    if (error < this.bestError) this.bestError = error;
  }

  /** Tries crossover from the closest iterate, and returns whether the best answer is now a vertex. */
  private crossOver(isLastChance: boolean): boolean {
    const { closest, original, settings } = this;
    if (!this.wantsVertex || !closest || this.crossedAt < 0) return false;
    if (!isLastChance && !(closest.error < MUCH_BETTER * this.crossedAt)) return false;
    this.crossedAt = isLastChance ? -1 : closest.error;
    const pair = crossover(original, this.restore(closest, closest.tau), settings.isLate, isLastChance);
    if (!pair) return false;
    const residuals = optimalityResiduals(original, pair);
    if (!(largest(residuals) <= settings.acceptable)) return false;
    this.best = { pair, residuals, isVertex: true };
    return true;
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
