/** The model whose optimum is the robust plan. */

import type { Model } from "../model/model.js";
import { builderWithin } from "./lrc.js";
import type { ProtectingRow } from "./protect.js";
import { protect } from "./protect.js";
import type { Requirement } from "./requirement.js";

export function counterpartFor(
  model: Model,
  requirement: Requirement,
): { model: Model; protectingRows: ProtectingRow[] } {
  const counterpart = builderWithin(model, requirement.neighbourhood);
  const protectingRows = protect(counterpart, requirement.halfWidths, requirement.set, requirement.settings.delta);
  return { model: counterpart.builder.build(), protectingRows };
}
