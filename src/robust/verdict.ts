/**
 * Whether a solution is fragile, and on which scale. It is fragile if a row's reliability index (analysis/reliability.ts) exceeds
 * `threshold`. It is also fragile if more than a tenth of the samples violate some row by that much, since many rows that each
 * seldom fail can together fail often.
 */

import { unlessInterrupted, type Work } from "../../solver/work/work.js";
import type { Level } from "../analysis/analyze.js";
import { reliabilityOf } from "../analysis/reliability.js";
import { type Risk, riskOf } from "../analysis/risk.js";
import type { Sampling } from "../analysis/sampling.js";
import { centredOn, type Specification } from "../counterpart/specification.js";
import type { Scale } from "../uncertainty/declaration.js";
import { sizeOf } from "../uncertainty/extent.js";
import { type UncertainRows, uncertainRowsOf } from "../uncertainty/rows/rows.js";

export interface Finding {
  /** Undefined if it rests on a simulation that was stopped, or on a reliability. */
  readonly isFragile: boolean | undefined;
  /** On the scale that the audit goes on with, and centred on the solution. */
  readonly specification: Specification;
  readonly level: Level;
  /** The same on the other scale, if both were looked at. */
  readonly otherScale: Level | null;
  /** Of the solution, if it had to be simulated. */
  readonly risk?: Risk;
}

export const FRAGILE_SHARE = 0.1;

/** The verdict goes by the errors as they were declared, so a set is sampled evenly, even where it implies a distribution. */
function rowsAsDeclared(specification: Specification): UncertainRows {
  const { uncertainty, uncertain, settings, scaling } = specification;
  const { shared } = uncertainty;
  if (!shared || shared.space.asDeclared === shared.space) return uncertain;
  const declared = { ...uncertainty, shared: { ...shared, space: shared.space.asDeclared } };
  return uncertainRowsOf({ ...specification, uncertainty: declared }, settings, scaling);
}

/**
 * `x` is the solution to judge, and `centre` the nominal one, which differs from it in having no rules. The first of `scales`
 * on which the reliability index finds a bad row is taken, or else the first on which the samples do. Throws
 * `Interrupted` if it is stopped before the index is known.
 */
export function* findingOf(
  { x, centre }: { readonly x: Float64Array; readonly centre: Float64Array },
  asked: Specification,
  scales: readonly Scale[],
  sampling: Sampling,
): Work<Finding> {
  const views: { specification: Specification; level: Level }[] = [];
  for (const scale of scales) {
    yield;
    const specification = centredOn(centre, asked, scale);
    const size = { ...sizeOf(asked.uncertainty, asked.settings.epsilon ?? 0, asked.settings.factor), scale };
    yield;
    views.push({
      specification,
      level: { ...size, ...(yield* reliabilityOf(specification, specification.uncertain, x, sampling.threshold)) },
    });
  }
  const finding = (k: number, isFragile: boolean | undefined, risk?: Risk) => ({
    ...views[k],
    otherScale: views[1 - k]?.level ?? null,
    isFragile,
    risk,
  });
  const bad = views.findIndex(({ level }) => level.badCount > 0);
  // With a reliability, the verdict is whether the solution has it, which the audit measures.
  if (asked.settings.reliability !== undefined) return finding(0, undefined);
  if (bad >= 0) return finding(bad, true);
  const risks: (Risk | undefined)[] = [];
  for (const [k, { specification, level }] of views.entries()) {
    if (level.worstCasePercent <= 100 * sampling.threshold) continue;
    const rows = rowsAsDeclared(specification);
    const risk = yield* unlessInterrupted(riskOf(asked.model, rows, x, sampling));
    if (!risk) return finding(k, undefined);
    if (rows === specification.uncertain) risks[k] = risk;
    if ((risk.anyBad?.value ?? 0) > FRAGILE_SHARE) return finding(k, true, risks[k]);
  }
  return finding(0, false, risks[0]);
}
