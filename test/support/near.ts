import { expect } from "vitest";

/** Matches a number, or lists and records of numbers, to so many decimals. */
export function near(value, decimals = 9) {
  if (typeof value === "number") return Number.isFinite(value) ? expect.closeTo(value, decimals) : value;
  if (Array.isArray(value)) return value.map((each) => near(each, decimals));
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, near(each, decimals)]));
}
