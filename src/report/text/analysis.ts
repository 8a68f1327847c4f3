/** An analysis, in words. */

import type { Analysis, Level } from "../../analysis/analyze.js";
import { BAD_INDEX_PERCENT, type BadRow, type Driver } from "../../analysis/reliability.js";
import { explanationText } from "./conflict.js";
import { type Block, count, number, page, paragraph, percent, setting, table } from "./layout.js";
import { unsolvedText } from "./solution.js";
import { extentText, nothingUncertainText, sizeText, spreadText } from "./uncertainty.js";

const BAD = `${BAD_INDEX_PERCENT}%`;
const DRIVERS_SHOWN = 2;

export const AGAINST_LIMIT = "of the limit (of 1, if the limit is smaller)";

/** Round-off reads as 0%. */
export const overrun = (value: number) => percent(Number(value.toFixed(9)));

export function subjectText({ status, objective }: Pick<Analysis, "status" | "objective">): string {
  return `the ${status === "supplied" ? "supplied" : "optimal"} plan (objective ${number(objective ?? 0)})`;
}

export function limitText({ side, bound }: Pick<BadRow, "side" | "bound">): string {
  return `${side === "upper" ? "<=" : ">="} ${number(bound, 6)}`;
}

/** Says so when a supplied plan fails with the data as written, and is empty otherwise. */
export function nominalBreachText({ nominalBreach }: Pick<Analysis, "nominalBreach">): string {
  if (!nominalBreach) return "";
  const { kind, name, value, allowed } = nominalBreach;
  return paragraph(
    "NOT FEASIBLE: the supplied plan fails even with exact data.",
    `${kind === "row" ? "Row" : "Variable"} ${name} is ${number(value)}, and the nearest value allowed is ${number(allowed)}.`,
    kind === "row" ? "A solution file that rounds its values is a common cause." : "",
  );
}

/** The answer at one level of error, and what was taken to be uncertain. */
export function verdictText(analysis: Analysis, level: Level): string {
  const errors = `${sizeText(level)}${level.factor === undefined ? " in the data" : ""}`;
  const plan = subjectText(analysis);
  const objective = [spreadText(level.uncertainObjective), extentText(analysis, level.uncertainObjective !== null)];
  if (analysis.uncertainRows === 0)
    return paragraph(`NO LIMIT AT RISK: ${errors} change only the value of ${plan}.`, ...objective);
  const bad = level.badCount > 0;
  return paragraph(
    bad
      ? `FRAGILE: ${errors} can make ${plan} overrun ${count(level.badCount, "limit")} by more than ${BAD}.`
      : `NOT FRAGILE: ${errors} are unlikely to make ${plan} overrun any limit by more than ${BAD}.`,
    bad ? "" : `With every error at its worst, the largest overrun is ${overrun(level.worstCasePercent)}.`,
    breakEvenText(level),
    ...objective,
  );
}

function breakEvenText({ breakEvenFactor, epsilon, factor }: Level): string {
  if (!breakEvenFactor) return "";
  if (factor !== undefined) return `It is fragile from ${number(breakEvenFactor, 3)} times those errors upwards.`;
  const breakEven = breakEvenFactor * (epsilon ?? 0);
  return breakEven <= 1 ? `It is fragile from errors of ${percent(100 * breakEven)} upwards.` : "";
}

export function driversText(drivers: readonly Driver[], limit: number): string {
  return drivers
    .slice(0, limit)
    .map(({ column, share }) => `${column} ${Math.round(100 * share)}%`)
    .join(", ");
}

export function badRowsBlocks(rows: readonly BadRow[], limit?: number): Block[] {
  const cells = rows.map((row) => [
    row.name,
    limitText(row),
    percent(row.indexPercent),
    percent(row.worstCasePercent),
    percent(row.grossActivityPercent),
    driversText(row.drivers, DRIVERS_SHOWN),
  ]);
  const header = ["Row", "Limit", "Overrun", "At worst", "Of gross", "Coefficients to blame, by share"];
  const legend = [
    `Overrun: what random errors plausibly cause, in % ${AGAINST_LIMIT}.`,
    "Of gross: the same in % of the total size of the row's terms, which does not depend on units.",
  ].join("\n");
  return [{ alignment: "llrrrl", header, rows: cells, limit }, legend];
}

const ROWS_SHOWN = 10;

export function analysisText(analysis: Analysis): string {
  const { status, levels } = analysis;
  if (status !== "optimal" && status !== "supplied") return page(unsolvedText(status), explanationText(analysis));
  if (analysis.uncertainCoefficients === 0) return page(nominalBreachText(analysis), nothingUncertainText(analysis));
  const ascending = [...levels].sort((a, b) => (a.epsilon ?? 0) - (b.epsilon ?? 0));
  const telling = ascending.find(({ badCount }) => badCount > 0) ?? ascending[ascending.length - 1];
  const summary = table(
    "rrrrl",
    [
      analysis.uncertaintySource === "both" ? "Detected error" : "Data error",
      "Overrun (index)",
      "At worst",
      `Limits past ${BAD}`,
      "Worst row",
    ],
    ascending.map((level) => [
      level.epsilon === null ? "declared" : setting(level.epsilon),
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
    ...badRowsBlocks(telling.rows, ROWS_SHOWN),
    paragraph(`Next: \`immunize${flags} finds a plan that withstands them. --csv lists every row.`),
  );
}
