/** The titles of a table of uncertainty, and the text of its sizes. CSV and JSON share them. */

import { InputError, type Place } from "../../model/errors.js";
import { quote } from "../../model/names.js";

/** A title may give its unit, as in `deviation (%)`. */
const inPercent = (word: string): RegExp => new RegExp(`^${word}(?:[ _]?(?:in )?[([]?(?:%|pct|percent)[)\\]]?)?$`, "i");

export const TITLES = {
  row: /^(?:row|constraint)$/i,
  column: /^(?:column|variable)$/i,
  deviation: inPercent("deviation"),
  down: inPercent("down"),
  up: inPercent("up"),
  low: /^low$/i,
  high: /^high$/i,
  unit: /^units?$/i,
  shared: /^shared$/i,
};

export const EITHER_WAY = /^(?:±|\+\/?-)\s*/;
const PERCENT = /^(?:[%％]|pct|per ?cent(?:age)?s?|prozent)$/i;

export function isKnownTitle(title: string): boolean {
  return Object.values(TITLES).some((pattern) => pattern.test(title));
}

/** Whether a size under this title, with this in the column `unit`, is a percentage though it has no `%`. */
export function isInPercent(title: string, unit: unknown, place: Place): boolean {
  const word = typeof unit === "string" ? unit.trim() : "";
  if (PERCENT.test(word) || /%|pct|percent/i.test(title)) return true;
  if (!/^(?:rel|frac|share|ratio|‰|per ?mil)|[%％]/i.test(word)) return false;
  throw new InputError(
    `the unit ${quote(word)} leaves the size in doubt; write % for a percentage, and nothing for an absolute size`,
    place,
  );
}
