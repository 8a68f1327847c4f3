/** The outcomes of first stages, side by side, and what they rest on. */

import type { Sampling } from "../../analysis/sampling.js";
import { canFail, type Recourse, type ScenarioResult } from "../../jobs/results/recourse.js";
import { count, listText } from "../../model/names.js";
import type { Limit } from "../../solve/explain-certificate.js";
import type { Extent, Size } from "../../uncertainty/extent.js";
import { assumedText, drawnText, withInterval } from "./chance.js";
import { inequalityText } from "./constraints.js";
import { type Block, number, setting, share, type Table } from "./layout.js";

export type Figures = Omit<Recourse, "goal" | "tail" | "sense" | "firstStage" | "recourseCount" | "scenarios">;
/** What a result says of its samples. */
type Basis = Extent & Size & Partial<Pick<Sampling, "distribution">>;

const NAMES_SHOWN = 7;
const CONFLICTS_SHOWN = 3;

const some = (items: readonly string[]): string =>
  listText(
    items.length > NAMES_SHOWN + 1 ? [...items.slice(0, NAMES_SHOWN), `${items.length - NAMES_SHOWN} more`] : items,
  );

/** Samples do not bear out as many digits as a table does. */
export function valueText(value: number | null | undefined, { isSampled }: Pick<Figures, "isSampled">): string {
  return value === null || value === undefined ? "none" : number(value, isSampled ? 5 : 7);
}

/** Such as "3 scenarios" or "10000 samples". */
export const casesText = ({ count: amount, isSampled }: Figures): string =>
  count(amount, isSampled ? "sample" : "scenario");

/** Where a first stage that never fails is known to hold. */
export function everywhereText(plan: Figures): string {
  if (plan.worstPoint?.isProved && plan.worstPoint.objective !== null) return "all over the set";
  if (plan.count > 2) return `in all ${casesText(plan)}`;
  const noun = plan.isSampled ? "sample" : "scenario";
  return plan.count === 1 ? `in the one ${noun}` : `in both ${noun}s`;
}

export function goalText({ goal, tail, aversion = 1 }: Recourse): string {
  const cvar = aversion < 1 ? "blend of mean and CVaR" : `CVaR (mean of the worst ${setting(tail)})`;
  return { expected: "mean objective", cvar, worst: "worst case" }[goal];
}

export function outcomesTable(plans: Record<string, Figures>, recourse: Recourse, basis: Basis): Table {
  const all = Object.values(plans);
  const line = (label: string, cell: (plan: Figures) => string): string[] => [label, ...all.map(cell)];
  const quantile = (plan: Figures, probability: number): string =>
    valueText(plan.quantiles.find((each) => each.probability === probability)?.value, plan);
  const margin = ({ isSampled, meanInterval }: Figures): string =>
    isSampled && meanInterval ? ` ± ${number((meanInterval.high - meanInterval.low) / 2, 2)}` : "";
  const { isSampled, recourseCount } = recourse;
  const hasFailures = all.some(({ noRecourse }) => noRecourse?.value);
  const failing = ({ noRecourse }: Figures): string =>
    isSampled ? withInterval(noRecourse) : share(noRecourse?.value ?? 0);
  const isExact = ({ worstPoint }: Figures): boolean => !isSampled || worstPoint?.isProved === true;
  const hasExactWorst = all.some(isExact);
  const worst = (plan: Figures): string => {
    if (canFail(plan)) return "fails";
    return `${valueText(plan.worst, { isSampled: !isExact(plan) })}${hasExactWorst && !isExact(plan) ? " or worse" : ""}`;
  };
  return {
    alignment: "lrr",
    header: ["", ...Object.keys(plans)],
    rows: [
      line(recourseCount > 0 ? "No recourse in" : "Breaks a constraint in", failing),
      line("Mean objective", (plan) => `${valueText(plan.mean, plan)}${margin(plan)}`),
      line("Middle 90%", (plan) =>
        plan.mean === null ? "none" : `${quantile(plan, 0.05)} to ${quantile(plan, 0.95)}`,
      ),
      line(`Mean of the worst ${setting(recourse.tail)} (CVaR)`, (plan) => valueText(plan.cvar, plan)),
      line(hasExactWorst ? "Worst case" : "Worst seen", worst),
    ],
    note: [
      isSampled
        ? `From ${casesText(recourse)} of ${drawnText({ distribution: basis.distribution ?? "uniform" }, basis, basis)}, with 95% confidence intervals.`
        : `From ${casesText(recourse)}.`,
      recourseCount > 0
        ? `In each, ${count(recourseCount, "recourse variable is", "recourse variables are")} chosen afresh.`
        : "",
      hasFailures && recourseCount > 0 ? '"No recourse" means that no choice meets the constraints.' : "",
      hasFailures ? "The other figures leave out the cases that fail, which flatters a plan that has many." : "",
      isSampled ? assumedText(basis) : "",
    ]
      .filter(Boolean)
      .join(" "),
  };
}

/** A sample's own right-hand sides would mean nothing to the reader, so only rows' names are given. */
function conflictText(limits: readonly Limit[]): string {
  const rows = limits.filter(({ kind }) => kind !== "bound").map(({ name }) => name);
  const bounds = limits.flatMap((limit) =>
    limit.kind === "bound" && limit.bound !== 0 ? `${limit.name} ${inequalityText(limit)}` : [],
  );
  const names = [...rows, ...bounds];
  return names.length > 0 ? some(names) : limits.length > 0 ? `${limits[0].name} >= 0` : "the integer variables";
}

export function conflictsBlock({ conflicts, isSampled }: Figures, whose: string, limit = CONFLICTS_SHOWN): Block {
  if (conflicts.length === 0) return "";
  return {
    lead: `Where ${whose} fails, the constraints on a line cannot all hold:`,
    alignment: "rll",
    header: ["Chance", "Conflict", ...(isSampled ? [] : ["As in scenario"])],
    rows: conflicts.map(({ probability, limits, scenario }) => [
      share(probability),
      conflictText(limits),
      ...(isSampled ? [] : [scenario]),
    ]),
    limit,
  };
}

export function parametersText(parameters: ScenarioResult["parameters"]): string {
  return some(Object.entries(parameters).map(([name, value]) => `${name} = ${number(value, 5)}`));
}

export function worstPointText({ worstPoint }: Figures, whose: string): string {
  if (!worstPoint) return "";
  const { objective, parameters, conflict, isProved } = worstPoint;
  const where = parametersText(parameters);
  if (conflict)
    return `${whose} fails at ${where}, which is in the set. The conflict there is of ${conflictText(conflict)}.`;
  if (objective === null) return "";
  return `${whose} is worst${isProved ? "" : ", as far as a local search found,"} at ${where}, where the objective is ${number(objective)}.`;
}

/** EVPI and VSS. */
export function informationText(recourse: Recourse): string {
  const { evpi, vss, meanPlanFails, isSampled } = recourse;
  const amount = (value: number): string => (isSampled ? `about ${number(value, 2)}` : number(value, 6));
  const ofMean = "the plan for the average scenario";
  const overMean =
    typeof vss !== "number"
      ? meanPlanFails && `Planning for all outcomes matters: ${ofMean} fails in ${share(meanPlanFails.value)} of them.`
      : vss > 0
        ? `Planning for all outcomes gains ${amount(vss)} over ${ofMean} (VSS).`
        : `Planning for all outcomes gains nothing${isSampled ? " measurable" : ""} over ${ofMean} (VSS).`;
  const forecast =
    typeof evpi === "number" &&
    `A perfect forecast would be worth ${evpi > 0 ? `${amount(evpi)} more` : "nothing more"} (EVPI).`;
  return [overMean, forecast].filter(Boolean).join(" ");
}
