/** A robust plan, its price and its guarantee, in words. */

import type { Immunization } from "../robust/immunize.js";
import { nothingUncertainText } from "./analysis.js";
import { explanationText } from "./conflict.js";
import { errorsText, guaranteeText, worstCaseText } from "./guarantee.js";
import { remedyText } from "./remedy.js";
import { planText, unsolvedText } from "./solution.js";
import { number, page, paragraph, percent, setting } from "./text.js";

/** A price below this is within the solver's accuracy. */
const NO_PRICE_PERCENT = 1e-5;

export function priceText({ objective, nominalObjective, price, pricePercent }: Immunization): string {
  const robust = `the objective is ${number(objective ?? 0)}`;
  if (price === null || nominalObjective === null) return `A robust plan exists: ${robust}.`;
  if (Math.abs(pricePercent ?? 100 * price) < NO_PRICE_PERCENT) return `A robust plan costs nothing: ${robust}.`;
  const amount = number(Math.abs(price), 4);
  const size = pricePercent === null ? amount : `${percent(Math.abs(pricePercent))} (${amount})`;
  return `A robust plan ${price < 0 ? "gains" : "costs"} ${size}: ${robust} instead of ${number(nominalObjective)}.`;
}

/** Why there is no robust plan to show, or nothing when there is one. */
export function noRobustPlanText(robust: Immunization): string {
  const { status, nominalStatus, delta, radius, remedy } = robust;
  if (status === "optimal") return "";
  if (nominalStatus === "infeasible" || status === "unbounded") {
    return page(unsolvedText(status), explanationText(robust)).trimEnd();
  }
  if (status !== "infeasible") return `No robust plan can be vouched for.\n${unsolvedText(status)}`;
  const verdict = paragraph(
    radius === undefined ? "NO ROBUST PLAN: none" : `NO ROBUST PLAN NEARBY: none within ${setting(radius)} of this one`,
    `keeps every overrun within ${setting(delta)} under ${errorsText(robust)}.`,
    remedy
      ? "The model as written is feasible."
      : "Permit more with --delta, or measure the data better and lower --epsilon.",
    radius === undefined ? "" : reshapingText(remedy?.reshapingWorks),
  );
  return remedy ? `${verdict}\n\n${remedyText(remedy)}` : verdict;
}

function reshapingText(works?: boolean): string {
  if (works === undefined) return "A larger --radius, or --method irc, lets the plan move further.";
  return works
    ? "The plan must be reshaped: --method irc was tried and works."
    : "No larger --radius helps: there is no robust plan further away either.";
}

export function immunizationText(robust: Immunization, showsWorstCases = false): string {
  if (robust.status !== "optimal") return page(noRobustPlanText(robust));
  const plan = planText(robust.variables);
  if (robust.uncertainCoefficients === 0) {
    return page(nothingUncertainText(), `This is the ordinary optimum, ${number(robust.objective ?? 0)}:`, plan);
  }
  return page(
    paragraph(priceText(robust)),
    plan,
    guaranteeText(robust),
    ...(showsWorstCases ? robust.worstCases.map(worstCaseText) : []),
    "--json gives all values, and --worst-case ROW the data that hurt a row most.",
  );
}
