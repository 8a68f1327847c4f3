/** When a reliability cannot be reached: the highest that was, and what is in the way. */

import type { Estimate } from "../analysis/estimates.js";
import { RELIABILITY } from "../counterpart/target.js";
import { worseningOf } from "../model/model.js";
import { columnSizesAt, rowSizesAt } from "../solve/checker/check.js";
import type { Limit } from "../solve/explain-certificate.js";
import { type Chance, type RowChance, reliabilityIn } from "./chance.js";
import type { Precision } from "./precision.js";
import type { ChanceProblem } from "./problem.js";
import type { Trial } from "./trials.js";

export interface Shortfall {
  /** Of the most reliable solution found, on fresh samples: of all constraints together, or per constraint of the least reliable. */
  readonly highest: Estimate;
  /** A round target a little below that, which leaves room to confirm it. Null if it would be below 50%. */
  readonly suggestedReliability: number | null;
  /** The constraints that this solution violates most often. */
  readonly rows: readonly RowChance[];
  /** The certain constraints and the bounds that keep it from doing better, the most telling first. */
  readonly limits: readonly (Limit & { readonly isEquality?: true })[];
}

/** A row is in the way if it has this share of the largest risk, and a certain constraint if it has this share of the largest effect. */
const NOTABLE = { risk: 0.05, effect: 0.01 };
const MOST_LISTED = 20;

export function shortfallOf(problem: ChanceProblem, precision: Precision, safest: Trial, chance: Chance): Shortfall {
  const highest = reliabilityIn(chance, problem.perConstraint);
  const riskOf = ({ holds }: RowChance): number => 1 - holds.value;
  const rows = chance.rows.filter((row) => riskOf(row) > NOTABLE.risk * riskOf(chance.rows[0]));
  // A target needs its room in standard errors, which are those of the risk found and no longer those of the one asked for.
  const standardErrorOf = (risk: number): number => Math.sqrt(risk * (1 - risk));
  const room =
    ((precision.allowed - precision.aim) * standardErrorOf(1 - highest.low)) / standardErrorOf(precision.allowed);
  const suggested = roundedDown(highest.low - room);
  return {
    highest,
    suggestedReliability: suggested >= RELIABILITY.lowest ? suggested : null,
    rows: rows.slice(0, MOST_LISTED),
    limits: limitsOf(problem, safest).slice(0, MOST_LISTED),
  };
}

/** To whole percent, and to more digits where that would change the risk by over a fifth. */
export function roundedDown(reliability: number): number {
  const steps = reliability < 0.95 ? 100 : reliability < 0.995 ? 1000 : 10_000;
  return Math.min(RELIABILITY.highest, Math.max(0, Math.floor(reliability * steps) / steps));
}

/** By the duals of the counterpart that minimised the risk. A bound of 0 is structure, which nobody could move. */
function limitsOf({ specification: { model, uncertain } }: ChanceProblem, { x, solution }: Trial): Limit[] {
  if (!solution) return [];
  const isUncertain = new Set(uncertain.rows.map(({ row }) => row));
  const groups = [
    ["row", model.rowNames, solution.duals, rowSizesAt(model, x), model.rowLower, model.rowUpper],
    ["bound", model.columnNames, solution.reducedCosts, columnSizesAt(model, x), model.columnLower, model.columnUpper],
  ] as const;
  const effects = groups.flatMap(([kind, names, rates, sizes, lower, upper]) =>
    names.map((name, k) => {
      const side = worseningOf(model) * rates[k] > 0 ? ("lower" as const) : ("upper" as const);
      const bound = side === "lower" ? lower[k] : upper[k];
      const counts = Number.isFinite(bound) && (kind === "row" ? !isUncertain.has(k) : bound !== 0);
      return {
        limit: { kind, name, side, bound: bound + 0, ...(lower[k] === upper[k] && { isEquality: true as const }) },
        effect: counts ? Math.abs(rates[k]) * sizes[k] : 0,
      };
    }),
  );
  // The counterpart's objective is about 1, which is what an effect is measured against when all are small.
  const largest = effects.reduce((most, { effect }) => Math.max(most, effect), 1);
  return effects
    .filter(({ effect }) => effect > NOTABLE.effect * largest)
    .sort((a, b) => b.effect - a.effect)
    .map(({ limit }) => limit);
}
