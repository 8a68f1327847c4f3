/** A robust plan, its price and its guarantee, in words. */

import type { Immunization } from "../robust/immunize.js";
import { AGAINST_LIMIT, nothingUncertainText } from "./analysis.js";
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

export function guaranteeText({ epsilon, delta }: Immunization): string {
  return paragraph(
    "Guaranteed, and checked without the solver: the robust plan meets every limit as written, and if",
    `all uncertain coefficients err by up to ${setting(epsilon)} in the worst way,`,
    delta > 0
      ? `it overruns none by more than ${setting(delta)} ${AGAINST_LIMIT}. That much violation is permitted; --delta 0 permits none.`
      : "it still does.",
    "Equalities, right-hand sides, bounds, the objective and round coefficients are taken as exact.",
  );
}

/** Why there is no robust plan to show, or nothing when there is one. */
export function noRobustPlanText({ status, nominalStatus, epsilon, delta }: Immunization): string {
  if (status === "optimal") return "";
  if (nominalStatus === "infeasible" || status === "unbounded") return unsolvedText(status);
  if (status !== "infeasible") return `No robust plan can be vouched for.\n${unsolvedText(status)}`;
  return paragraph(
    `NO ROBUST PLAN: none keeps every overrun within ${setting(delta)} under all errors of ${setting(epsilon)}.`,
    "Permit more with --delta, or measure the data better and lower --epsilon.",
  );
}

export function immunizationText(robust: Immunization): string {
  if (robust.status !== "optimal") return page(noRobustPlanText(robust));
  const plan = planText(robust.variables);
  if (robust.uncertainCoefficients === 0) {
    return page(nothingUncertainText(), `This is the ordinary optimum, ${number(robust.objective ?? 0)}:`, plan);
  }
  return page(paragraph(priceText(robust)), plan, guaranteeText(robust), "--json gives all values.");
}
