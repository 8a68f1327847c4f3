/** An audit on one screen: the verdict, the rows at risk, the robust plan and what it guarantees. */

import type { Audit, Change } from "../robust/audit.js";
import { badRowsText, nominalBreachText, nothingUncertainText, verdictText } from "./analysis.js";
import { explanationText } from "./conflict.js";
import { guaranteeText, worstCaseText } from "./guarantee.js";
import { noRobustPlanText, priceText } from "./immunization.js";
import { unsolvedText, withoutTraces } from "./solution.js";
import { number, page, paragraph, table } from "./text.js";

const ROWS_SHOWN = 5;
const CHANGES_SHOWN = 4;

export function auditText({ verdict, analysis, robust, changes }: Audit, showsWorstCases = false): string {
  const { status } = analysis;
  if (status !== "optimal" && status !== "supplied") return page(unsolvedText(status), explanationText(analysis));
  const breach = nominalBreachText(analysis);
  if (verdict === "nothing-uncertain") {
    return page(breach, nothingUncertainText(), `The objective is ${number(analysis.objective ?? 0)}.`);
  }
  const [level] = analysis.levels;
  if (verdict === "not-fragile") {
    return page(
      breach,
      verdictText(analysis, level),
      "Next: try larger errors with --epsilon, if the data may have them.",
    );
  }
  const findings = [breach, verdictText(analysis, level), badRowsText(level.rows, ROWS_SHOWN)];
  if (!robust) {
    return page(
      ...findings,
      "No robust plan was sought, as the model has integer variables. --relax lets them be fractional.",
    );
  }
  if (robust.status !== "optimal") return page(...findings, noRobustPlanText(robust));
  return page(
    ...findings,
    paragraph(priceText(robust)),
    changesText(changes),
    guaranteeText(robust),
    ...(showsWorstCases ? robust.worstCases.map(worstCaseText) : []),
    "Next: --json gives the whole robust plan, and --epsilon sets the size of the errors.",
  );
}

function changesText(changes: readonly Change[]): string {
  if (changes.length === 0) return "";
  const clean = withoutTraces(changes.flatMap(({ nominal, robust }) => [nominal, robust]));
  const rows = changes.map(({ name, nominal, robust }) => [name, number(clean(nominal)), number(clean(robust))]);
  return table("lrr", ["Largest changes", "Before", "Robust"], rows, CHANGES_SHOWN);
}
