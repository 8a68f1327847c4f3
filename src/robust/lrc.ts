/**
 * The local robust counterpart (Ben-Tal and Nemirovski 2000): the plan may only be a correction of a given one, x*,
 *
 *     |x - x*| ≤ ω d,   with d the largest finite magnitude among x* and the variable's two bounds.
 */

import { acceptance } from "../model/check.js";
import type { Model } from "../model/model.js";
import { coneMembers } from "../model/sums.js";
import { Draft } from "./draft.js";

/** The paper's ω. */
export const DEFAULT_RADIUS = 0.05;

export interface Neighbourhood {
  readonly centre: Float64Array;
  /** ω d for each variable. */
  readonly reach: Float64Array;
}

export function neighbourhoodOf(model: Model, x: Float64Array, radius: number, tolerance?: number): Neighbourhood {
  const { columnLower, columnUpper } = model;
  // Other solvers write values such as -1e-12, whose neighbourhood would hold nothing that the bounds allow.
  const centre = x.map((value, j) => {
    const allowed = Math.min(Math.max(value, columnLower[j]), columnUpper[j]);
    return Math.abs(value - allowed) <= acceptance(tolerance) * Math.max(1, Math.abs(allowed)) ? allowed : value;
  });
  const size = (value: number) => (Number.isFinite(value) ? Math.abs(value) : 0);
  const reach = centre.map((value, j) => {
    const scale = Math.max(size(value), size(columnLower[j]), size(columnUpper[j]));
    return scale === 0 ? 0 : radius * scale;
  });
  return { centre, reach };
}

/** A draft of the model, kept within the neighbourhood if there is one. */
export function draftWithin(model: Model, neighbourhood?: Neighbourhood): Draft {
  if (!neighbourhood) return new Draft(model);
  const { centre, reach } = neighbourhood;
  const isInCone = coneMembers(model);
  const draft = new Draft({
    ...model,
    columnLower: model.columnLower.map((bound, j) => (isInCone[j] ? bound : Math.max(bound, centre[j] - reach[j]))),
    columnUpper: model.columnUpper.map((bound, j) => (isInCone[j] ? bound : Math.min(bound, centre[j] + reach[j]))),
  });
  // A cone's members can have no bounds, so they get rows.
  for (const j of model.cones.flat()) {
    draft.addRow(`${model.columnNames[j]}_near`, [[j, 1]], centre[j] + reach[j], centre[j] - reach[j]);
  }
  return draft;
}

/** Judged as bounds are: to `accuracy`, against max(1, |bound|). */
export function isWithin({ centre, reach }: Neighbourhood, x: Float64Array, accuracy: number): boolean {
  return x.every((value, j) => Math.abs(value - centre[j]) - reach[j] <= accuracy * Math.max(1, Math.abs(value)));
}
