import { expect, test } from "vitest";
import { solve } from "../../src/model/solve.js";
import { readModel } from "../../src/node/index.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

/** Apart from the product's checker, and with no allowance for round-off. */
function worstViolation(model, variables) {
  const { columnStart, rowIndex, values } = model.matrix;
  const x = model.columnNames.map((name) => variables[name]);
  const activity = model.rowNames.map(() => 0);
  for (const [j, value] of x.entries()) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) activity[rowIndex[p]] += values[p] * value;
  }
  const worst = (point, lower, upper) =>
    Math.max(...point.map((value, k) => relativeError(value, Math.min(Math.max(value, lower[k]), upper[k]))));
  return Math.max(worst(x, model.columnLower, model.columnUpper), worst(activity, model.rowLower, model.rowUpper));
}

test.each(reference("netlib"))("$name", ({ name, rows, columns, nonzeros, objective }) => {
  const model = readModel(dataPath("netlib", `${name}.mps.gz`));
  expect([model.matrix.rows, model.matrix.columns, model.matrix.values.length]).toEqual([rows, columns, nonzeros]);
  const result = solve(model);
  expect(result.status).toBe("optimal");
  expect(relativeError(result.objective, objective)).toBeLessThanOrEqual(1e-6);
  expect(worstViolation(model, result.variables)).toBeLessThanOrEqual(1e-6);
});
