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
  /** Whether τ had all but vanished against κ: the sign of a problem with no optimum, though not a proof. */
  readonly hasDiverged?: boolean;
  readonly isVertex?: boolean;
}

/** Maps a point of the standard form, divided by τ, back to the original problem; or a ray, if τ is 0. */
export type Restore = (point: Pair, tau: number) => Pair;

type Iterate = Pair & { tau: number };

/** Checking starts at this gap, or the tolerance if that is wider. */
const WORTH_CHECKING = 1e-6;
/** This many refinement steps in one iteration are a sign that the next ones may be no better. */
const STRUGGLING = 4;
/** A ray is checked once the residuals are this small against its gain. */
const RAY_WORTH_CHECKING = 1e-4;
const DIVERGED = 1e-6;
/** Iterations without progress before giving up: once there is an acceptable point, and before. */
const PATIENCE_WHEN_ACCEPTABLE = 3;
const PATIENCE = 20;
/** When μ has fallen by this factor with nothing to show for it, the iterate is only round-off. */
const EXHAUSTED = 1e-40;

export class Judge {
  private best: { pair: Pair; residuals: Residuals; error: number } | undefined;
  /** The iterate that looked best, in case the method breaks down before any is checked. */
  private closest: Iterate | undefined;
  private leastError = Infinity;
  /** The error, the ray's error and μ, each when it last halved. */
  private readonly records = [Infinity, Infinity, Infinity];
  private firstMu: number | undefined;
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
    if (error < this.leastError) this.remember(point, error);
    if (gap <= Math.max(tolerance, this.idle > 0 || progress.refinements > STRUGGLING ? WORTH_CHECKING : 0)) {
      this.consider(point, gap);
      if (this.bestError <= tolerance) return this.verdict("optimal", point, iteration);
    }

    const gain = residuals.dualValue - residuals.primalValue;
    const rayError = gain > 0 ? Math.max(residuals.primalNorm, residuals.dualNorm) / gain : Infinity;
    if (rayError < RAY_WORTH_CHECKING && point.tau < point.kappa) {
      const proof = this.findProof(point, residuals);
      if (proof) return { ...this.verdict(proof.outcome, point, iteration), certificate: proof.certificate };
    }

    this.firstMu ??= progress.mu;
    const halved = [error, rayError, gap > tolerance ? progress.mu : Infinity].map((figure, k) => {
      if (!(figure < 0.5 * this.records[k])) return false;
      this.records[k] = figure;
      return true;
    });
    this.idle = halved.includes(true) ? 0 : this.idle + 1;
    const isStuck = this.idle >= (this.hasAcceptablePoint ? PATIENCE_WHEN_ACCEPTABLE : PATIENCE);
    const isBroken = !(progress.mu > EXHAUSTED * this.firstMu && error < Infinity) || error < 1e-8 * tolerance;
    const isOver = iteration >= maxIterations || isLate();
    if (!isStuck && !isBroken && !isOver) return undefined;
    this.consider(point, gap);
    if (this.closest && this.bestError > acceptable) this.consider(this.closest, this.leastError);
    return this.verdict(this.bestError <= acceptable ? "optimal" : isOver ? "limit" : "stalled", point, iteration);
  }

  get hasAcceptablePoint(): boolean {
    return this.bestError <= this.settings.acceptable;
  }

  private get bestError(): number {
    return this.best?.error ?? Infinity;
  }

  private remember({ x, y, tau }: Point, error: number): void {
    this.leastError = error;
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
    return { outcome, pair, residuals, iterations, hasDiverged: point.tau < DIVERGED * point.kappa };
  }
}
