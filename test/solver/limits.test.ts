import { afterEach, expect, test, vi } from "vitest";
import { solveConic } from "../../solver/index.js";
import { Stepper } from "../../solver/ipm/step.js";
import { problemOf, randomDense, uniform } from "./support.js";

afterEach(() => vi.restoreAllMocks());

const matrix = randomDense(300, 500, 0.1, uniform(7));
const problem = problemOf({
  costs: matrix[0].map((_, j) => 1 + (j % 7)),
  rows: matrix.map((row, i) => [1 + (i % 5), row.map(Math.abs), Infinity]),
});

test("the clock is read in every stage, and the solve ends at the first reading past the limit", () => {
  const stages = new Set();
  let readings = 0;
  vi.spyOn(Date, "now").mockImplementation(() => {
    const [, caller] = new Error().stack.match(/solver\/(?!deadline)(\w+\/[\w-]+|\w+)\.ts/);
    stages.add(caller);
    return 1000 * readings++;
  });
  expect(solveConic(problem, { timeLimit: 1e9 }).status).toBe("optimal");
  const expected = ["presolve/presolve", "sparse/ordering", "sparse/ldl", "ipm/termination", "crossover/tableau"];
  expect([...stages]).toEqual(expect.arrayContaining(expected));
  const total = readings;
  for (const timeLimit of [1, 5, 20, Math.floor(total / 3)]) {
    readings = 0;
    expect(solveConic(problem, { timeLimit }).status).toBe("limit");
    expect(readings).toBe(timeLimit + 1);
  }
});

test("a factor in extended precision counts towards the memory limit", () => {
  const { correct } = Stepper.prototype;
  vi.spyOn(Stepper.prototype, "correct").mockImplementation(function (...given) {
    return { ...correct.apply(this, given), error: Infinity };
  });
  const precisions = new Set();
  const onIteration = ({ extendedPrecision }) => precisions.add(extendedPrecision);
  const warnings = [expect.stringMatching(/extended precision would take up to 2 MiB/)];
  expect(solveConic(problem, { memoryLimit: 2 ** 20, onIteration })).toMatchObject({ status: "limit", warnings });
  expect([...precisions]).toEqual([false]);
  solveConic(problem, { maxIterations: 1, onIteration });
  expect([...precisions]).toEqual([false, true]);
});
