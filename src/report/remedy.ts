/** What would work when no robust plan exists, in words. */

import type { Remedy } from "../robust/remedy.js";
import { page, paragraph, percent, setting, table } from "./text.js";

const ROWS_SHOWN = 5;
/** At the very threshold a counterpart has no interior, so a suggestion stays this far inside it. */
const MARGIN = 1e-4;

/** To four digits, on the side that works: `direction` is 1 for up and -1 for down. */
function safely(threshold: number, direction: 1 | -1): string {
  const [digits, exponent] = (threshold * (1 + direction * MARGIN)).toExponential().split("e");
  return setting(Number(`${direction * Math.ceil(direction * 1000 * Number(digits))}e${Number(exponent) - 3}`));
}

export function remedyText({ leastDelta, largestEpsilon, failingEpsilon, blockingRows }: Remedy): string {
  const isClose = largestEpsilon >= 0.99 * failingEpsilon;
  const failing = `errors of ${percent(100 * failingEpsilon)} are already too large`;
  const rows = blockingRows.map(({ name, side, sharePercent }) => [name, side, percent(sharePercent)]);
  return page(
    paragraph(
      `One exists with --delta ${safely(leastDelta, 1)}, the least overrun that these errors allow.`,
      largestEpsilon > 0
        ? `Or measure the data better: one exists with --epsilon ${safely(largestEpsilon, -1)}${isClose ? "" : `, and ${failing}`}.`
        : `Better data may not help: ${failing}.`,
    ),
    rows.length > 0 ? table("llr", ["Rows in the way", "Limit", "Share"], rows, ROWS_SHOWN) : "",
  ).trimEnd();
}
