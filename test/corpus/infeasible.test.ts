import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { solve } from "../../src/jobs/solve.js";
import { readModel } from "../../src/node/index.js";
import { dataPath } from "./support.js";

const files = readdirSync(dataPath("infeasible"));

/** Farkas's lemma, apart from the product's checker: the least y·Ax that the rows allow, less the most that x allows. */
function margin({ matrix, rowLower, rowUpper, columnLower, columnUpper }, y) {
  const least = (factor, lower, upper) => (factor === 0 ? 0 : Math.min(factor * lower, factor * upper));
  let sum = y.reduce((total, factor, i) => total + least(factor, rowLower[i], rowUpper[i]), 0);
  for (let j = 0; j < matrix.columns; j++) {
    const [from, to] = matrix.columnStart.subarray(j, j + 2);
    const terms = matrix.values.slice(from, to).map((value, k) => value * y[matrix.rowIndex[from + k]]);
    const net = terms.reduce((total, term) => total + term, 0);
    const share = least(-net, columnLower[j], columnUpper[j]);
    const isRoundOff = Math.abs(net) <= 1e-9 * terms.reduce((total, term) => total + Math.abs(term), 0);
    if (Number.isFinite(share) || !isRoundOff) sum += share;
  }
  return sum;
}

test("the collection is whole", () => expect(files).toHaveLength(29));

test.each(files)("%s", (file) => {
  const model = readModel(dataPath("infeasible", file));
  const { status, certificate, conflict } = solve(model);
  expect(status).toBe("infeasible");
  expect(
    margin(
      model,
      model.rowNames.map((name) => certificate.rows[name]),
    ),
  ).toBeGreaterThan(0);
  const named = conflict.filter(({ kind }) => kind === "row").map(({ name }) => name);
  expect(named.sort()).toEqual(model.rowNames.filter((name) => certificate.rows[name] !== 0).sort());
  // By Helly's theorem, a conflict with no row to spare has at most one more row than the model has columns.
  expect(named.length).toBeLessThanOrEqual(model.matrix.columns + 1);
});
