import { expect, test } from "vitest";
import { solve } from "../../src/jobs/solve.js";
import { readModel } from "../../src/node/index.js";
import { uniform } from "../solver/support.js";
import { relativeError } from "../support/models.js";
import { dataPath, reference } from "./support.js";

/** Each row and variable times a power of ten up to 1e±4, and the objective times `unit`. */
function inOtherUnits(model, unit, random) {
  const power = () => Number(`1e${Math.floor(9 * random()) - 4}`);
  const [rows, columns] = [model.rowLower.map(power), model.objective.map(power)];
  const { columnStart, rowIndex } = model.matrix;
  const values = model.matrix.values.slice();
  for (const [j, factor] of columns.entries()) {
    for (let p = columnStart[j]; p < columnStart[j + 1]; p++) values[p] *= rows[rowIndex[p]] * factor;
  }
  return {
    ...model,
    matrix: { ...model.matrix, values },
    objective: model.objective.map((cost, j) => cost * columns[j] * unit),
    constant: model.constant * unit,
    rowLower: model.rowLower.map((limit, i) => limit * rows[i]),
    rowUpper: model.rowUpper.map((limit, i) => limit * rows[i]),
    columnLower: model.columnLower.map((bound, j) => bound / columns[j]),
    columnUpper: model.columnUpper.map((bound, j) => bound / columns[j]),
  };
}

test.each(reference("netlib").map((entry, k) => ({ ...entry, k })))(
  "$name in other units",
  ({ name, objective, k }) => {
    const unit = k % 2 ? 1e6 : 1e-6;
    const result = solve(inOtherUnits(readModel(dataPath("netlib", `${name}.mps.gz`)), unit, uniform(1e6 + 7919 * k)));
    expect(result.status).toBe("optimal");
    expect(relativeError(result.objective / unit, objective)).toBeLessThanOrEqual(1e-6);
  },
);
