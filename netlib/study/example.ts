/** The paper's opening example: what errors do to one row of PILOT4, at worst and at random. */

import { analyze, type Model, simulate } from "../../src/index.js";
import { EXAMPLE } from "../paper.js";
import type { ExampleResult } from "./cases.js";

/** Enough for the two digits that the paper prints: a probability's standard error is then at most 0.0016. */
const SAMPLES = 100_000;

export function exampleOf(model: Model, solution: Record<string, number>): ExampleResult {
  const { row, epsilon, threshold } = EXAMPLE;
  const bad = analyze(model, { epsilon, solution }).levels[0].rows.find(({ name }) => name === row);
  if (!bad) return { status: "optimal", warnings: [`${row} is not a bad row here, so Table 1 is empty`] };
  const { worstCasePercent, indexPercent, bound } = bad;
  const risk = simulate(model, { epsilon, solution, threshold, samples: SAMPLES }).rows.find(
    ({ name }) => name === row,
  );
  const figures = {
    worstViolation: (worstCasePercent / 100) * Math.max(1, Math.abs(bound)),
    worstCasePercent,
    indexPercent,
    probability: risk?.violated.value ?? null,
    probabilityPastThreshold: risk?.bad.value ?? null,
    meanPercent: risk?.meanViolationPercent?.value ?? null,
  };
  return { status: "optimal", warnings: [], figures };
}
