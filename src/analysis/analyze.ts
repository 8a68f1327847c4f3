/** The analysis of a given solution: its subject, and its reliability at each size of error. */

import { unlessInterrupted, type Work } from "../../solver/work/work.js";
import type { Explanation } from "../solve/explain-certificate.js";
import { type Searched, searchedOf } from "../solve/solution.js";
import type { UncertainModel } from "../uncertainty/decision-rules.js";
import { type Extent, extentOf, type Size } from "../uncertainty/extent.js";
import { uncertainRowsOf } from "../uncertainty/rows/rows.js";
import type { Uncertainty } from "../uncertainty/uncertainty.js";
import type { Breach, Nominal } from "./nominal.js";
import { type Reliability, reliabilityOf } from "./reliability.js";
import { scalingOf } from "./scale.js";

/** The reliability of the rows at one size of error. */
export interface Level extends Size, Reliability {}

export interface Analysis extends Extent, Explanation, Searched {
  /** The solve's status, or `supplied` when the solution was given. */
  readonly status: Nominal["status"];
  /** Null, and `levels` empty, unless the status is `optimal` or `supplied`, or a MILP has a solution with a gap. */
  readonly objective: number | null;
  /** The worst way in which a supplied solution fails with the data as written; null when it is feasible. */
  readonly nominalBreach: Breach | null;
  /** One for each `epsilon`, or a single one when all that is uncertain was declared. None if the analysis was stopped. */
  readonly levels: readonly Level[];
  readonly warnings: readonly string[];
}

export function* analyzeNominal(
  posed: UncertainModel,
  nominal: Nominal,
  sizes: readonly Size[],
  threshold: number,
): Work<Analysis> {
  function* levelsAt(x: Float64Array): Work<Level[]> {
    const levels: Level[] = [];
    for (const size of sizes) {
      const uncertain = uncertainRowsOf(posed, size, scalingOf(posed.model, size.scale, x));
      levels.push({ ...size, ...(yield* reliabilityOf(posed, uncertain, x, threshold)) });
    }
    return levels;
  }
  const levels = nominal.point && (yield* unlessInterrupted(levelsAt(nominal.point.x)));
  return { ...subjectOf(nominal, posed.uncertainty), levels: levels ?? [] };
}

/** Which solution is studied, and how much of its model is uncertain. */
export function subjectOf(nominal: Nominal, uncertainty: Uncertainty): Omit<Analysis, "levels"> {
  const { status, point, breach, explanation } = nominal;
  const objective = point?.objective ?? null;
  const warnings = [...nominal.warnings, ...uncertainty.warnings];
  return {
    status,
    objective,
    ...searchedOf(nominal.solution),
    ...extentOf(uncertainty),
    nominalBreach: breach,
    ...explanation,
    warnings,
  };
}
