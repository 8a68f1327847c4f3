/** Whether a fragile plan needs only a small correction: the same guarantee, sought within a neighbourhood of it. */

import type { Nominal } from "../analysis/nominal.js";
import type { Model } from "../model/model.js";
import type { Requirement } from "./counterpart.js";
import type { Immunization } from "./immunization.js";
import { neighbourhoodOf } from "./lrc.js";
import { priceOf } from "./price.js";
import type { StageOptions } from "./remedy.js";
import { solveRobust } from "./solve-robust.js";

export interface Correction extends Pick<Immunization, "objective" | "price" | "pricePercent"> {
  readonly radius: number;
  /** Whether a robust plan lies within `radius`. If so, the other fields are of the best one; if not, they are null. */
  readonly isEnough: boolean;
}

/** Null when there is no robust plan to compare with, or when the solve did not settle the question. */
export function correctionOf(
  model: Model,
  plan: NonNullable<Nominal["plan"]>,
  requirement: Requirement,
  robust: Immunization,
  radius: number,
  options: StageOptions,
): Correction | null {
  let local: Pick<Immunization, "status" | "objective"> = robust;
  if (robust.method !== "lrc") {
    if (robust.status !== "optimal") return null;
    options.onStage?.("correction");
    const neighbourhood = neighbourhoodOf(model, plan.x, radius);
    local = solveRobust(model, { ...requirement, neighbourhood }, options);
  }
  const { status, objective } = local;
  if (status !== "optimal" && status !== "infeasible") return null;
  return { radius, isEnough: status === "optimal", objective, ...priceOf(model, plan.objective, objective) };
}
