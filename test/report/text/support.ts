/** Tables of what a part of a report says when some fields of a result change. No solve is needed, so a case costs nothing. */

import { expect, test } from "vitest";
import { page } from "../../../src/report/text/layout.js";

const isRecord = (value) => value?.constructor === Object;

/** Records are merged field by field, and anything else is replaced. */
export function changed(base, change) {
  if (!isRecord(base) || !isRecord(change)) return change;
  return {
    ...base,
    ...Object.fromEntries(Object.entries(change).map(([key, value]) => [key, changed(base[key], value)])),
  };
}

export const without = (words) => ({ absent: words });

/**
 * Each case is a change to `base`, and then what `render` must give for it on one line: words that it contains, a
 * pattern that it matches, words that it is `without`, or "" for nothing at all.
 */
export function says(subject, render, base, cases) {
  test.each(cases)(`${subject}, with %j`, (change, ...expected) => {
    const text = page(...[render(changed(base, change))].flat())
      .replace(/\s+/g, " ")
      .trim();
    expect(text).not.toMatch(/undefined|NaN|\bnull\b|\[object/);
    for (const each of expected) {
      if (each === "") expect(text).toBe("");
      else if (each.absent) expect(text).not.toMatch(each.absent);
      else expect(text).toMatch(each);
    }
  });
}

/** A share of samples, whose interval is a point either way. */
export const chance = (value) => ({ value, low: Math.max(0, value - 0.01), high: Math.min(1, value + 0.01) });
export const names = (count) => Array.from({ length: count }, (_, k) => `n${k + 1}`);
export const upper = (name, bound, rest = {}) => ({ kind: "row", name, side: "upper", bound, ...rest });
export const lower = (name, bound, rest = {}) => upper(name, bound, { side: "lower", ...rest });
