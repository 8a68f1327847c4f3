/** The audit of a two-stage model: the answer, the outcomes, what to decide now and later, and last the method. */

import type { Audit } from "../../../jobs/results/audit.js";
import { canFail } from "../../../jobs/results/recourse.js";
import type { Sweep } from "../../../jobs/results/sweep.js";
import { hasGap } from "../../../solve/gap.js";
import { setting } from "../../text/layout.js";
import { conflictsBlock, informationText } from "../../text/outcomes.js";
import { boundText } from "../../text/search.js";
import {
  auditTable,
  bestOf,
  methodText,
  nameOfPlan,
  noFirstStageBlocks,
  plansOf,
  type Staged,
  twoStageAnswerText,
  unjudgedBlocks,
  worstPointsText,
} from "../../text/two-stage.js";
import { type Content, html } from "../markup.js";
import { blocks, list, prose, section, verdict } from "../page.js";
import { firstStageSection } from "./first-stage.js";
import { frontierSection } from "./frontier.js";
import { outcomesSection } from "./histogram.js";
import { scenariosSection } from "./scenarios.js";

export function twoStageFindings(audit: Staged<Audit>, sweeps: readonly Sweep[]): Content {
  const [reason, ...evidence] = unjudgedBlocks(audit) ?? [];
  if (reason) return [verdict(audit.analysis.objective === null ? "bad" : "muted", reason), blocks(...evidence)];
  return [
    verdict(canFail(audit.recourse) ? "bad" : "good", twoStageAnswerText(audit)),
    html`<div class="summary">${blocks(auditTable(audit))}</div>\n`,
    prose(worstPointsText(audit)),
    refusal(audit),
    outcomesSection(audit),
    conflictsSection(audit),
    firstStageSection(audit),
    scenariosSection(audit),
    informationSection(audit),
    frontierSection(
      audit,
      sweeps.find(({ over }) => over === "aversion"),
    ),
    methodSection(audit),
  ];
}

/** Why there is no best first stage. */
function refusal(audit: Audit): Content {
  const { robust } = audit;
  if (!robust?.recourse || bestOf(audit)) return null;
  const [lead, ...evidence] = noFirstStageBlocks({ ...robust, recourse: robust.recourse });
  return [verdict(robust.status === "limit" ? "muted" : "bad", lead), blocks(...evidence)];
}

function conflictsSection(audit: Staged<Audit>): Content {
  const tables = plansOf(audit).flatMap(([label, plan]) => conflictsBlock(plan, nameOfPlan(label), Infinity) || []);
  return tables.length > 0 && section("Conflicts", blocks(...tables));
}

function informationSection(audit: Audit): Content {
  const best = bestOf(audit)?.recourse;
  if (best?.goal !== "expected" || best.recourseCount === 0) return null;
  // On samples the two take as long as the rest of an audit, which therefore leaves them out.
  const elsewhere =
    "The command immunize estimates what planning for all outcomes gains (VSS), and what a perfect forecast would be worth (EVPI).";
  const text = informationText(best) || (best.isSampled && elsewhere);
  return text && section("What information is worth", prose(text));
}

function methodSection(audit: Staged<Audit>): Content {
  const { analysis, recourse, simulation } = audit;
  const best = bestOf(audit);
  const today =
    analysis.status === "supplied"
      ? "Today's plan was supplied, and need not be optimal."
      : hasGap(analysis)
        ? `Today's plan is the best that the search found for the model as written. ${boundText(analysis)}`
        : "Today's plan is one optimum of the model as written. If there are others, they may fare better or worse.";
  return section(
    "The method",
    list(
      today,
      recourse.recourseCount > 0
        ? "A plan fixes only what is decided now. In each scenario the model is solved again for the rest, with all of that scenario's data known."
        : "A plan fixes every variable before the data are known.",
      `The CVaR (conditional value at risk) is the mean objective over the worst ${setting(recourse.tail)} of outcomes.`,
      recourse.isSampled
        ? `Each plan is judged on the same samples, drawn from seed ${simulation?.seed}.`
        : "Nothing is promised for data that are in no scenario.",
      best && methodText(best),
    ),
  );
}
