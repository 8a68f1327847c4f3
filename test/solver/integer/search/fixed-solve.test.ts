import { expect, test } from "vitest";
import { solveContinuous } from "../../../../solver/integer/search/fixed-solve.js";
import { drain } from "../../../../solver/work/drivers.js";
import { denseModel } from "../../../support/models.js";

test("presolve rounds no bound of a relaxation", () => {
  // The least x + x² with 2 x ≥ 3.
  const model = denseModel({ costs: [1], rows: [[3, [2], Infinity]], bounds: [[0, 9]] });
  const square = { row: -1, first: Int32Array.of(0), second: Int32Array.of(0), values: Float64Array.of(1) };
  const result = drain(solveContinuous({ ...model, quadratic: [square], isInteger: Uint8Array.of(1) }, {}));
  expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(3.75, 7) });
});
