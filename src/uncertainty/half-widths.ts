/**
 * The one form that uncertainty takes downstream: the true value of a coefficient lies within h of the middle of its range.
 * That middle is the value a as written, unless the error is one-sided or otherwise skewed.
 *
 * Half-widths are final and absolute. Nothing that reads them knows of ε, or of how an entry came to be uncertain.
 */

import { type Model, worseningOf } from "../model/model.js";
import { OBJECTIVE, RHS, valueAt } from "./data.js";
import type { Scale } from "./declaration.js";
import { distancesOf } from "./declaration.js";
import type { Errors } from "./errors.js";
import { isStructure } from "./errors.js";
import type { Deviation, Uncertainty, UncertaintySource } from "./resolve.js";
import type { Scaling } from "./sides.js";
import { type Side, sidesOf } from "./sides.js";

export interface UncertainEntry {
  /** `RHS` for the row's bound. */
  readonly column: number;
  /** The nominal coefficient a. */
  readonly value: number;
  /** h ≥ 0. */
  readonly halfWidth: number;
  /** How far the middle of the range is from a, counted in the direction that hurts when x is positive. Within ±h. */
  readonly skew: number;
}

export interface UncertainRow {
  readonly row: number;
  /** The inequalities that the entries apply to. The objective has none. */
  readonly sides: readonly Side[];
  readonly entries: readonly UncertainEntry[];
}

export interface HalfWidths {
  /** Inequalities, in the model's order. A range comes twice if its bounds are uncertain or an error is skewed, as its sides then differ. */
  readonly rows: readonly UncertainRow[];
  readonly objective: UncertainRow | null;
}

/** How large the errors are. */
export interface Size {
  /** The relative error of the detected coefficients. Null when all that is uncertain was declared. */
  readonly epsilon: number | null;
  /** The factor on all errors. With declared uncertainty only. */
  readonly factor?: number;
  /** With the option `errors`: the share for each kind of number, before `factor`. */
  readonly errors?: Errors;
  /** Present if a table overrides those. */
  readonly isOverridden?: true;
  /** What violations are measured against. */
  readonly scale: Scale;
}

/** How much of a model is uncertain. */
export interface Extent {
  readonly uncertaintySource: UncertaintySource;
  /** Uncertain bounds count as rows, and the objective does not. */
  readonly uncertainRows: number;
  /** Right-hand sides and the objective's coefficients are counted. */
  readonly uncertainCoefficients: number;
  /** Present if some error can go further one way than the other. */
  readonly isSkewed?: true;
}

export function sizeOf({ source, scale, errors, hasTable }: Uncertainty, epsilon: number, factor = 1): Size {
  if (source === "detected") return { epsilon, scale };
  return {
    epsilon: source === "both" ? epsilon : null,
    factor,
    ...(errors && { errors, ...(hasTable && { isOverridden: true }) }),
    scale,
  };
}

export function halfWidthsOf(
  model: Model,
  uncertainty: Uncertainty,
  { epsilon, factor = 1 }: Pick<Size, "epsilon" | "factor">,
  scaling?: Scaling,
): HalfWidths {
  const rows = uncertainty.rows.flatMap(({ row, deviations }) => {
    const all = row === OBJECTIVE ? [] : sidesOf(model, row, scaling);
    const isSplit = all.length > 1 && deviations.some(({ column, rule }) => column === RHS || rule?.down !== rule?.up);
    return (isSplit ? all.map((side) => [side]) : [all]).map((sides) => ({
      row,
      sides,
      entries: deviations.map(({ column, value: coefficient, rule, isBlanket }) => {
        const value = column === RHS ? sides[0].bound : coefficient;
        if (isBlanket && isStructure(value)) return { column, value, halfWidth: 0, skew: 0 };
        const [down, up] = rule ? distancesOf(rule, value) : Array(2).fill((epsilon ?? 0) * Math.abs(value));
        const harm = sides[0]?.sign ?? worseningOf(model);
        return { column, value, halfWidth: factor * ((down + up) / 2), skew: (harm * factor * (up - down)) / 2 + 0 };
      }),
    }));
  });
  return rows[0]?.row === OBJECTIVE ? { rows: rows.slice(1), objective: rows[0] } : { rows, objective: null };
}

function isSkewed({ rule }: Deviation): boolean {
  return rule !== undefined && (rule.down.kind !== rule.up.kind || rule.down.size !== rule.up.size);
}

export function extentOf({ source, rows }: Uncertainty): Extent {
  return {
    uncertaintySource: source,
    uncertainRows: rows.filter(({ row }) => row !== OBJECTIVE).length,
    uncertainCoefficients: rows.reduce((count, { deviations }) => count + deviations.length, 0),
    ...(rows.some(({ deviations }) => deviations.some(isSkewed)) && { isSkewed: true }),
  };
}

/** The largest error in the entry that hurts, when its variable has the value `x`. */
export function harmfulError({ halfWidth, skew }: UncertainEntry, x: number): number {
  return halfWidth + Math.sign(x) * skew;
}

/** For each entry, the most that it can push the row towards its limit. Without skew that is h |x|. */
export function worstShiftsAt({ entries }: UncertainRow, x: Float64Array): number[] {
  return entries.map((entry) => harmfulError(entry, valueAt(x, entry.column)) * Math.abs(valueAt(x, entry.column)));
}

/** Random errors push the row towards its limit by `bias` + Σ ξ `spreads`, with each ξ symmetric in [-1, 1]. */
export function scatterAt({ entries }: UncertainRow, x: Float64Array): { bias: number; spreads: number[] } {
  return {
    bias: entries.reduce((sum, { column, skew }) => sum + skew * valueAt(x, column), 0),
    spreads: entries.map(({ column, halfWidth }) => halfWidth * Math.abs(valueAt(x, column))),
  };
}
