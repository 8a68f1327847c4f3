/** The figures reported for an iterate. */

import type { Point } from "../embedding/point.js";
import type { PointResiduals } from "../embedding/residuals.js";
import type { NewtonSystem } from "../newton/newton-system.js";
import type { Scaled } from "../presolve/scaling.js";
import type { Progress } from "../work/progress.js";
import type { Step } from "./step.js";

export function measure(
  iteration: number,
  { objectiveUnit, problem }: Scaled,
  { tau, kappa }: Point,
  residuals: PointResiduals,
  system: NewtonSystem,
  step: Step | undefined,
): Progress {
  const constant = problem.constant ?? 0;
  const primal = residuals.primalValue / tau + constant;
  const dual = residuals.dualValue / tau + constant;
  // An objective near 0 is measured against the user's unit or the problem's own, whichever is smaller.
  const size = Math.max(Math.min(1, 1 / objectiveUnit), Math.abs(primal));
  return {
    iteration,
    primalObjective: primal * objectiveUnit,
    dualObjective: dual * objectiveUnit,
    // Not divided by the iterate's own size, which would hide errors when that is huge.
    primalResidual: residuals.primalNorm / tau,
    dualResidual: residuals.dualNorm / tau,
    gap: Math.max(Math.abs(primal - dual), residuals.complementarity / (tau * tau)) / size,
    mu: residuals.mu,
    tau,
    kappa,
    primalStep: step?.primal ?? 0,
    dualStep: step?.dual ?? 0,
    correctors: step?.correctors ?? 0,
    refinements: step ? system.refinement.steps : 0,
    repairedPivots: step && !system.augmented.isPrecise ? system.augmented.cholesky.repaired : 0,
    extendedPrecision: system.augmented.isPrecise,
  };
}
