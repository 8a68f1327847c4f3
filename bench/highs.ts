/** HiGHS compiled to WebAssembly. Every run gets a fresh model, so no basis carries over, and only `run` is timed. */

import { type Solver, timed } from "./race.js";

const { default: loadHighs } = await import("highs");
// Its types describe the CommonJS build, where the loader is one level down.
const highs = await (loadHighs as unknown as typeof loadHighs.default)();
const STATUSES = new Map(Object.entries(highs.constants.modelStatus).map(([name, code]) => [code, name]));

export const highsPeer = (name: string, options: Record<string, string | number>): Solver => ({
  name,
  run({ sense, objective, constant, matrix, rowLower, rowUpper, columnLower, columnUpper, integers }) {
    const integrality = new Int32Array(matrix.columns);
    for (const j of integers) integrality[j] = 1;
    const size = { numRows: matrix.rows, numCols: matrix.columns };
    const model = highs.createModel({
      ...size,
      ...(integers.length > 0 && { integrality }),
      sense: highs.constants.objectiveSense[sense],
      offset: constant,
      colCost: objective,
      colLower: columnLower,
      colUpper: columnUpper,
      rowLower,
      rowUpper,
      matrix: { ...size, format: "csc", starts: matrix.columnStart, indices: matrix.rowIndex, values: matrix.values },
    });
    try {
      model.options.set({ output_flag: false, ...options });
      const [status, seconds] = timed(() => {
        try {
          return STATUSES.get(model.run().modelStatus) ?? "unknown";
        } catch (error) {
          return String(error);
        }
      });
      if (status !== "optimal") return { status, seconds };
      const iterations = Number(model.info.get(`${options.solver ?? "simplex"}_iteration_count`));
      return { status, objective: model.getObjectiveValue(), iterations, seconds };
    } finally {
      model.dispose();
    }
  },
});
