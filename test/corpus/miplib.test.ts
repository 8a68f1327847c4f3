import { expect, test } from "vitest";
import { drain } from "../../solver/work/drivers.js";
import { readModel } from "../../src/node/index.js";
import { solveModel } from "../../src/solve/solve.js";
import { dataPath, reference } from "./support.js";

const operationLimit = process.env.ROBUST_LP_SLOW ? 1e10 : 2e8;
const EASY = ["egout", "gen", "khb05250", "p0033", "p0548"];

// The catalogue gives some optima to only a few digits.
test.each(reference("miplib"))("the optimum of $name lies between the bound and the plan", ({ name, objective }) => {
  const result = drain(solveModel(readModel(dataPath("miplib", `${name}.mps.gz`)), {}, { operationLimit }));
  const digits = (name === "danoint" ? 1e-4 : 1e-6) * Math.max(1, Math.abs(objective));
  expect(EASY.includes(name) ? ["optimal"] : ["optimal", "limit"]).toContain(result.status);
  expect(result.bound ?? -Infinity).toBeLessThanOrEqual(objective + digits);
  expect(result.objective ?? Infinity).toBeGreaterThanOrEqual(objective - digits);
  if (result.status === "optimal") expect(result.objective).toBeLessThanOrEqual(objective + 2 * digits);
});
