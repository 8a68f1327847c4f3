/** The best of what a run has seen: an iterate by its own figures, and an answer as checked on the original problem. */

import type { Point } from "../embedding/point.js";
import type { Pair, RotatedProblem } from "../problem/problem.js";
import type { Settings } from "../problem/settings.js";
import { ACCEPTABLE } from "../problem/settings.js";
import type { Answer } from "../verify/answer.js";
import { answerAt, isNearer } from "../verify/answer.js";
import type { Work } from "../work/work.js";

/** Maps a point of the standard form, divided by τ, back to an earlier problem; or a ray, if τ is 0. */
export type Restore = (point: Pair, tau: number) => Pair;

/** A copy of an iterate, with its duality gap and the largest of its errors on the scaled problem. */
export interface Closest extends Pair {
  tau: number;
  gap: number;
  error: number;
}

export class Best {
  closest: Closest | undefined;
  answer: Answer | undefined;
  /** The largest residual of `answer`. Infinite unless that is optimal. */
  error = Infinity;

  constructor(
    readonly original: RotatedProblem,
    readonly restore: Restore,
    private readonly settings: Settings,
  ) {}

  get isAcceptable(): boolean {
    return this.error <= this.settings.acceptable;
  }

  remember({ x, y, tau }: Point, gap: number, error: number): void {
    if (!(error < (this.closest?.error ?? Infinity))) return;
    this.closest ??= { x: x.slice(), y: y.slice(), tau, gap, error };
    this.closest.x.set(x);
    this.closest.y.set(y);
    Object.assign(this.closest, { tau, gap, error });
  }

  /** Checks an iterate on the original problem, and keeps it if it is the best so far. Its own `gap` counts too. */
  *check(iterate: Pair, tau: number, gap: number): Work<void> {
    const answer = yield* answerAt(this.original, this.restore(iterate, tau), this.settings);
    const { primal, dual, gap: ownGap } = answer.residuals;
    // A loose tolerance is no excuse for a violation, so the primal residual is weighted to cancel it.
    const weight = this.settings.acceptable / ACCEPTABLE;
    const error = answer.isOptimal ? Math.max(gap, primal * weight, dual, ownGap) : Infinity;
    const isBetter = !this.answer || error < this.error || (!this.answer.isOptimal && isNearer(answer, this.answer));
    if (!isBetter) return;
    this.answer = answer;
    this.error = error;
  }
}
