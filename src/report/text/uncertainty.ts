/** What was taken to be uncertain, and by how much, in words. */

import type { ObjectiveSpread } from "../../analysis/reliability.js";
import type { Extent, Size } from "../../uncertainty/half-widths.js";
import { count, number, paragraph, setting } from "./layout.js";

/** The errors, as a plural noun. */
export function sizeText({ epsilon, factor }: Size): string {
  if (factor === undefined) return `errors of ${setting(epsilon ?? 0)}`;
  const errors =
    epsilon === null ? "the declared errors" : `the declared errors and detected ones of ${setting(epsilon)}`;
  return factor === 1 ? errors : `${number(factor)} times ${errors}`;
}

/** The flag that makes the errors larger or smaller. */
export function sizeFlag({ factor }: Size): string {
  return factor === undefined ? "--epsilon" : "--factor";
}

const WHY = { detected: "because they look measured", declared: "as declared", both: "as declared or detected" };

export function amountText({ uncertaintySource, uncertainCoefficients }: Extent): string {
  return count(uncertainCoefficients, uncertaintySource === "detected" ? "coefficient" : "number");
}

export function extentText(extent: Extent, hasObjective: boolean): string {
  const rows = extent.uncertainRows > 0 ? count(extent.uncertainRows, "inequality", "inequalities") : "";
  const places = [rows, hasObjective ? "the objective" : ""].filter(Boolean).join(" and ");
  return `Taken as uncertain, ${WHY[extent.uncertaintySource]}: ${amountText(extent)} in ${places}.`;
}

export function nothingUncertainText({ uncertaintySource }: Extent): string {
  if (uncertaintySource !== "detected") {
    return paragraph(
      "NOTHING UNCERTAIN DECLARED: the table leaves every number certain, so nothing was tested.",
      "A deviation of 0 makes an entry certain, and a later line overrides an earlier one.",
    );
  }
  return paragraph(
    "NOTHING UNCERTAIN FOUND: every coefficient of every inequality is a round number or a simple fraction,",
    "so none was taken for a measurement and nothing was tested. The plan may still be fragile: a round number can",
    "be an estimate too. Declare such numbers with --uncertainty FILE, a CSV with the header row,column,deviation",
    "and a line like supply,steel,0.5% for each. The line *,*,1% tries all coefficients of all inequalities.",
  );
}

export function spreadText(spread: ObjectiveSpread | null): string {
  if (!spread) return "";
  const { plausible, worstCase } = spread;
  const likely = Math.abs(plausible - spread.asWritten) < Math.abs(worstCase - spread.asWritten);
  return `Errors in the objective can take it to ${number(worstCase)} at worst${likely ? `, and plausibly to ${number(plausible)}` : ""}.`;
}
