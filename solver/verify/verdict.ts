/** What an attempt at a problem has found, and how that compares with what was known. */

import { extended } from "../problem/extended.js";
import type { Outcome, RotatedProblem } from "../problem/problem.js";
import { ACCEPTABLE, type Settings } from "../problem/settings.js";
import type { Work } from "../work/work.js";
import { type Candidate, checked, isNearer, unchecked } from "./candidate.js";
import { isRay, provesInfeasible } from "./certificates.js";

export interface Verdict extends Candidate {
  readonly outcome: Outcome;
  /** A Farkas certificate for `infeasible`, and a ray for `ray` and `unbounded`. */
  readonly certificate?: Float64Array;
  /** Interior-point iterations or simplex pivots. */
  readonly iterations?: number;
  readonly warning?: string;
  /** Whether it was reached in exact arithmetic. */
  readonly isExact?: boolean;
  /** Set if no iteration was made because one would have taken this many operations. */
  readonly iterationCost?: number;
}

/** The verdict of an attempt that has no point to show. */
export function withoutPoint(problem: RotatedProblem, outcome: Outcome, warning?: string): Verdict {
  return extended(unchecked(problem), { outcome, warning });
}

export type Claim = Pick<Verdict, "outcome" | "pair" | "isVertex" | "certificate" | "basis" | "iterations" | "warning">;

/** Checks a claim that was made in other arithmetic, or of a relaxation. The outcome is `stalled` unless it holds for `problem`. */
export function* verified(problem: RotatedProblem, claim: Claim, settings: Settings): Work<Verdict> {
  const candidate = yield* checked(problem, claim.pair, settings, claim.isVertex);
  if (holds(problem, claim, candidate)) return extended(claim, candidate);
  return { ...candidate, outcome: "stalled", isVertex: false, iterations: claim.iterations };
}

function holds(problem: RotatedProblem, { outcome, certificate }: Claim, { isOptimal, errors }: Candidate): boolean {
  if (outcome === "optimal") return isOptimal;
  if (outcome === "stalled" || outcome === "limit") return outcome === "limit";
  if (!certificate) return false;
  if (outcome === "infeasible") return provesInfeasible(problem, certificate);
  return isRay(problem, certificate) && (outcome === "ray" || errors.primal <= ACCEPTABLE);
}

export function isProof({ outcome }: Verdict): boolean {
  return outcome === "optimal" || outcome === "infeasible" || outcome === "unbounded";
}

/** The later verdict if it proves something, and otherwise the better point of the two. */
export function better(earlier: Verdict, later: Verdict): Verdict {
  const { outcome, warning } = later;
  if (isProof(later)) return later;
  if (earlier.outcome === "optimal") return earlier;
  return isNearer(later, earlier) ? later : { ...earlier, outcome, warning };
}
