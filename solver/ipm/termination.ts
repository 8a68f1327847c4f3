/**
 * When to stop. The iterate's own figures only say when a look is worthwhile: a verdict always rests on mapping the
 * iterate back and checking it on the problem as it was given.
 */

import type { Pair } from "../presolve/presolve.js";
import type { ConicProblem, Progress, Residuals } from "../problem.js";
import type { Settings } from "../settings.js";
import { provenInfeasible, provenRay } from "../verify/certificates.js";
import { largest, optimalityResiduals } from "../verify/optimality.js";
import type { Point } from "./point.js";
import type { PointResiduals } from "./residuals.js";

export interface Verdict {
  /** `ray` means unbounded if feasible at all. `stalled` means no more progress short of an acceptable point. */
  readonly outcome: "optimal" | "infeasible" | "ray" | "stalled" | "limit";
  /** The best point seen, on the original problem. */
  readonly pair: Pair;
  readonly residuals: Residuals;
  readonly certificate?: Float64Array;
  readonly iterations: number;
  readonly warning?: string;
}

/** Maps a point of the standard form, divided by τ, back to the original problem; or a ray, if τ is 0. */
export type Restore = (point: Pair, tau: number) => Pair;

type Iterate = Pair & { tau: number };

/** Checking starts at this gap, or the tolerance if that is wider. */
const WORTH_CHECKING = 1e-6;
/** A ray is checked once the residuals are this small against its gain. */
const RAY_WORTH_CHECKING = 1e-5;
/** Iterations without halving the error before giving up: once there is an acceptable point, and before. */
const PATIENCE_WHEN_ACCEPTABLE = 3;
const PATIENCE = 30;

export class Judge {
  private best: { pair: Pair; residuals: Residuals; error: number } | undefined;
  /** The iterate that looked best, in case the method breaks down before any is checked. */
  private closest: Iterate | undefined;
  private leastError = Infinity;
  private leastRayError = Infinity;
  private idle = 0;

  constructor(
    private readonly original: ConicProblem,
    private readonly restore: Restore,
    private readonly settings: Settings,
  ) {}

  judge(progress: Progress, point: Point, residuals: PointResiduals): Verdict | undefined {
    const { tolerance, acceptable, maxIterations, isLate } = this.settings;
    const { iteration, gap, primalResidual, dualResidual } = progress;
    const error = Math.max(gap, primalResidual, dualResidual);
    if (error < this.leastError) this.remember(point);
    if (gap <= Math.max(tolerance, this.idle > 0 ? WORTH_CHECKING : 0)) {
      this.consider(point, gap);
      if (this.bestError <= tolerance) return this.verdict("optimal", point, iteration);
    }

    const gain = residuals.dualValue - residuals.primalValue;
    const rayError = gain > 0 ? Math.max(point.tau, residuals.primalNorm, residuals.dualNorm) / gain : Infinity;
    if (rayError < RAY_WORTH_CHECKING && point.tau < point.kappa) {
      const proof = this.findProof(point, residuals);
      if (proof) return { ...this.verdict(proof.outcome, point, iteration), certificate: proof.certificate };
    }

    const hasImproved = error < 0.5 * this.leastError || (rayError < 0.5 * this.leastRayError && rayError > 1e-20);
    this.idle = hasImproved ? 0 : this.idle + 1;
    if (hasImproved) this.leastError = Math.min(error, this.leastError);
    if (hasImproved) this.leastRayError = Math.min(rayError, this.leastRayError);
    const isStuck = this.idle >= (this.bestError <= acceptable ? PATIENCE_WHEN_ACCEPTABLE : PATIENCE);
    const isBroken = !(progress.mu > 0 && error < Infinity) || gap < 1e-8 * tolerance;
    const isOver = iteration >= maxIterations || isLate();
    if (!isStuck && !isBroken && !isOver) return undefined;
    this.consider(point, gap);
    if (this.closest && this.bestError > acceptable) this.consider(this.closest, this.leastError);
    return this.verdict(this.bestError <= acceptable ? "optimal" : isOver ? "limit" : "stalled", point, iteration);
  }

  private get bestError(): number {
    return this.best?.error ?? Infinity;
  }

  private remember({ x, y, tau }: Point): void {
    this.closest ??= { x: x.slice(), y: y.slice(), tau };
    this.closest.x.set(x);
    this.closest.y.set(y);
    this.closest.tau = tau;
  }

  private consider(point: Iterate, gap: number): void {
    const pair = this.restore(point, point.tau);
    const residuals = optimalityResiduals(this.original, pair);
    const error = Math.max(gap, largest(residuals));
    if (!this.best || error < this.best.error)
      this.best = { pair, residuals, error: Number.isNaN(error) ? Infinity : error };
  }

  private findProof(
    point: Point,
    { dualValue, primalValue }: PointResiduals,
  ): { outcome: "infeasible" | "ray"; certificate: Float64Array } | undefined {
    const restore = (pair: Pair): Pair => this.restore(pair, 0);
    const multipliers = dualValue > 0 ? provenInfeasible(this.original, point, restore) : undefined;
    if (multipliers) return { outcome: "infeasible", certificate: multipliers };
    const ray = primalValue < 0 ? provenRay(this.original, point, restore) : undefined;
    return ray && { outcome: "ray", certificate: ray };
  }

  verdict(outcome: Verdict["outcome"], point: Point, iterations: number): Verdict {
    if (!this.best) this.consider(point, Infinity);
    const { pair, residuals } = this.best as NonNullable<typeof this.best>;
    return { outcome, pair, residuals, iterations };
  }
}
