/**
 * The one form that uncertainty takes downstream: the true value of a coefficient is a + ξ h, with ξ in [-1, 1].
 *
 * Half-widths are final and absolute. Nothing that reads them knows of ε, or of how an entry came to be uncertain.
 */

import type { Model } from "../model/model.js";
import { OBJECTIVE, RHS, valueAt } from "./data.js";
import type { Uncertainty, UncertaintySource } from "./resolve.js";
import { type Side, sidesOf } from "./sides.js";

export interface UncertainEntry {
  /** `RHS` for the row's bound. */
  readonly column: number;
  /** The nominal coefficient a. */
  readonly value: number;
  /** h ≥ 0. */
  readonly halfWidth: number;
}

export interface UncertainRow {
  readonly row: number;
  /** The inequalities that the entries apply to. The objective has none. */
  readonly sides: readonly Side[];
  readonly entries: readonly UncertainEntry[];
}

export interface HalfWidths {
  /** Inequalities, in the model's order. A range with uncertain bounds comes twice, as each side has its own bound. */
  readonly rows: readonly UncertainRow[];
  readonly objective: UncertainRow | null;
}

/** How large the errors are. */
export interface Size {
  /** The relative error of the detected coefficients. Null when all that is uncertain was declared. */
  readonly epsilon: number | null;
  /** The factor on all errors. With declared uncertainty only. */
  readonly factor?: number;
}

/** How much of a model is uncertain. */
export interface Extent {
  readonly uncertaintySource: UncertaintySource;
  /** The objective is not counted. */
  readonly uncertainRows: number;
  /** Right-hand sides and the objective's coefficients are counted. */
  readonly uncertainCoefficients: number;
}

export function sizeOf({ source }: Uncertainty, epsilon: number, factor = 1): Size {
  return source === "detected" ? { epsilon } : { epsilon: source === "both" ? epsilon : null, factor };
}

export function halfWidthsOf(model: Model, uncertainty: Uncertainty, { epsilon, factor = 1 }: Size): HalfWidths {
  const rows = uncertainty.rows.flatMap(({ row, deviations }) => {
    const all = row === OBJECTIVE ? [] : sidesOf(model, row);
    return (deviations[0].column === RHS ? all.map((side) => [side]) : [all]).map((sides) => ({
      row,
      sides,
      entries: deviations.map(({ column, value: coefficient, rule }) => {
        const value = column === RHS ? sides[0].bound : coefficient;
        const size = rule?.size ?? epsilon ?? 0;
        return { column, value, halfWidth: factor * (rule?.isRelative === false ? size : size * Math.abs(value)) };
      }),
    }));
  });
  return rows[0]?.row === OBJECTIVE ? { rows: rows.slice(1), objective: rows[0] } : { rows, objective: null };
}

export function extentOf({ source, rows }: Uncertainty): Extent {
  return {
    uncertaintySource: source,
    uncertainRows: rows.filter(({ row }) => row !== OBJECTIVE).length,
    uncertainCoefficients: rows.reduce((count, { deviations }) => count + deviations.length, 0),
  };
}

/** h |x| for each entry: the most that it can move the row's activity. */
export function swingsAt({ entries }: UncertainRow, x: Float64Array): number[] {
  return entries.map(({ column, halfWidth }) => halfWidth * Math.abs(valueAt(x, column)));
}
