import { expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { readModel } from "../../src/node/index.js";
import { dataPath } from "./support.js";

test("pilot4 without its bounds gives the paper's Table 1", () => {
  const model = readModel(dataPath("netlib", "pilot4.mps.gz"));
  const published = {
    ...model,
    columnLower: model.columnLower.map(() => 0),
    columnUpper: model.columnUpper.map(() => Infinity),
  };
  const row = simulate(published, { threshold: 1.5, samples: 50_000 }).rows.find(({ name }) => name === "BMET04");
  expect((row.worstCasePercent / 100) * row.bound).toBeCloseTo(104.9, 1);
  // The paper's figures are samples too. These margins are two standard errors of 1,000 draws, or less.
  expect(Math.abs(row.violated.value - 0.5)).toBeLessThan(0.01);
  expect(Math.abs(row.bad.value - 0.18)).toBeLessThan(0.02);
  expect(Math.abs(row.meanViolationPercent.value - 125)).toBeLessThan(5);
});
