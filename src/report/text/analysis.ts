/** An analysis, in words. */

import type { Analysis, Level } from "../../analysis/analyze.js";
import type { Risk } from "../../analysis/risk.js";
import { BAD_INDEX_PERCENT } from "../../analysis/sampling.js";
import { count } from "../../model/names.js";
import { hasGap } from "../../solve/gap.js";
import { badRowsBlocks, causeText, overrun, reachText } from "./constraints.js";
import { number, page, paragraph, percent, setting, share, table } from "./layout.js";
import { noSolutionBlocks } from "./solution.js";
import { commonError, extentText, nothingUncertainText, sizeText, spreadText } from "./uncertainty.js";

export function subjectText(subject: Pick<Analysis, "status" | "objective" | "gap" | "nodes">): string {
  const { status, objective, gap } = subject;
  if (hasGap(subject))
    return `the best plan found (objective ${number(objective ?? 0)}, ${gap ? `gap ${percent(100 * gap)}` : "not proved optimal"})`;
  return `the ${status === "supplied" ? "supplied" : "optimal"} plan (objective ${number(objective ?? 0)})`;
}

/** Says so when a supplied solution fails with the data as written, and is empty otherwise. */
export function nominalBreachText({ nominalBreach }: Pick<Analysis, "nominalBreach">): string {
  if (!nominalBreach) return "";
  const { kind, name, value, allowed } = nominalBreach;
  return paragraph(
    "NOT FEASIBLE: the supplied plan fails even with exact data.",
    `${kind === "row" ? "Row" : "Variable"} ${name} is ${number(value)}, and the nearest value allowed is ${number(allowed)}.`,
    kind === "row" ? "A solution file that rounds its values is a common cause." : "",
  );
}

interface Evidence {
  /** Of the solution, if it was simulated. */
  readonly risk?: Risk;
  readonly isFragile?: boolean;
  /** A clause that limits a finding of fragility. */
  readonly reservation?: string;
}

/** For a solution whose analysis was stopped: before it began if there is no `level`, and otherwise during the simulation. */
export function undecidedText(analysis: Analysis, level?: Level): string {
  const lead = `UNDECIDED: the work was stopped before it could tell whether ${subjectText(analysis)} is fragile.`;
  if (!level?.worstRow) return paragraph(lead, "Allow it more time or work.");
  return paragraph(
    lead,
    `Under ${sizeText(level)}, at worst ${reachText(level.worstRow)}.`,
    level.badCount > 0 || level.threshold === 0
      ? "How often a constraint is broken takes a simulation, which did not finish."
      : "No single limit is likely to be missed by much, but how often some limit is takes a simulation, which did not finish.",
    "Allow it more time or work, or ask for fewer --samples.",
  );
}

/** The answer at one level of error, and what was taken to be uncertain. */
export function verdictText(
  analysis: Analysis,
  level: Level,
  { risk, isFragile = level.badCount > 0, reservation = "" }: Evidence = {},
): string {
  const { badCount, worstRow, threshold = BAD_INDEX_PERCENT / 100 } = level;
  const [errors, plan, past] = [sizeText(level), subjectText(analysis), `by more than ${setting(threshold)}`];
  const closing = [
    spreadText(level.uncertainObjective),
    extentText(analysis, level, level.uncertainObjective !== null),
  ];
  if (worstRow === null) {
    const lead = analysis.uncertainRows === 0 ? "NO LIMIT AT RISK" : "NOT FRAGILE";
    return paragraph(`${lead}: ${plan} meets every limit under ${errors}, however they fall.`, ...closing);
  }
  // A result that an earlier release saved has no worst row.
  const reach = worstRow
    ? reachText(level.rows[0] ?? worstRow)
    : `a limit can be missed by ${overrun(level.worstCasePercent)}`;
  const often = `${share(risk?.anyBad?.value ?? 0)} of random trials`;
  if (badCount > 0) {
    const misses = `Random errors can plausibly make ${plan} miss ${count(badCount, "limit")}${threshold > 0 ? ` ${past}` : ""}.`;
    return paragraph(
      `FRAGILE: ${reservation}under ${errors}, ${reach}.`,
      level.rows[0] ? causeText(level.rows[0], analysis) : "",
      misses,
      breakEvenText(level),
      ...closing,
    );
  }
  if (isFragile) {
    const lead = `FRAGILE: under ${errors}, ${plan} misses some limit ${past} in ${often}, though no single limit fails often.`;
    return paragraph(lead, `At worst, ${reach}.`, ...closing);
  }
  // The index allows for 1.6 standard deviations.
  if (!risk && analysis.sampledFrom?.includes("sd"))
    return paragraph(
      `NO SINGLE LIMIT FRAGILE: ${plan} misses no one limit ${threshold > 0 ? `${past} ` : ""}in much over 5% of cases.`,
      "Together they may fail far more often, which `audit` measures.",
      ...closing,
    );
  const isSafe = Number(level.worstCasePercent.toFixed(9)) <= 100 * threshold;
  const chance = isSafe
    ? `No limit can be missed ${past}`
    : risk
      ? `Some limit is missed ${past} in ${often}`
      : `No single limit is likely to be missed ${past}`;
  return paragraph(
    `NOT FRAGILE: under ${errors}, at worst ${reach}.`,
    `${chance} with ${plan}.`,
    breakEvenText(level),
    ...closing,
  );
}

/** By the index, which looks at one constraint at a time. */
export function breakEvenText(level: Level): string {
  const { breakEvenFactor: factor } = level;
  const common = commonError(level);
  if (!factor || (common ?? 0) * factor > 1) return "";
  if (common !== undefined) return `The first limit turns fragile at errors of ${percent(100 * common * factor)}.`;
  if (factor < 0.1)
    return `The errors would have to be ${number(1 / factor, 2)} times smaller for no limit to be fragile.`;
  return `The first limit turns fragile at ${factor < 1 ? `${percent(100 * factor)} of` : `${number(factor, 3)} times`} these errors.`;
}

const ROWS_SHOWN = 10;

export function analysisText(analysis: Analysis): string {
  const { status, levels } = analysis;
  if (status !== "optimal" && status !== "supplied" && analysis.objective === null)
    return page(...noSolutionBlocks(status, analysis));
  if (levels.length === 0) return page(nominalBreachText(analysis), undecidedText(analysis));
  if (analysis.uncertainCoefficients === 0)
    return page(nominalBreachText(analysis), nothingUncertainText(analysis, levels[0]));
  const ascending = [...levels].sort((a, b) => (a.epsilon ?? 0) - (b.epsilon ?? 0));
  const telling = ascending.find(({ badCount }) => badCount > 0) ?? ascending[ascending.length - 1];
  const summary = table(
    "rrrrl",
    [
      analysis.uncertaintySource === "both" ? "Detected error" : "Data error",
      "Plausibly off by",
      "At worst",
      `Limits past ${setting(telling.threshold ?? BAD_INDEX_PERCENT / 100)}`,
      "Worst row",
    ],
    ascending.map((level) => [
      level.epsilon === null && commonError(level) === undefined
        ? "declared"
        : setting(level.epsilon ?? commonError(level) ?? 0),
      overrun(level.indexPercent),
      overrun(level.worstCasePercent),
      String(level.badCount),
      level.rows[0]?.name ?? "",
    ]),
  );
  const opening = [
    nominalBreachText(analysis),
    verdictText(analysis, telling),
    analysis.uncertainRows > 0 ? summary : "",
  ];
  if (telling.badCount === 0) return page(...opening);
  const flags =
    telling.factor === undefined ? ` --epsilon ${setting(telling.epsilon ?? 0)}\`` : "` with the same uncertainty";
  return page(
    ...opening,
    `With ${sizeText(telling)}:`,
    ...badRowsBlocks(telling.rows, telling, ROWS_SHOWN),
    paragraph(`Next: \`immunize${flags} finds a plan that withstands them. --csv lists every row.`),
  );
}
