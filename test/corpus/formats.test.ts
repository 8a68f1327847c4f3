import { expect, test } from "vitest";
import { solve } from "../../src/jobs/solve.js";
import { readModel } from "../../src/node/index.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

test.each(reference("formats"))("$file", ({ file, relax, refused, status, objective }) => {
  const run = () => solve(readModel(dataPath("formats", file), { relax }));
  if (refused) return void expect(run).toThrow(new RegExp(`line \\d+: ${refused}`));
  const result = run();
  expect(result.status).toBe(status);
  if (status === "optimal") expect(relativeError(result.objective, objective)).toBeLessThanOrEqual(1e-6);
});
