/** The rows at risk on a logarithmic scale, each with the coefficients that drive it. */

import { BAD_INDEX_PERCENT, type BadRow } from "../../analysis/reliability.js";
import { AGAINST_LIMIT, badRowsBlocks, driversText, limitText } from "../text/analysis.js";
import { count, percent } from "../text/layout.js";
import { type Axis, logAxis, tickText } from "./parts/axis.js";
import { barChart } from "./parts/bars.js";
import { type Content, html } from "./parts/markup.js";
import { blocks, folded, prose, section } from "./parts/page.js";

const ROWS_DRAWN = 10;
const DRIVERS_SHOWN = 3;

const dot = (x: number) => html`<circle class="tone-bad fill" cx="${x}%" cy="50%" r="5"/>`;
const ring = (x: number) => html`<circle class="tone-bad ring" cx="${x}%" cy="50%" r="4.5"/>`;
export const thresholdRule = (x: number) =>
  html`<line class="tone-muted stroke dashed" x1="${x}%" x2="${x}%" y2="100%"/>`;

export function overrunAxis(percents: readonly number[]): Axis {
  const label = `Overrun, in % ${AGAINST_LIMIT}, on a log scale`;
  return logAxis(label, [BAD_INDEX_PERCENT, ...percents], (value) => `${tickText(value)}%`);
}

export function fragileRowsSection(rows: readonly BadRow[]): Content {
  if (rows.length === 0) return null;
  const drawn = rows.slice(0, ROWS_DRAWN);
  const axis = overrunAxis(drawn.map((row) => row.worstCasePercent));
  const bars = drawn.map((row) => {
    const [plausible, worst] = [axis.at(row.indexPercent), axis.at(row.worstCasePercent)];
    const link = html`<line class="tone-bad stroke" x1="${plausible}%" x2="${worst}%" y1="50%" y2="50%"/>`;
    const drivers = row.drivers.length > 0 ? ` Drivers: ${driversText(row.drivers, DRIVERS_SHOWN)}` : "";
    return {
      name: `${row.name} ${limitText(row)}`,
      detail: `${percent(row.indexPercent)}, at worst ${percent(row.worstCasePercent)}.${drivers}`,
      marks: [thresholdRule(axis.at(BAD_INDEX_PERCENT)), link, ring(worst), dot(plausible)],
    };
  });
  const keys = [
    ["Plausible under random errors", dot(50)],
    ["With every error at its worst", ring(50)],
    [`Fragile past ${BAD_INDEX_PERCENT}%`, thresholdRule(50)],
  ] as const;
  return section(
    "Fragile rows",
    prose(
      rows.length > drawn.length ? `These are the ${drawn.length} worst of ${rows.length}.` : "",
      "Drivers are the coefficients to measure better first, with their shares of the row's variance.",
    ),
    barChart(axis, keys, bars),
    folded(`Table of ${count(rows.length, "fragile limit")}`, blocks(...badRowsBlocks(rows))),
  );
}
