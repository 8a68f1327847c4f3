import { expect, test } from "vitest";
import { parseModel, solve, writeModel } from "../../src/index.js";
import { readModel } from "../../src/node/index.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

test.each(reference("cones"))("$name", ({ name, objective }) => {
  const model = readModel(dataPath("cones", `${name}.cbf.gz`));
  const result = solve(model);
  expect(result.status).toBe("optimal");
  expect(relativeError(result.objective, objective)).toBeLessThanOrEqual(1e-6);
  expect(parseModel(writeModel(model, { format: "cbf" }))).toEqual(model);
});
