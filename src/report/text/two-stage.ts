/** The audit, the best first stage and the simulation of a two-stage model, in words. */

import type { Provenance } from "../../jobs/provenance/fingerprint.js";
import type { Audit } from "../../jobs/results/audit.js";
import type { Immunization } from "../../jobs/results/immunization.js";
import { canFail, hasFirstStage, type Recourse } from "../../jobs/results/recourse.js";
import type { Simulation } from "../../jobs/results/simulation.js";
import { count, quote } from "../../model/names.js";
import { measured } from "../../recourse/optimum.js";
import { measureOf } from "../../recourse/problem.js";
import { hasGap } from "../../solve/gap.js";
import { TODAY } from "./chance.js";
import { explanationBlocks } from "./conflict.js";
import { type Block, number, page, paragraph, share, type Table } from "./layout.js";
import {
  casesText,
  conflictsBlock,
  everywhereText,
  goalText,
  informationText,
  outcomesTable,
  parametersText,
  valueText,
  worstPointText,
} from "./outcomes.js";
import { boundText } from "./search.js";
import { noSolutionBlocks, planText, unsolvedText, withoutTraces } from "./solution.js";
import { nothingUncertainText } from "./uncertainty.js";

export type Staged<Result> = Result & { readonly recourse: Recourse };

const CHANGES_SHOWN = 6;
const MORE_TIME = "Allow it more time or work.";
export const STOPPED = `STOPPED: the work was ended before the plan had been tried in every scenario. ${MORE_TIME}`;
const STOPPED_SEEKING = `STOPPED: the work was ended before the best plan had been found and checked. ${MORE_TIME}`;
/** A gain below this share of the objective is not worth a word. */
const NO_GAIN = 1e-6;

/** The audit's best first stage, if it has one that was checked. */
export function bestOf({ robust }: Audit): Staged<Immunization> | undefined {
  return robust?.recourse && hasFirstStage(robust) ? { ...robust, recourse: robust.recourse } : undefined;
}

export const bestLabel = ({ status }: Immunization): string => (status === "optimal" ? "Best plan" : "Best plan found");
const theBest = (best: Immunization): string => `the ${bestLabel(best).toLowerCase()}`;
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** The title of a list of first-stage variables. */
export const firstStageTitle = ({ recourseCount }: Recourse): string => (recourseCount > 0 ? "Decide now" : "Variable");

/** Where a first stage that can fail does so. */
function whereItFails({ noRecourse, isSampled, worstPoint }: Recourse): string {
  if (noRecourse?.value)
    return isSampled ? `in ${share(noRecourse.value, 2)} of samples` : `with a chance of ${share(noRecourse.value, 2)}`;
  return worstPoint?.conflict ? "in the worst case" : "in a scenario of probability 0";
}

/** Whether the first stage holds, as a clause. */
function holdingText(recourse: Recourse): string {
  const adjusts = recourse.recourseCount > 0;
  return canFail(recourse)
    ? `${adjusts ? "even re-optimised, " : ""}the plan breaks a constraint ${whereItFails(recourse)}`
    : `${adjusts ? "re-optimised, " : ""}the plan holds ${everywhereText(recourse)}`;
}

/** What the best first stage does better, as a clause. */
function comparisonText(audit: Staged<Audit>): string {
  const [today, best] = [audit.recourse, bestOf(audit)];
  if (audit.robust?.status === "infeasible") return "no plan always holds";
  if (!best || today.firstStage.length === 0) return "";
  if (canFail(best.recourse)) return canFail(today) ? `${theBest(best)} does ${whereItFails(best.recourse)}` : "";
  const goal = goalText(today);
  if (canFail(today))
    return `${theBest(best)} ${best.recourse.plannedOn ? "does in none" : "never does"}, with a ${goal} of ${valueText(best.objective, { isSampled: Boolean(best.recourse.plannedOn) })}`;
  const [before, after] = [measured(measureOf(today.goal, today.aversion), today), best.objective];
  if (before === null || after === null) return "";
  const gain = (today.sense === "maximize" ? 1 : -1) * (after - before);
  if (gain > NO_GAIN * Math.abs(before)) {
    const amount = Math.abs(before) > gain ? share(gain / Math.abs(before), 2) : number(gain, 3);
    return `${theBest(best)} improves the ${goal} by ${amount}`;
  }
  if (best.status !== "optimal" || today.worstPoint?.isProved === false) return "";
  return `no other ${best.recourse.plannedOn ? "was found with" : "has"} a better ${goal}`;
}

/** One line, which is never wrapped. */
export function twoStageAnswerText(audit: Staged<Audit>): string {
  const comparison = comparisonText(audit);
  return `${canFail(audit.recourse) ? "FRAGILE" : "NOT FRAGILE"}: ${holdingText(audit.recourse)}${comparison && `; ${comparison}`}.`;
}

/** Why today's first stage was not judged. Undefined if it was. */
export function unjudgedBlocks({ analysis, robust, verdict }: Audit): [string, ...Block[]] | undefined {
  if (analysis.status !== "optimal" && analysis.status !== "supplied" && analysis.objective === null) {
    const blocks = noSolutionBlocks(analysis.status, analysis);
    if (analysis.status === "limit") return blocks;
    const aside = "That is the model as written. The command immunize plans for the scenarios without solving it.";
    return [...blocks, paragraph(aside)];
  }
  if (verdict === "unsolved") return [paragraph(STOPPED)];
  return verdict === "nothing-uncertain" ? [nothingUncertainText(analysis, robust ?? undefined)] : undefined;
}

/** Today's first stage, and the best one if that is another, by their labels. */
export function plansOf(audit: Staged<Audit>): [label: string, outcomes: Recourse][] {
  const best = audit.changes.length > 0 && bestOf(audit);
  const plans: [string, Recourse][] = [[TODAY, audit.recourse]];
  return best ? [...plans, [bestLabel(best), best.recourse]] : plans;
}

/** How a sentence names a plan of that list. */
export const nameOfPlan = (label: string): string => `${label === TODAY ? "" : "the "}${label.toLowerCase()}`;

export function auditTable(audit: Staged<Audit>): Table {
  const { analysis, robust, simulation, recourse } = audit;
  const basis = { epsilon: null, scale: "relative", ...analysis, ...robust, ...simulation } as const;
  return outcomesTable(Object.fromEntries(plansOf(audit)), recourse, basis);
}

export function worstPointsText(audit: Staged<Audit>): string {
  const plans = plansOf(audit);
  const [today, best] = plans.map(([, { worstPoint }]) => (worstPoint?.isProved ? worstPoint : undefined));
  const isShared = today && best && JSON.stringify(today.parameters) === JSON.stringify(best.parameters);
  if (isShared && today.objective !== null && best.objective !== null)
    return paragraph(`Both plans are worst at ${parametersText(today.parameters)}.`);
  return paragraph(...plans.map(([label, plan]) => worstPointText(plan, capitalised(nameOfPlan(label)))));
}

export function twoStageAuditText(audit: Staged<Audit>): string {
  const { recourse, robust, changes } = audit;
  const unjudged = unjudgedBlocks(audit);
  if (unjudged) return page(...unjudged);
  const clean = withoutTraces(changes.flatMap(({ nominal, robust }) => [nominal, robust]));
  const rows = changes.map((change) => [change.name, number(clean(change.nominal)), number(clean(change.robust))]);
  const header = [firstStageTitle(recourse), "Today", "Best"];
  return page(
    twoStageAnswerText(audit),
    auditTable(audit),
    conflictsBlock(recourse, "today's plan"),
    worstPointsText(audit),
    rows.length > 0
      ? { lead: "What the best plan changes:", alignment: "lrr", header, rows, limit: CHANGES_SHOWN }
      : "",
    ...(robust?.recourse ? closingBlocks({ ...robust, recourse: robust.recourse }) : []),
  );
}

export function twoStageImmunizationText(result: Staged<Immunization> & Partial<Provenance>): string {
  const { recourse, variables, objective } = result;
  if (!hasFirstStage(result)) return page(...noFirstStageBlocks(result));
  const plans = { ...(recourse.nominal && { [TODAY]: recourse.nominal }), [bestLabel(result)]: recourse };
  const firstStage = Object.fromEntries(recourse.firstStage.map((name) => [name, variables[name]]));
  const value = valueText(objective, { isSampled: recourse.plannedOn !== undefined });
  const holding = canFail(recourse)
    ? `but breaks a constraint ${whereItFails(recourse)}`
    : `and holds ${everywhereText(recourse)}`;
  return page(
    paragraph(`${capitalised(theBest(result))} has a ${goalText(recourse)} of ${value}, ${holding}.`),
    outcomesTable(plans, recourse, { ...result, ...result.options }),
    conflictsBlock(recourse, theBest(result)),
    paragraph(worstPointText(recourse, capitalised(theBest(result)))),
    firstStageText(firstStage, recourse),
    ...closingBlocks(result),
  );
}

function firstStageText(values: Record<string, number>, recourse: Recourse): string {
  if (recourse.firstStage.length === 0) return "Every variable is recourse, so nothing is to be decided now.";
  if (Object.values(values).every((value) => value === 0)) return "Every variable that is decided now is 0.";
  return planText(values, false, undefined, firstStageTitle(recourse));
}

/** What information is worth, the method, and what to do next. Without a first stage, why there is none. */
function closingBlocks(result: Staged<Immunization>): Block[] {
  if (!hasFirstStage(result)) return noFirstStageBlocks(result);
  const { recourse } = result;
  const later =
    recourse.recourseCount > 0
      ? ", and `replan` solves the rest once the outcome is known"
      : recourse.goal === "worst"
        ? ""
        : ", and `sweep` trades the mean against the CVaR";
  return [
    paragraph(informationText(recourse)),
    paragraph(
      methodText(result),
      recourse.plannedOn ? "`immunize --samples N` plans on more, which can do better." : "",
    ),
    `Next: --write-solution FILE saves the plan${later}.`,
  ];
}

/** How the first stage was found, and what is proved of it. */
export function methodText(result: Staged<Immunization>): string {
  const { recourse, status, objective, bound } = result;
  const { plannedOn, worstPoint } = recourse;
  const gap = hasGap(result) ? ` ${boundText(result)}` : "";
  if (plannedOn)
    return `The plan was chosen on ${count(plannedOn.count, "other sample")}, solved as one model (the extensive form). On those its ${goalText(recourse)} is ${valueText(plannedOn.objective, recourse)}.${gap}`;
  if (!worstPoint)
    return `The plan was chosen on ${casesText(recourse)}, solved as one model (the extensive form), and then checked in each.${gap}`;
  if (status === "optimal")
    return `The plan was found by column-and-constraint generation, which proves that no point of the set is worse than ${number(objective ?? 0)}.${gap}`;
  return `The exact worst case was not found. The plan is guaranteed ${number(objective ?? 0)} or better over the whole set${typeof bound === "number" ? `, and no plan can guarantee better than ${number(bound)}` : ""}.`;
}

export function noFirstStageBlocks(result: Staged<Immunization>): [string, ...Block[]] {
  const { status, recourse, bound } = result;
  const { obstacle } = recourse;
  if (!obstacle) {
    if (status === "limit" && typeof bound === "number") {
      const known = `No plan has a better ${goalText(recourse)} than ${number(bound)}.`;
      const found = Object.keys(result.variables).length > 0 ? "--json gives the last one tried." : "";
      return [paragraph("NOT PROVED: no plan was found and checked within the limits.", known, found)];
    }
    const isStopped = status === "optimal" || status === "infeasible" || status === "limit";
    return [isStopped ? paragraph(STOPPED_SEEKING) : unsolvedText(status)];
  }
  const { scenario, parameters = {}, conflict } = obstacle;
  const data = Object.keys(parameters).length > 0 ? `It has ${parametersText(parameters)}.` : "";
  return [
    scenario === undefined
      ? paragraph(
          "NO PLAN: each scenario alone can be met, but no one plan meets them all.",
          conflict.length > 0 ? "Below, a name that ends in _s2 is that of the second scenario, and so on." : "",
        )
      : paragraph(`NO PLAN: the scenario ${quote(scenario)} cannot be met, whatever is decided.`, data),
    ...(conflict.length > 0
      ? explanationBlocks({ conflict })
      : ["The relaxed model would do, so the discrete decisions are in the way."]),
    paragraph(
      recourse.recourseCount > 0
        ? "To plan all the same, let a constraint be missed at a penalty: add a recourse variable for the shortfall."
        : "Every variable is fixed before the data are known. --recourse names those that can wait.",
    ),
  ];
}

export function twoStageSimulationText(result: Staged<Simulation>): string {
  const { status, objective, recourse } = result;
  if (status !== "optimal" && status !== "supplied" && objective === null)
    return page(...noSolutionBlocks(status, result));
  if (recourse.count === 0) return page(paragraph(STOPPED));
  const mean = `${canFail(recourse) ? "Where it holds, its" : "Its"} mean objective is ${valueText(recourse.mean, recourse)}.`;
  return page(
    paragraph(`${capitalised(holdingText(recourse))}.`, recourse.mean === null ? "" : mean),
    outcomesTable({ [status === "supplied" ? "Your plan" : TODAY]: recourse }, recourse, result),
    conflictsBlock(recourse, "the plan"),
    paragraph(worstPointText(recourse, "The plan")),
    "Next: `immunize` finds the best plan for these outcomes.",
  );
}
