/** Which of the solver's answers a program accepts. The verdicts are put in by hand. */

import { afterEach, expect, test, vi } from "vitest";
import { solving } from "../../../solver/solve.js";
import { drain } from "../../../solver/work/drivers.js";
import { Program } from "../../../src/uncertainty/sets/program.js";

vi.mock("../../../solver/solve.js", { spy: true });
const actual = await vi.importActual("../../../solver/solve.js");
afterEach(() => vi.resetAllMocks());

/** The largest move up to 3, when the solver finds it but ends with this status and these residuals. */
function furthestWith(status, residuals) {
  vi.mocked(solving).mockImplementationOnce(function* (...args) {
    return { ...(yield* actual.solving(...args)), status, residuals: { primal: 0, dual: 0, gap: 0, ...residuals } };
  });
  const program = new Program(1);
  program.addRow("", [[program.moves[0], 1]], 3);
  return drain(program.furthest([1]));
}

test("an inaccurate point serves if all its residuals are small", () => {
  expect(furthestWith("inaccurate", { primal: 9e-8, dual: 9e-8, gap: 9e-8 })).toEqual({
    status: "optimal",
    moves: [3],
  });
});

test.each(["primal", "dual", "gap"])(
  "an inaccurate point is withheld if its %s residual is large or unknown",
  (name) => {
    for (const residual of [2e-7, Number.NaN])
      expect(furthestWith("inaccurate", { [name]: residual })).toEqual({ status: "inaccurate", moves: [Number.NaN] });
  },
);

test.each(["infeasible", "unbounded", "limit"])("small residuals do not overrule the status %s", (status) => {
  expect(furthestWith(status, {})).toEqual({ status, moves: [Number.NaN] });
});
