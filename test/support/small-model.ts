import { transpose } from "../../solver/sparse/matrix.js";

/** A maximisation from `{ row: [lower, coefficients, upper] }`. Columns are x, y, z and >= 0 unless told otherwise. */
export function smallModel(objective, rows, { bounds = [], names = ["x", "y", "z"], ...rest } = {}) {
  const data = Object.values(rows);
  const entries = data.map(([, dense]) => dense.map((value, j) => [j, value]).filter(([, value]) => value !== 0));
  const starts = [0];
  for (const row of entries) starts.push(starts.at(-1) + row.length);
  return {
    name: "small",
    sense: "maximize",
    objectiveName: "gain",
    objective: Float64Array.from(objective),
    constant: 0,
    matrix: transpose({
      rows: objective.length,
      columns: data.length,
      columnStart: Int32Array.from(starts),
      rowIndex: Int32Array.from(entries.flat(), ([j]) => j),
      values: Float64Array.from(entries.flat(), ([, value]) => value),
    }),
    rowNames: Object.keys(rows),
    rowLower: Float64Array.from(data, (row) => row[0]),
    rowUpper: Float64Array.from(data, (row) => row[2]),
    columnNames: names.slice(0, objective.length),
    columnLower: Float64Array.from(objective, (_, j) => bounds[j]?.[0] ?? 0),
    columnUpper: Float64Array.from(objective, (_, j) => bounds[j]?.[1] ?? Infinity),
    integers: [],
    warnings: [],
    ...rest,
  };
}

/** No simple fraction. */
export const MEASURED = 1.2345;

/** Maximise x with MEASURED x - y <= 0 and y <= 1234.5. The optimum is x = 1000, and a 0.1% error overruns by 123%. */
export function fragileModel(options = {}) {
  return smallModel([1, 0], { supply: [-Infinity, [MEASURED, -1], 0] }, { bounds: [[], [0, 1234.5]], ...options });
}
