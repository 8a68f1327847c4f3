import fc from "fast-check";
import { Matrix, SingularValueDecomposition, solve } from "ml-matrix";
import { describe, expect, it, vi } from "vitest";
import { solveConic } from "../../../solver/index.js";
import { crossover, exactVertex } from "../../../solver/simplex/crossover.js";
import { BasisFactor } from "../../../solver/simplex/lu/factor.js";
import { Simplex } from "../../../solver/simplex/simplex.js";
import { drain } from "../../../solver/work/drivers.js";
import { dot, knownOptimum, rescale } from "../../support/models.js";
import { holds, largestDifference, problemOf, randomDense, randomStream, sparse } from "../support.js";
import { startOf } from "./support.js";

const rankOf = (rows) => {
  if (rows.length === 0) return 0;
  return new SingularValueDecomposition(rows, { autoTranspose: true }).diagonal.filter((value) => value > 1e-9).length;
};

describe("the basis factor", () => {
  it("picks independent columns, and solves as ml-matrix does before and after updates", () => {
    const size = fc.integer({ min: 1, max: 40 });
    holds(size, size, fc.constantFrom(0.08, 0.4), randomStream, (m, n, density, random) => {
      const dense = randomDense(m, n, density, random).map((row, i) => [
        ...row,
        ...Array.from({ length: m }, (_, k) => (k === i ? -1 : 0)),
      ]);
      const factor = new BasisFactor(sparse(dense));
      drain(factor.factor([...Array(n).keys()], 1e-9));
      expect(factor.heading.filter((j) => j < n)).toHaveLength(rankOf(dense.map((row) => row.slice(0, n))));
      for (let update = 0; update < 8; update++) {
        const basis = new Matrix(dense).selection([...factor.rowAt], [...factor.heading]);
        const j = Math.floor(random() * (n + m));
        const column = Array.from(factor.rowAt, (i) => dense[i][j]);
        const [forward, backward] = [factor.newVector(), factor.newVector()];
        for (const [k, value] of column.entries()) for (const vector of [forward, backward]) vector.add(k, value);
        factor.solve(forward, true);
        factor.solveTransposed(backward);
        for (const [matrix, found] of [
          [basis, forward],
          [basis.transpose(), backward],
        ]) {
          const expected = solve(matrix, Matrix.columnVector(column));
          expect(largestDifference(found.values.subarray(0, m), expected.to1DArray())).toBeLessThanOrEqual(
            1e-8 * expected.norm(),
          );
        }
        const k = forward.values.findIndex((value) => Math.abs(value) > 0.3);
        if (k >= 0) factor.replace(k, j, forward.values[k]);
        if (k >= 0 && random() < 0.25) factor.undo();
      }
    });
  });
});

describe("crossover", () => {
  /** The constraints that hold with equality must pin x down as far as all constraints together can. */
  function expectVertex({ costs, rows, bounds }, x) {
    const unit = (j) => costs.map((_, k) => +(k === j));
    const limits = [...rows, ...bounds.map(([lower, upper], j) => [lower, unit(j), upper])];
    const where = (test) =>
      limits.filter(([lower, row, upper]) => [lower, upper].some((bound) => test(dot(row, x) - bound)));
    const rank = (chosen) => rankOf(chosen.map(([, row]) => row));
    expect(rank(where((gap) => Math.abs(gap) < 1e-9))).toBe(rank(where(Number.isFinite)));
    for (const [j, pair] of bounds.entries()) {
      for (const bound of pair) if (Math.abs(x[j] - bound) < 1e-9) expect(Math.abs(x[j] - bound)).toBe(0);
    }
  }

  it("ends at an exact vertex of a degenerate problem", () => {
    holds(knownOptimum({ degenerate: true, dependent: true }), ({ problem, optimum }) => {
      const { isVertex, objective, x } = solveConic(problemOf(problem), { algorithm: "interior" });
      expect(isVertex).toBe(true);
      expect(objective).toBeCloseTo(optimum, 9);
      expectVertex(problem, x);
    });
  });

  it("pivots its way there from a point that is nowhere near", () => {
    holds(knownOptimum({ degenerate: true }), randomStream, ({ problem, optimum }, random) => {
      const start = { x: Float64Array.from(problem.costs, random), y: Float64Array.from(problem.rows, random) };
      const { x } = drain(crossover(problemOf(problem), start));
      expect(dot(problem.costs, x)).toBeCloseTo(optimum, 8);
      expectVertex(problem, x);
    });
  });

  const face = problemOf({ costs: [1, 1, 1], rows: [[3, [1, 1, 1], Infinity]] });

  it("needs only its pushes from a point that is optimal but for noise, in any units", ({ onTestFinished }) => {
    const { cleanUp } = Simplex.prototype;
    let pivots = 0;
    const spy = vi.spyOn(Simplex.prototype, "cleanUp").mockImplementation(function* () {
      const before = this.tableau.pivots;
      const outcome = yield* cleanUp.call(this);
      pivots += this.tableau.pivots - before;
      return outcome;
    });
    onTestFinished(() => spy.mockRestore());
    holds(knownOptimum({ degenerate: true }), randomStream, ({ problem, optimum, x, y }, random) => {
      const [rowPowers, columnPowers] = [y, x].map((list) => list.map(() => Math.floor(7 * random()) - 3));
      const noisy = (values, powers) =>
        Float64Array.from(values, (value, k) => value / 2 ** powers[k] + 1e-13 * (random() - 0.5));
      const scaled = rescale(problem, rowPowers, columnPowers);
      const vertex = drain(crossover(problemOf(scaled), { x: noisy(x, columnPowers), y: noisy(y, rowPowers) }));
      expect(dot(scaled.costs, vertex.x)).toBeCloseTo(optimum, 8);
    });
    expect(pivots).toBe(0);
  });

  it("takes round-off from values at a bound or at 0, and from duals that are 0 or have the wrong sign", () => {
    const { tableau } = startOf({ costs: [0], rows: Array(8).fill([-1, [1], 1]) });
    tableau.place.fill(-1, 5);
    tableau.x.set([0, -1 + 1e-13, 1 - 1e-13, 1e-13, 1e-8, -1, 1, -1, 1]);
    tableau.z.set([0, 0, 0, 0, 0, 1e-13, 1e-10, 1e-10, -1e-10]);
    const { y } = exactVertex(tableau);
    expect([[...tableau.x.subarray(1, 5)], [...y.subarray(4)]]).toEqual([
      [-1, 1, 0, 1e-8],
      [0, 0, 1e-10, -1e-10],
    ]);
  });

  it("can be turned off", () => {
    expect(solveConic(face, { algorithm: "interior" }).x.toSorted()).toEqual(Float64Array.of(0, 0, 3));
    expect(solveConic(face, { vertex: false })).toMatchObject({ status: "optimal", isVertex: false, warnings: [] });
  });

  it("gives way to the interior optimum when time runs out", ({ onTestFinished }) => {
    const wedge = problemOf({
      costs: [1, 1, 1],
      rows: [
        [3, [1, 1, 1], Infinity],
        [-Infinity, [1, -2, 3], 9],
      ],
    });
    const last = solveConic(wedge, { algorithm: "interior" }).iterations;
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const onIteration = ({ iteration }) => iteration === last && vi.advanceTimersByTime(2000);
    const result = solveConic(wedge, { timeLimit: 1, onIteration });
    expect(result).toMatchObject({
      status: "optimal",
      isVertex: false,
      warnings: [expect.stringMatching(/crossover was stopped/)],
    });
    expect(result.objective).toBeCloseTo(3, 7);
  });
});
