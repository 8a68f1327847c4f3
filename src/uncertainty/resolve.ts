/** From options to the numbers that are uncertain: first those detected, then those of `errors`, then each declaration in turn. */

import { transpose } from "../../solver/sparse/matrix.js";
import { OptionError } from "../model/errors.js";
import type { Model } from "../model/model.js";
import { quote } from "../model/names.js";
import { checkChoice, checkNumber, checkType } from "../model/options.js";
import { columnNameOf, RHS, rowNameOf } from "./data.js";
import type { Scale } from "./declaration.js";
import {
  distancesOf,
  ignoredWarning,
  isPercentage,
  type Rule,
  rulesOf,
  type UncertaintyOptions,
} from "./declaration.js";
import { looksMeasured } from "./detect.js";
import type { Errors } from "./errors.js";
import { errorsOf, forEachError } from "./errors.js";
import { Matcher } from "./match.js";
import { sidesOf } from "./sides.js";

export type UncertaintySource = "detected" | "declared" | "both";

export interface Deviation {
  readonly column: number;
  /** The coefficient as written. Unused for `RHS`, where each side has its own. */
  readonly value: number;
  /** Absent when it was detected, so that ε applies. */
  readonly rule?: Pick<Rule, "down" | "up">;
  /** Set when it comes from `errors`, which leaves alone a range's limit of 1 or -1. */
  readonly isBlanket?: true;
}

export interface Uncertainty {
  /** `errors` counts as declared. */
  readonly source: UncertaintySource;
  readonly scale: Scale;
  readonly errors?: Errors;
  /** Whether a table was given. */
  readonly hasTable: boolean;
  /** In the model's order after `OBJECTIVE`, each with its `RHS` first. None is empty. */
  readonly rows: readonly { readonly row: number; readonly deviations: readonly Deviation[] }[];
  readonly warnings: readonly string[];
}

/** Deviations that are wrong by more than this should be declared afresh. */
export const LARGEST_FACTOR = 1e6;

export function uncertaintyOf(model: Model, options: UncertaintyOptions & { readonly epsilon?: unknown }): Uncertainty {
  const { uncertainty, errors: blanket } = options;
  const isDeclared = uncertainty !== undefined || blanket !== undefined;
  const { detect = !isDeclared, scale = blanket === undefined ? "paper" : "relative" } = options;
  checkType("detect", detect, "boolean");
  checkChoice("scale", scale, ["paper", "relative"]);
  checkNumber("factor", options.factor, { min: 0, max: LARGEST_FACTOR });
  if (!isDeclared) {
    if (!detect) throw new OptionError("detect", "is false, which leaves nothing uncertain unless it is declared");
    if (options.factor !== undefined) {
      throw new OptionError("factor", "needs declared uncertainty; without it, epsilon sets the size of the errors");
    }
    return { source: "detected", scale, hasTable: false, rows: detected(model), warnings: [] };
  }
  const errors = blanket === undefined ? undefined : errorsOf(blanket);
  const records = uncertainty === undefined ? [] : uncertainty;
  const { rows, warnings } = declared(model, rulesOf(records), detect ? detected(model) : [], errors);
  const unused = ignoredWarning(records.flatMap((record) => Object.keys(record)));
  warnings.push(...new Set([unused, ...records.map(({ warning }) => warning)].filter((note) => note !== undefined)));
  if (!detect && options.epsilon !== undefined) {
    warnings.push("epsilon has no effect, as it applies to detected coefficients only; set detect to add those");
  }
  return { source: detect ? "both" : "declared", scale, errors, hasTable: uncertainty !== undefined, rows, warnings };
}

function detected(model: Model): Uncertainty["rows"] {
  const { columnStart: rowStart, rowIndex: columnIndex, values } = transpose(model.matrix);
  return model.rowNames.flatMap((_, row) => {
    if (sidesOf(model, row).length === 0) return [];
    const deviations: Deviation[] = [];
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) {
      if (looksMeasured(values[p])) deviations.push({ column: columnIndex[p], value: values[p] });
    }
    return deviations.length > 0 ? [{ row, deviations }] : [];
  });
}

function declared(model: Model, rules: readonly Rule[], base: Uncertainty["rows"], errors?: Errors) {
  const table = new Map(base.map(({ row, deviations }) => [row, new Map(deviations.map((d) => [d.column, d]))]));
  const deviationsOf = (row: number) =>
    table.get(row) ?? (table.set(row, new Map()).get(row) as Map<number, Deviation>);
  if (errors) {
    forEachError(model, errors, (row, column, value, size) => {
      const reach = { kind: "relative", size } as const;
      deviationsOf(row).set(column, { column, value, rule: { down: reach, up: reach }, isBlanket: true });
    });
  }
  const matcher = new Matcher(model);
  const zeroBounds = new Set<number>();
  let negative: string | undefined;
  for (const rule of rules) {
    matcher.forEach(rule, (row, column) => {
      const deviations = deviationsOf(row);
      const value = column === RHS ? 0 : (matcher.coefficients(row).get(column) ?? 0);
      const values = column === RHS ? sidesOf(model, row).map(({ bound }) => bound) : [value];
      const place = () => `${quote(columnNameOf(model, column))} in ${quote(rowNameOf(model, row))}`;
      checkRange(rule, values, place);
      const isCertain = values.every((each) => distancesOf(rule, each).every((distance) => distance === 0));
      if (isCertain) deviations.delete(column);
      else deviations.set(column, { column, value, rule });
      if (rule.down.size !== rule.up.size && isPercentage(rule) && values[0] < 0) negative ??= place();
      if (column !== RHS) return;
      if (isCertain && isPercentage(rule)) zeroBounds.add(row);
      else zeroBounds.delete(row);
    });
  }
  const rows = [...table]
    .filter(([, deviations]) => deviations.size > 0)
    .map(([row, deviations]) => ({ row, deviations: [...deviations.values()].sort((a, b) => a.column - b.column) }))
    .sort((a, b) => a.row - b.row);
  const warnings: string[] = [];
  const listed = (set: Set<number>, one: string, many: string) => {
    const first = quote(rowNameOf(model, [...set][0]));
    return set.size === 1 ? `1 ${one} (${first})` : `${set.size} ${many} (the first is ${first})`;
  };
  if (matcher.passedOver.size > 0) {
    const equalities = listed(matcher.passedOver, "equality", "equalities");
    warnings.push(`wildcards passed over ${equalities}, as only inequalities can be uncertain`);
  }
  if (zeroBounds.size > 0) {
    const where = listed(zeroBounds, "row", "rows");
    warnings.push(
      `a percentage leaves the right-hand side certain in ${where}, where it is 0; use an absolute deviation`,
    );
  }
  if (negative)
    warnings.push(`the number for ${negative} is negative, so "up" and "+" take it towards 0, and "down" and "-" away`);
  return { rows, warnings };
}

/** `low` and `high` must enclose the number as written, of which there is one. */
function checkRange(rule: Rule, values: readonly number[], place: () => string): void {
  if (rule.down.kind !== "end" && rule.up.kind !== "end") return;
  if (values.length > 1)
    throw rule.fault(`${place()} stands for both limits of a range; use down and up, not low and high`);
  if (distancesOf(rule, values[0]).some((distance) => distance < 0)) {
    throw rule.fault(
      `the model has ${values[0]} for ${place()}, which is not between low and high; for a change, use down and up`,
    );
  }
}
