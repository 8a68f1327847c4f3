import { describe, expect, test } from "vitest";
import { immunize, parseSolution } from "../../src/index.js";
import { readBytes } from "../../src/node/files.js";
import { readModel } from "../../src/node/index.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

/** `npm run test:slow` runs the cases that `npm run test:corpus` leaves out, and only those. */
const inThisRun = (isSlow) => isSlow === (process.env.ROBUST_LP_SLOW === "1");

function immunizeNetlib(problem, options) {
  // The reference vertex is the centre of an LRC, and spares solving the nominal model again.
  const solution = parseSolution(readBytes(dataPath("solutions", `${problem}.sol`)));
  return immunize(readModel(dataPath("netlib", `${problem}.mps.gz`)), { ...options, solution });
}

describe.each([
  ["irc", 90],
  ["rc", 105],
  ["budget", 25],
  ["lrc", 90],
])("%s", (method, count) => {
  const entries = reference("counterparts").filter((one) => one.method === method);
  const cases = entries
    .filter(({ problem }) => inThisRun(method === "rc" && ["pilot", "pilot87"].includes(problem)))
    .map((one) => [[one.problem, "at", one.epsilon, one.omega ?? one.gamma ?? ""].join(" ").trim(), one]);

  test("has all its cases", () => expect(entries).toHaveLength(count));

  test.each(cases)("%s", (_, { problem, status, objective, epsilon, delta, omega, gamma, radius }) => {
    const result = immunizeNetlib(problem, { method, epsilon, delta, omega, gamma, radius, remedy: false });
    expect(result.status).toBe(status);
    if (status !== "optimal") return;
    expect(relativeError(result.objective, objective)).toBeLessThanOrEqual(1e-6);
    expect(result.verification.passed).toBe(true);
  });
});

const LEAST_DELTAS = [
  { problem: "perold", leastDelta: 0.1128, isSlow: false },
  { problem: "d2q06c", leastDelta: 1.7391, isSlow: true },
  { problem: "pilot", leastDelta: 0.2064, isSlow: true },
  // Quoted elsewhere as 2.2660. A verified plan reaches 2.2659451, and the duals bound it below to ten digits.
  { problem: "pilot87", leastDelta: 2.26595, isSlow: true },
];

test.each(LEAST_DELTAS.filter(({ isSlow }) => inThisRun(isSlow)))("least delta of $problem", (expected) => {
  const { remedy } = immunizeNetlib(expected.problem, { epsilon: 0.01 });
  const { leastDelta, largestEpsilon, failingEpsilon, suggestedDelta, suggestedEpsilon } = remedy;
  expect(leastDelta).toBeCloseTo(expected.leastDelta, 4);
  expect(suggestedDelta / leastDelta).toBeLessThan(1.01);
  expect(largestEpsilon / failingEpsilon).toBeGreaterThan(0.99);
  for (const options of [{ epsilon: 0.01, delta: suggestedDelta }, { epsilon: suggestedEpsilon }]) {
    expect(immunizeNetlib(expected.problem, { ...options, remedy: false }).status).toBe("optimal");
  }
});
