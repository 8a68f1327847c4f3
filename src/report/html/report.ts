/** An audit as one page: the verdict, then the evidence, the remedy and its terms. */

import { BAD_INDEX_PERCENT } from "../../analysis/reliability.js";
import type { Audit } from "../../jobs/audit.js";
import type { Sweep } from "../../jobs/sweep.js";
import { InputError, OptionError } from "../../model/errors.js";
import { checkOptionNames, checkType } from "../../model/options.js";
import { nominalBreachText, overrun, verdictText } from "../text/analysis.js";
import { largerErrorsText, NOT_SOUGHT } from "../text/audit.js";
import { explanationBlocks } from "../text/conflict.js";
import { noRobustPlanBlocks } from "../text/immunization.js";
import { number, setting } from "../text/layout.js";
import { priceText } from "../text/price.js";
import { share } from "../text/simulation.js";
import { unsolvedText } from "../text/solution.js";
import { costText } from "../text/sweep.js";
import { nothingUncertainText } from "../text/uncertainty.js";
import { assumptionsSection } from "./assumptions.js";
import { changesSection } from "./changes.js";
import { fragileRowsSection } from "./fragile-rows.js";
import type { Content } from "./parts/markup.js";
import { blocks, figures, htmlPage, prose, verdict, warningsSection } from "./parts/page.js";
import { priceSection } from "./price-curve.js";
import { violationsSection } from "./violations.js";

export interface ReportOptions {
  /** The page's heading, such as the model's name. */
  readonly title?: string;
  /** A `sweep` of the same model, drawn as the price curve. */
  readonly sweep?: Sweep;
}

/** The audit as one HTML document, with no script and nothing to fetch. */
export function renderReport(audit: Audit, options: ReportOptions = {}): string {
  if (!Array.isArray(audit?.analysis?.levels)) throw new InputError("renderReport needs the result of audit()");
  checkOptionNames(options, ["title", "sweep"]);
  const { title = "Robustness audit", sweep } = options;
  checkType("title", title, "string");
  if (sweep !== undefined && !Array.isArray(sweep?.points)) {
    throw new OptionError("sweep", "must be the result of sweep()");
  }
  const breach = nominalBreachText(audit.analysis);
  const warnings = [...new Set([...audit.warnings, ...(sweep?.warnings ?? [])])];
  return htmlPage(title, breach && verdict("bad", breach), findings(audit, sweep), warningsSection(warnings));
}

function findings(audit: Audit, sweep?: Sweep): Content {
  const { analysis, robust, simulation } = audit;
  const { status, levels } = analysis;
  if (status !== "optimal" && status !== "supplied") {
    return [verdict("bad", unsolvedText(status)), blocks(...explanationBlocks(analysis))];
  }
  if (audit.verdict === "nothing-uncertain") {
    const objective = ["Objective, with the data as written", number(analysis.objective ?? 0)] as const;
    return [verdict("muted", nothingUncertainText(analysis)), figures([objective])];
  }
  const [level] = levels;
  const outcome = robust
    ? robust.status === "optimal" && priceText(robust)
    : simulation
      ? NOT_SOUGHT
      : largerErrorsText(level);
  const [refusal, ...remedy] = robust ? noRobustPlanBlocks(robust) : [];
  return [
    verdict(level.badCount > 0 ? "bad" : "good", verdictText(analysis, level), outcome && prose(outcome)),
    figures(headlineFigures(audit)),
    typeof refusal === "string" && [verdict("bad", refusal), blocks(...remedy)],
    fragileRowsSection(level.rows),
    violationsSection(simulation),
    priceSection(robust, sweep),
    changesSection(audit),
    assumptionsSection(audit),
  ];
}

function headlineFigures({ analysis, robust, simulation }: Audit): [string, string][] {
  const [{ badCount, indexPercent, uncertainObjective }] = analysis.levels;
  const entries: [string, string][] = [];
  if (analysis.uncertainRows > 0) {
    entries.push(
      [`Limits overrun by more than ${BAD_INDEX_PERCENT}%`, String(badCount)],
      ["Largest plausible overrun", overrun(indexPercent)],
    );
    if (simulation) {
      const shares = [simulation.nominal, simulation.robust].flatMap((risk) =>
        risk?.anyBad ? share(risk.anyBad.value) : [],
      );
      entries.push([
        `Samples past ${setting(simulation.threshold)}${simulation.robust ? ", before → robust" : ""}`,
        shares.join(" → "),
      ]);
    }
  }
  if (uncertainObjective) entries.push(["Objective at worst, before", number(uncertainObjective.worstCase)]);
  if (robust?.status === "optimal") entries.push(["Price of a robust plan", costText(robust)]);
  return entries;
}
