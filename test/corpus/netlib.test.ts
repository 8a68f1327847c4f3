import { expect, test } from "vitest";
import { analyze } from "../../src/jobs/analyze.js";
import { solve } from "../../src/jobs/solve.js";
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

const CASES = [
  ...reference("netlib").map((entry) => ({ ...entry, set: "netlib", within: 1e-9 })),
  ...reference("large").map((entry) => ({ ...entry, set: "large", within: 1e-8 })),
];

test.each(reference("netlib"))("$name without crossover", ({ name, objective }) => {
  const model = readModel(dataPath("netlib", `${name}.mps.gz`));
  const result = solve(model, { vertex: false });
  expect(result).toMatchObject({ status: "optimal", isVertex: false });
  expect(relativeError(result.objective, objective)).toBeLessThanOrEqual(1e-6);
  expect(worstViolation(model, result.variables)).toBeLessThanOrEqual(1e-6);
});

test("the vertices' indices are those of other solvers, for all but one of the 85 on which they agree", () => {
  const known = reference("netlib").filter(({ indexPercentAt1Percent }) => indexPercentAt1Percent !== null);
  const differing = known.filter(({ name, indexPercentAt1Percent }) => {
    const { levels } = analyze(readModel(dataPath("netlib", `${name}.mps.gz`)), { epsilon: 0.01 });
    return !(Math.abs(levels[0].indexPercent - indexPercentAt1Percent) <= 0.01 * indexPercentAt1Percent + 1e-9);
  });
  expect(known).toHaveLength(85);
  // It has several optimal vertices.
  expect(differing.map(({ name }) => name)).toEqual(["fffff800"]);
});

test.each(CASES)("$name", ({ name, set, within, rows, columns, nonzeros, objective }) => {
  const model = readModel(dataPath(set, `${name}.mps.gz`));
  expect([model.matrix.rows, model.matrix.columns, model.matrix.values.length]).toEqual([rows, columns, nonzeros]);
  const result = solve(model);
  expect(result).toMatchObject({ status: "optimal", isVertex: true });
  const isAtBound = (column, j) => [model.columnLower[j], model.columnUpper[j], 0].includes(result.variables[column]);
  expect(columns - model.columnNames.filter(isAtBound).length).toBeLessThanOrEqual(rows);
  expect(relativeError(result.objective, objective)).toBeLessThanOrEqual(within);
  expect(worstViolation(model, result.variables)).toBeLessThanOrEqual(1e-6);
});

test.each(reference("netlib"))("$name by the simplex method", ({ name, objective }) => {
  const model = readModel(dataPath("netlib", `${name}.mps.gz`));
  let iterates = 0;
  const result = solve(model, { algorithm: "simplex", onIteration: () => iterates++ });
  expect({ ...result, iterates }).toMatchObject({ status: "optimal", isVertex: true, iterates: 0 });
  expect(relativeError(result.objective, objective)).toBeLessThanOrEqual(1e-9);
  expect(worstViolation(model, result.variables)).toBeLessThanOrEqual(1e-6);
});
