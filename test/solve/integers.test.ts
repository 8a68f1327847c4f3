import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { audit, createModel, parseModel, solve } from "../../src/index.js";
import { integerModels } from "../support/integers.js";

const lp = (text) => parseModel(`${text}\nEnd\n`, { format: "lp" });

const [weights, volumes] = [137, 251].map((step) =>
  Array.from({ length: 30 }, (_, k) => 1000 + ((k * k * step) % 891)),
);
const knapsack = createModel({
  sense: "maximize",
  objective: weights.map((weight, k) => weight + volumes[k] + 100 + (k % 3)),
  matrix: [weights, volumes],
  rowUpper: [20_000, 16_000],
  columnUpper: weights.map(() => 1),
  integers: [...weights.keys()],
});
const best = solve(knapsack);

function firstIncumbentOf(run, options) {
  const found = [];
  run(knapsack, { ...options, onSearch: ({ objective }) => found.push(objective) });
  return found.find(Number.isFinite);
}

describe("a start", () => {
  test("is the first incumbent", () => {
    expect(firstIncumbentOf(solve, {})).toBeLessThan(best.objective);
    expect(firstIncumbentOf(solve, { start: best.variables })).toBe(best.objective);
    expect(firstIncumbentOf(audit, { start: best.variables })).toBe(best.objective);
  });

  test("that is partial is completed", () => {
    const start = Object.fromEntries(Object.entries(best.variables).slice(0, 22));
    expect(solve(knapsack, { start, nodeLimit: 1 }).objective).toBe(best.objective);
    expect(solve(knapsack, { nodeLimit: 1 }).objective).toBeLessThan(best.objective);
  });

  test("is not completed without end where the relaxation is unbounded", () => {
    const model = lp("Maximize\n x + y + b\nSubject To\n gap: 2 x - 3 y + b <= 0.5\nGeneral\n x y\nBinary\n b");
    expect(solve(model, { start: { b: 0 }, workLimit: 0.05 }).status).toBe("unbounded");
  });

  test("that is infeasible or misspelt changes no answer", () => {
    const start = Object.fromEntries([...knapsack.columnNames, "xx1"].map((name) => [name, 1]));
    expect(solve(knapsack, { start })).toMatchObject({
      status: "optimal",
      objective: best.objective,
      warnings: [expect.stringMatching(/the start names "xx1", which is not a variable/)],
    });
  });
});

test("an absolute gap ends the search sooner, and within it", () => {
  const { status, objective, bound, nodes } = solve(knapsack, { absoluteGap: 150 });
  expect(status).toBe("optimal");
  expect(nodes).toBeLessThan(best.nodes);
  expect(bound).toBeGreaterThanOrEqual(best.objective);
  expect(bound - objective).toBeLessThanOrEqual(150);
  expect(() => solve(knapsack, { absoluteGap: -1 })).toThrow(/absoluteGap/);
});

test("a slack is the distance to the nearer bound", () => {
  const model = createModel({
    objective: [1, 1],
    matrix: [
      [0.1, 0.2],
      [1, 0],
      [1, 1],
      [1, -1],
    ],
    rowLower: [0.3, 1, -3, -Infinity],
    rowUpper: [Infinity, 1, 2.5, Infinity],
  });
  const { activities, slacks } = solve(model);
  expect(Object.values(activities)).toEqual([0.3, 1, 2, 0].map((value) => expect.closeTo(value, 12)));
  expect(Object.values(slacks)).toEqual([0, 0, expect.closeTo(0.5, 12)]);
});

describe("a conflict that only a search finds", () => {
  test("names the rows and the integers that take part", () => {
    const { conflict, discreteConflict } = solve(
      lp(`Minimize
      cost: x + y + z + w
      Subject To
      spare: z + w >= 2.5
      least: 4 x + 4 y >= 5
      most: 4 x + 4 y <= 7
      cap: x + z <= 40
      General
      x y z`),
    );
    expect(conflict.map(({ name }) => name)).toEqual(["least", "most"]);
    expect(discreteConflict).toEqual({ integers: ["x", "y"], semiContinuous: [], sets: [], isIrreducible: true });
  });

  test("names the logic", () => {
    const model = lp(`Minimize
      cost: x + y + z
      Subject To
      one: x >= 1
      two: y + z >= 1
      low: z <= 2
      Bounds
      5 <= z <= 9
      Semi-Continuous
      z
      SOS
      either: S1:: x:1 y:2`);
    expect(solve(model).discreteConflict).toMatchObject({ semiContinuous: ["z"], sets: ["either"] });
  });

  test("takes it as part of an indicator that its variable is binary", () => {
    const model = lp("Maximize\n x\nSubject To\n on: b >= 1\n low: x >= 5\n cap: b = 1 -> x <= 3\nBinary\n b");
    const { conflict, discreteConflict } = solve(model);
    expect(conflict.map(({ name }) => name)).toEqual(["on", "low", "cap"]);
    expect(discreteConflict.integers).toEqual([]);
  });

  test("is infeasible by itself, and feasible without any one of its rows", () => {
    let conflicts = 0;
    for (const model of fc.sample(integerModels(5), { seed: 2000, numRuns: 400 })) {
      const { conflict, discreteConflict } = solve(model);
      if (!discreteConflict?.isIrreducible) continue;
      conflicts++;
      const statusWith = (limits) => {
        const has = (kind, name, side) =>
          limits.some((each) => each.kind === kind && each.name === name && each.side === side);
        const isBinary = (j) => model.integers.includes(j) && model.columnLower[j] === 0 && model.columnUpper[j] === 1;
        const kept = (side, none) => ({
          row: model[`row${side}`].map((bound, i) =>
            has("row", model.rowNames[i], side.toLowerCase()) ? bound : none,
          ),
          column: model[`column${side}`].map((bound, j) =>
            isBinary(j) || has("bound", model.columnNames[j], side.toLowerCase()) ? bound : none,
          ),
        });
        const [lower, upper] = [kept("Lower", -Infinity), kept("Upper", Infinity)];
        return solve({
          ...model,
          objective: model.objective.map(() => 0),
          ...{ rowLower: lower.row, rowUpper: upper.row, columnLower: lower.column, columnUpper: upper.column },
          integers: model.integers.filter((j) => discreteConflict.integers.includes(model.columnNames[j])),
        }).status;
      };
      expect(statusWith(conflict)).toBe("infeasible");
      for (const limit of conflict) expect(statusWith(conflict.filter((each) => each !== limit))).toBe("optimal");
    }
    expect(conflicts).toBeGreaterThan(5);
  });
});
