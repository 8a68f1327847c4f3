/**
 * What robustness costs, and where. A protecting row with dual λ holds its row a margin t inside the bound, which costs λ t to
 * first order. An uncertain objective costs what its errors take. The price is split in proportion to these.
 */

import type { Nominal } from "../analysis/nominal.js";
import type { Parameter } from "../counterpart/protection-option.js";
import { isDiscrete, type Model, worseningOf } from "../model/model.js";
import { ACCURACY } from "../solve/checker/check.js";
import { hasGap } from "../solve/gap.js";
import type { Range } from "../solve/ranges.js";
import { constraintNameOf, OBJECTIVE } from "../uncertainty/entries.js";
import { isRobust, type RobustAnswer } from "./solve.js";

export interface Price {
  /** How much worse the robust objective is than the nominal one, with a reliability both in the mean. Null unless both are known. */
  readonly price: number | null;
  /** The same against the nominal objective's magnitude. Null too when that is near 0, so that a percentage would mislead. */
  readonly pricePercent: number | null;
  /** Where a search left a gap: what the price would be between the two optima, in the objective's units. */
  readonly priceRange?: Range;
}

export interface RowPrice {
  /** A row, or `@objective`. */
  readonly name: string;
  /** Present if the constraint is a bound of the variable of that name. */
  readonly kind?: "bound";
  /** Null for the objective. */
  readonly side: "lower" | "upper" | null;
  /** Its part of the price, in the objective's units. */
  readonly price: number;
  readonly sharePercent: number;
}

export interface PriceSearch {
  readonly maxPrice: number;
  /** The option that was varied. */
  readonly over: Parameter;
  /** Its largest value found within the price. The result is the solution for this value. */
  readonly value: number;
  /** The smallest found too expensive or without a solution. Null when `value` is the top of the range searched. */
  readonly failingValue: number | null;
  /** The option as given, or else its default. For `gamma`, which has none, the longest row's count. */
  readonly askedValue: number;
  /** Whether `askedValue` is within the price. At a `maxPrice` of 0: whether some optimal solution is safe for free. */
  readonly isAffordable: boolean;
  readonly solves: number;
}

/** An interior-point solution leaves traces in the duals of rows that do not bind. */
export const SMALLEST_SHARE = 1e-5;

/** An objective is near 0 if it is within these shares of the price, or of the terms whose sum it is. */
const NEAR_ZERO = { ofPrice: 0.1, ofTerms: 1e-3 };

/** `x` is the nominal solution. */
export function priceOf(model: Model, nominal: number | null, robust: number | null, x?: Float64Array): Price {
  const terms = x?.reduce((sum, value, j) => sum + Math.abs(model.objective[j] * value), 0) ?? 0;
  if (nominal === null || robust === null) return { price: null, pricePercent: null };
  const price = worseningOf(model) * (robust - nominal) + 0;
  const isNearZero =
    Math.abs(nominal) <= Math.max(ACCURACY, NEAR_ZERO.ofPrice * Math.abs(price), NEAR_ZERO.ofTerms * terms);
  return { price, pricePercent: isNearZero ? null : (100 * price) / Math.abs(nominal) };
}

/** The same, for two answers that may each have a gap. `nominal.solution` is absent for a supplied solution. */
export function priceBetween(
  model: Model,
  { point, solution }: Pick<Nominal, "point" | "solution">,
  answer: RobustAnswer,
): Price {
  const base = answer.baseObjective ?? point?.objective ?? null;
  const price = priceOf(model, base, isRobust(answer) ? answer.objective : null, point?.x);
  if (!point || price.price === null || !(hasGap(solution) || hasGap(answer))) return price;
  const low = priceOf(model, base, hasGap(answer) ? (answer.bound ?? null) : answer.objective).price;
  const high = priceOf(model, hasGap(solution) ? (solution?.bound ?? null) : base, answer.objective).price;
  // A robust solution is a solution, so it cannot beat the optimum.
  return { ...price, priceRange: { low: solution ? Math.max(0, low ?? 0) : low, high } };
}

/** A price below this cannot be told from the error of two solves. */
export function priceNoise(objective: number, tolerance = 0): number {
  return Math.max(ACCURACY / 10, 10 * tolerance) * Math.max(1, Math.abs(objective));
}

export function priceByRowOf(
  model: Model,
  { worst, objective, protectionDuals }: RobustAnswer,
  price: number | null,
): RowPrice[] {
  if (!worst || price === null || price <= priceNoise(objective ?? 0)) return [];
  const { exposures, objectiveShift } = worst;
  const weigh = (by: "slack" | "shift") => [
    ...exposures.map((exposure, k) => Math.abs(protectionDuals[k]) * exposure.side.scale * Math.max(0, exposure[by])),
    objectiveShift,
  ];
  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
  // A protecting row can also bind with no margin, by capping the errors themselves at δ.
  const weights = [weigh("slack"), weigh("shift")].find((values) => sum(values) > SMALLEST_SHARE * price) ?? [];
  // What the integers' own change costs has no duals, so the rows' parts may fall short of the price.
  const total = isDiscrete(model) ? Math.max(price, sum(weights)) : sum(weights);
  return weights
    .map((weight, k) => ({
      ...constraintNameOf(model, exposures[k]?.uncertain.row ?? OBJECTIVE),
      side: k < exposures.length ? exposures[k].side.side : null,
      price: (price * weight) / total,
      sharePercent: 100 * (weight / total),
    }))
    .filter(({ sharePercent }) => sharePercent >= 100 * SMALLEST_SHARE)
    .sort((a, b) => b.price - a.price);
}
