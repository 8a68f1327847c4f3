/**
 * When to stop. The iterate's own figures only say when a look is worthwhile: a verdict always rests on mapping the
 * iterate back and checking it on the problem as it was given.
 */

import type { Point } from "../embedding/point.js";
import type { PointResiduals } from "../embedding/residuals.js";
import type { Pair } from "../problem/problem.js";
import type { Settings } from "../problem/settings.js";
import { provenInfeasible, provenRay } from "../verify/certificates.js";
import type { Progress } from "../work/progress.js";
import type { Work } from "../work/work.js";
import { checkpoint } from "../work/work.js";
import type { Best } from "./best.js";
import { Watchdog } from "./watchdog.js";

/**
 * Why the loop stopped.
 *
 * - `converged`: a checked point is within the tolerance.
 * - `infeasible`, `ray`: a certificate was checked.
 * - `stalled`, `diverged`: there is no more progress, towards an optimum or towards a certificate.
 * - `limit`: the iterations are used up.
 * - `near`: the iterate is near enough to an optimum for crossover. The loop can run on.
 * - `unstable`: the Newton system is beyond doubles. The loop can run on in extended precision.
 */
export type Stop = "converged" | "infeasible" | "ray" | "stalled" | "diverged" | "limit" | "near" | "unstable";

/** When the iteration is in trouble, checking and crossover start at this error rather than at the tolerance. */
const WORTH_CHECKING = 1e-6;
/** More refinement steps than this in one iteration are such trouble. */
const STRUGGLING = 4;
/** A ray is checked once the residuals are this small against its gain. */
const RAY_WORTH_CHECKING = 1e-4;
/** τ this far below κ says that there is no optimum, even if no proof comes of it. */
const DIVERGED = 1e-6;
/** Iterations without progress before giving up: once there is an acceptable point, and before. */
const PATIENCE_WHEN_ACCEPTABLE = 3;
const PATIENCE = 20;

export class Judge {
  /** In the original problem's rows or columns, after a stop for `infeasible` or `ray`. */
  certificate: Float64Array | undefined;
  /** The error from which crossover is worth trying before the tolerance is reached. */
  nearFrom = 0;
  /** Whether it is also worth trying as soon as the iteration is in trouble. */
  crossesInTrouble = true;
  private readonly watchdog = new Watchdog();
  /** Of the current iterate: its gap, its largest error, and the error from which it is worth checking. */
  private figures = { gap: Infinity, error: Infinity, goal: 0 };

  constructor(
    readonly best: Best,
    private readonly settings: Settings,
    public iteration: number,
  ) {}

  /** Takes note of a new iterate, and returns whether it is near an optimum. */
  observe({ gap, primalResidual, dualResidual, refinements }: Progress, point: Point): boolean {
    const error = Math.max(gap, primalResidual, dualResidual);
    const isInTrouble = this.watchdog.idle > 0 || refinements > STRUGGLING;
    const goal = Math.max(this.settings.tolerance, isInTrouble ? WORTH_CHECKING : 0);
    this.figures = { gap, error, goal };
    this.best.remember(point, gap, error);
    return error <= Math.max(this.crossesInTrouble ? goal : this.settings.tolerance, this.nearFrom);
  }

  /** Why the loop should stop at this iterate, or undefined to go on. */
  *judge(point: Point, residuals: PointResiduals): Work<Stop | undefined> {
    const { best, watchdog, settings } = this;
    const { gap, error, goal } = this.figures;
    if (gap <= goal) yield* best.check(point, point.tau, gap);
    if (best.error <= settings.tolerance) return "converged";

    // With τ at 0, a point that meets the equations and has b·y + v·z > c·x is a certificate.
    const gain = residuals.dualValue - residuals.primalValue;
    const rayError = gain > 0 ? Math.max(residuals.primalNorm, residuals.dualNorm) / gain : Infinity;
    const proof = rayError < RAY_WORTH_CHECKING && point.tau < point.kappa && (yield* this.prove(point, residuals));
    if (proof) return proof;

    watchdog.observe(error, rayError, residuals.mu);
    if (this.iteration >= settings.maxIterations) return "limit";
    yield* checkpoint();
    const isStuck = watchdog.idle >= (best.isAcceptable ? PATIENCE_WHEN_ACCEPTABLE : PATIENCE);
    if (!isStuck && !watchdog.isBroken) return undefined;
    return point.tau > DIVERGED * point.kappa ? "stalled" : "diverged";
  }

  private *prove(point: Point, { dualValue, primalValue }: PointResiduals): Work<Stop | undefined> {
    const { best } = this;
    const restore = (pair: Pair): Pair => best.restore(pair, 0);
    const multipliers = dualValue > 0 ? yield* provenInfeasible(best.original, point, restore) : undefined;
    this.certificate = multipliers ?? (primalValue < 0 ? yield* provenRay(best.original, point, restore) : undefined);
    if (!this.certificate) return undefined;
    const { closest = point } = best;
    yield* best.check(closest, closest.tau, Infinity);
    return multipliers ? "infeasible" : "ray";
  }
}
