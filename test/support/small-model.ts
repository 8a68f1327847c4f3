import { denseModel } from "./models.js";

/** A maximisation from `{ row: [lower, coefficients, upper] }`. Columns are x, y, z and >= 0 unless told otherwise. */
export function smallModel(costs, rows, { bounds = [], names = ["x", "y", "z"], ...rest } = {}) {
  const model = denseModel({ costs, rows: Object.values(rows), bounds, sense: "maximize" });
  return { ...model, rowNames: Object.keys(rows), columnNames: names.slice(0, costs.length), ...rest };
}

/** No simple fraction. */
export const MEASURED = 1.2345;

/** Maximise x with MEASURED x - y <= 0 and y <= 1234.5. The optimum is x = 1000, and a 0.1% error overruns by 123%. */
export function fragileModel(options = {}) {
  return smallModel([1, 0], { supply: [-Infinity, [MEASURED, -1], 0] }, { bounds: [[], [0, 1234.5]], ...options });
}

/** Records of uncertainty from lines of the form "row,column,deviation". */
export const declare = (...lines) =>
  lines.map((line) => {
    const [row, column, deviation] = line.split(",");
    return { row, column, deviation: deviation.endsWith("%") ? deviation : Number(deviation) };
  });
