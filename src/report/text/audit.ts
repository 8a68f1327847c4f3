/** An audit on one screen: the verdict, the rows at risk, the robust plan and what it guarantees. */

import type { Audit, Change } from "../../jobs/audit.js";
import type { Correction } from "../../robust/correction.js";
import type { Size } from "../../uncertainty/half-widths.js";
import { badRowsBlocks, nominalBreachText, verdictText } from "./analysis.js";
import { explanationText } from "./conflict.js";
import { guaranteeText, worstCaseBlocks } from "./guarantee.js";
import { noRobustPlanBlocks } from "./immunization.js";
import { number, page, paragraph, percent, setting, table } from "./layout.js";
import { dearestRowText, priceText } from "./price.js";
import { risksTable } from "./simulation.js";
import { unsolvedText, withoutTraces } from "./solution.js";
import { nothingUncertainText, sizeFlag } from "./uncertainty.js";

const ROWS_SHOWN = 4;
const CHANGES_SHOWN = 3;

export const NOT_SOUGHT = paragraph(
  "No robust plan was sought, as the model has integer variables. --write-counterpart robust.lp writes the robust",
  "model for your own solver, and --relax lets them be fractional.",
);

export function largerErrorsText(size: Size): string {
  return `Next: try larger errors with ${sizeFlag(size)}, if the data may have them.`;
}

export function auditText(audit: Audit, showsWorstCases = false): string {
  const { verdict, analysis, robust, changes, correction, simulation } = audit;
  const { status } = analysis;
  if (status !== "optimal" && status !== "supplied") return page(unsolvedText(status), explanationText(analysis));
  const breach = nominalBreachText(analysis);
  if (verdict === "nothing-uncertain") {
    return page(breach, nothingUncertainText(analysis), `The objective is ${number(analysis.objective ?? 0)}.`);
  }
  const [level] = analysis.levels;
  if (verdict === "not-fragile" && !simulation) {
    return page(breach, verdictText(analysis, level), largerErrorsText(level));
  }
  const findings = [
    breach,
    verdictText(analysis, level),
    ...(level.badCount > 0 ? badRowsBlocks(level.rows, ROWS_SHOWN) : []),
  ];
  const risks = simulation
    ? risksTable(simulation, { Before: simulation.nominal, ...(simulation.robust && { Robust: simulation.robust }) })
    : "";
  if (!robust) return page(...findings, risks, NOT_SOUGHT);
  if (robust.status !== "optimal") return page(...findings, risks, ...noRobustPlanBlocks(robust));
  return page(
    ...findings,
    paragraph(priceText(robust), dearestRowText(robust), correctionText(correction, robust.method === "lrc")),
    risks,
    changesText(changes),
    guaranteeText(robust),
    ...(showsWorstCases ? robust.worstCases.flatMap(worstCaseBlocks) : []),
    `Next: --write-solution FILE saves the robust plan, and ${sizeFlag(level)} sets the size of the errors.`,
  );
}

export function correctionText(correction: Correction | null, isThePlanShown: boolean): string {
  if (!correction) return "";
  const { isEnough, radius, objective, pricePercent } = correction;
  const moves = `moves of up to ${setting(radius)}`;
  if (!isEnough) return `The plan must be reshaped: ${moves} in each variable cannot make it robust.`;
  if (isThePlanShown) return "A small correction is enough.";
  const price =
    pricePercent === null
      ? `of objective ${number(objective ?? 0)}`
      : `for ${percent(Number(pricePercent.toFixed(5)))}`;
  return `A small correction is enough: ${moves} in each variable give a robust plan ${price}.`;
}

function changesText(changes: readonly Change[]): string {
  if (changes.length === 0) return "";
  const clean = withoutTraces(changes.flatMap(({ nominal, robust }) => [nominal, robust]));
  const rows = changes.map(({ name, nominal, robust }) => [name, number(clean(nominal)), number(clean(robust))]);
  return table("lrr", ["Largest changes", "Before", "Robust"], rows, CHANGES_SHOWN);
}
