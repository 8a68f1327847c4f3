/** The opening of an audit: the answer in one line, and the table that compares the two solutions. */

import type { Audit, AuditSimulation } from "../../jobs/results/audit.js";
import type { Immunization } from "../../jobs/results/immunization.js";
import { count } from "../../model/names.js";
import { isRobust } from "../../robust/solve.js";
import { hasGap } from "../../solve/gap.js";
import type { Scale } from "../../uncertainty/declaration.js";
import { subjectText } from "./analysis.js";
import {
  assumedText,
  comparisonTable,
  figuresOfRisk,
  ROBUST,
  samplesText,
  TODAY,
  targetText,
  worstSeenText,
} from "./chance.js";
import { rulesBlock } from "./decision-rules.js";
import { number, setting, share, type Table } from "./layout.js";
import { planPriceOf, shortPriceText } from "./price.js";

/** A solution that is violated more often than this is never called safe, however small the violations are. */
export const OFTEN = 0.05;

const ROUND_OFF_PERCENT = 1e-4;

export type SimulatedAudit = Audit & { readonly simulation: AuditSimulation };

/** A result that an earlier release saved has no scale, and is on the paper's. */
export const scaleOf = (audit: Audit): Scale => audit.scale ?? "paper";

/** Whether the robust solution is the audited one. */
export function isUnchangedBy({ changes, robust }: Audit): boolean {
  return changes.length === 0 && !(robust && rulesBlock(robust));
}

/** The robust solution, if there is one and it differs from the audited one. */
export function betterPlanOf(audit: Audit): Immunization | null {
  return audit.robust && isRobust(audit.robust) && !isUnchangedBy(audit) ? audit.robust : null;
}

/** `AT RISK` is for a solution that the paper's measure passes, since it forgives small violations however frequent. */
export function labelOf({
  verdict,
  simulation,
  robust,
  analysis,
}: SimulatedAudit): "FRAGILE" | "AT RISK" | "NOT FRAGILE" {
  if (verdict === "fragile") return "FRAGILE";
  if (analysis.nominalBreach || robust?.replay?.isContradicted) return "AT RISK";
  const isOften = (simulation.nominal.anyViolated?.value ?? 0) > OFTEN;
  return isOften && (robust?.reliability === undefined || robust.perConstraint) ? "AT RISK" : "NOT FRAGILE";
}

/** How often the solution is violated, how badly, and what it costs to do better. It is one line, and is never wrapped. */
export function answerText(audit: SimulatedAudit): string {
  const { simulation, analysis } = audit;
  const { anyViolated, uncertainObjective: value } = simulation.nominal;
  if (analysis.uncertainRows === 0 && value && !anyViolated?.value)
    return `NO LIMIT AT RISK: only the objective is uncertain; it was ${number(value.worstSeen, 5)} at worst, against ${number(value.asWritten, 5)}.`;
  const where = analysis.sampledFrom?.includes("set") ? " in the set" : "";
  // The samples do not count a certain constraint that a supplied solution breaks.
  const what = analysis.nominalBreach ? "an uncertain constraint" : "a constraint";
  const risk = anyViolated?.value
    ? `breaks ${what} in ${share(anyViolated.value, 2)} of samples${where}, by up to ${worstSeenText(simulation.nominal.rows, scaleOf(audit), 2)}`
    : `breaks ${what} in 0% of ${count(simulation.samples, "sample")}${where}`;
  const remedy = remedyText(audit) || reservationText(audit);
  const isAdjusted = audit.robust?.rules !== undefined || audit.options.adjustable !== undefined;
  return `${labelOf(audit)}: ${isAdjusted ? "if it adjusts, " : ""}the plan ${risk}${remedy ? `; ${remedy}` : ""}.`;
}

function remedyText(audit: SimulatedAudit): string {
  const { robust, simulation, verdict } = audit;
  if (!robust) return "";
  const better = betterPlanOf(audit);
  const price = better && shortPriceText(planPriceOf(better), 2);
  if (robust.reliability !== undefined) {
    if (verdict !== "fragile" && isRobust(robust) && !robust.replay?.isContradicted)
      return `it has ${targetText(robust)}`;
    if (better)
      return `${targetText(robust)} ${price}${robust.replay?.isContradicted ? ", but the latest data refute that" : ""}`;
    return robust.shortfall ? `the best found holds in ${share(robust.shortfall.highest.value, 2)}` : "";
  }
  if (robust.status === "infeasible")
    return robust.radius === undefined ? "no robust plan exists" : "no robust plan is nearby";
  const after = simulation.robust?.anyViolated?.value;
  if (!better || after === undefined || labelOf(audit) === "NOT FRAGILE") return "";
  // A robust plan that is still violated often is not offered as the cure. Where δ permits that, it only makes the violations small.
  if (after <= 2 * OFTEN) return `a robust plan ${price}`;
  // Samples can fall outside the set that was protected, and then δ does not limit their violations.
  const isCapped = simulation.robust?.rows.every(
    (row) => row.worstSeenPercent <= 100 * robust.delta + ROUND_OFF_PERCENT,
  );
  if (robust.delta > 0 && isCapped) return `a ${setting(robust.delta)} cap ${price}`;
  return `the robust one in ${share(after, 2)}`;
}

/** What someone who reads only that the solution has passed would miss: what adjusting costs, or how little was tried. */
function reservationText(audit: SimulatedAudit): string {
  const { analysis, simulation, robust } = audit;
  const { objective, uncertaintySource, uncertainCoefficients, levels } = analysis;
  if (labelOf(audit) !== "NOT FRAGILE") return "";
  // Against an optimum, any change of the objective is for the worse.
  if (adjustedObjectiveText(audit) && analysis.status === "optimal" && objective !== null) {
    const price = Math.abs((simulation.nominal.uncertainObjective?.asWritten ?? objective) - objective);
    const isRelative = typeof robust?.pricePercent === "number";
    return `that ${shortPriceText({ price, pricePercent: isRelative ? (100 * price) / Math.abs(objective) : null }, 2)}`;
  }
  if (uncertaintySource !== "detected" || simulation.nominal.anyViolated?.value) return "";
  return `they vary ${count(uncertainCoefficients, "number")} by ${setting(levels[0].epsilon ?? 0)}`;
}

export function plansTable(audit: SimulatedAudit): Table {
  const { simulation, analysis, robust } = audit;
  const better = betterPlanOf(audit);
  const plans = { [TODAY]: figuresOfRisk(simulation.nominal, todaysObjectiveText(audit)) };
  const after = better &&
    simulation.robust && { [ROBUST]: figuresOfRisk(simulation.robust, robustObjectiveText(better)) };
  const hasConstraints = analysis.uncertainRows > 0 || simulation.nominal.rows.length > 0;
  const table = comparisonTable(
    { ...plans, ...after },
    { hasConstraints, scale: scaleOf(audit), perConstraint: robust?.perConstraint, threshold: simulation.threshold },
  );
  return { ...table, note: basisText(audit).filter(Boolean).join(" ") };
}

/** The rules that keep today's solution feasible may change its objective in the nominal scenario too. Empty if they do not. */
function adjustedObjectiveText({ analysis, simulation }: SimulatedAudit): string {
  const adjusted = number(simulation.nominal.uncertainObjective?.asWritten ?? analysis.objective ?? 0, 6);
  return adjusted === number(analysis.objective ?? 0, 6) ? "" : adjusted;
}

function todaysObjectiveText(audit: SimulatedAudit): string {
  const [written, adjusted] = [number(audit.analysis.objective ?? 0), adjustedObjectiveText(audit)];
  return adjusted ? `${written} (${adjusted} adjusted)` : written;
}

/** With the data as written, as today's is. */
export function robustObjectiveText(robust: Immunization): string {
  const price = robust.price === null ? "" : ` (${shortPriceText(planPriceOf(robust), 3)})`;
  return `${number(robust.uncertainObjective?.asWritten ?? robust.objective ?? 0)}${price}`;
}

/** The sentences under the table, on what its figures rest on. */
function basisText({ simulation, analysis, robust }: SimulatedAudit): string[] {
  return [
    `From ${samplesText(simulation, analysis, analysis.levels[0])}, with 95% confidence intervals.`,
    assumedText(analysis),
    analysis.nominalBreach ? "The chances leave out the constraints that are certain." : "",
    analysis.status === "supplied" ? "Today's plan is the one supplied." : "",
    hasGap(analysis) ? `Today's is ${subjectText(analysis)}.` : "",
    robust?.rules ? "Today's plan is judged by what must be decided now, with the best rules for the rest." : "",
  ];
}
