/** What would work when no robust plan exists, in words. */

import type { Remedy } from "../../robust/remedy/remedy.js";
import { type Block, number, paragraph, percent, setting } from "./layout.js";

const ROWS_SHOWN = 5;
/** A size that works and is this near to one that fails is given alone, not as a range. */
const TIGHT_BRACKET = 0.99;

export function remedyBlocks(remedy: Remedy): Block[] {
  const { leastDelta, suggestedDelta, blockingRows } = remedy;
  const rows = blockingRows.map(({ name, side, sharePercent }) => [name, side, percent(sharePercent)]);
  return [
    paragraph(
      `${advice("Permit more", "--delta", suggestedDelta)} (the least overrun possible is ${about(leastDelta)}).`,
      betterDataText(remedy),
    ),
    rows.length > 0 ? { alignment: "llr", header: ["Rows in the way", "Limit", "Share"], rows, limit: ROWS_SHOWN } : "",
  ];
}

function betterDataText(remedy: Remedy): string {
  const isDeclared = remedy.largestFactor !== undefined;
  const largest = remedy.largestFactor ?? remedy.largestEpsilon ?? 0;
  const failing = remedy.failingFactor ?? remedy.failingEpsilon ?? 0;
  const size = (value: number) => (isDeclared ? `about ${number(value, 4)} times the declared` : about(value));
  if (largest === 0) return `Better data may not help: errors of ${size(failing)} are too large too.`;
  const upper = largest >= TIGHT_BRACKET * failing ? "" : ` to ${size(failing)}`;
  const lead = advice(
    "Or measure the data better",
    isDeclared ? "--factor" : "--epsilon",
    remedy.suggestedFactor ?? remedy.suggestedEpsilon,
  );
  return `${lead} (the largest error that can be withstood is ${size(largest)}${upper}).`;
}

function advice(action: string, flag: string, value: number | null): string {
  if (value === null) return `${action}: plans then exist, though no optimum was found near the threshold of ${flag}`;
  return `${action}: ${flag} ${flag === "--factor" ? number(value, 12) : setting(value)} was tried and works`;
}

function about(fraction: number): string {
  return `about ${number(100 * fraction, 4)}%`;
}
