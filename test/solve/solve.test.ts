import { expect, test } from "vitest";
import { solve } from "../../src/jobs/solve.js";
import { ModelAssembler } from "../../src/model/assembler.js";
import { checkNameCount, toRecord, toVector } from "../../src/model/names.js";
import { confirm } from "../../src/solve/continuous.js";
import { denseModel } from "../support/models.js";

const rows = [
  [-Infinity, [1, 1], 4],
  [-Infinity, [1, 0], 3],
];
const model = denseModel({ costs: [3, 2], rows, sense: "maximize", constant: 10 });

test("a maximisation gives its objective and duals in its own sense, as plain data", () => {
  const result = solve(model);
  const near = (value) => expect.closeTo(value, 6);
  expect(result).toMatchObject({ status: "optimal", objective: near(21), duals: { r0: near(2), r1: near(1) } });
  expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
});

test("a model with no optimum has a certificate and no objective", () => {
  const infeasible = solve(denseModel({ costs: [1], rows: [[-Infinity, [1], -1]] }));
  expect(infeasible).toMatchObject({ status: "infeasible", objective: null });
  expect(infeasible.certificate.rows.r0).toBeLessThan(0);
  const unbounded = solve(denseModel({ costs: [1], sense: "maximize" }));
  expect(unbounded).toMatchObject({ status: "unbounded", objective: null });
  expect(unbounded.certificate.variables.x0).toBeGreaterThan(0);
});

test.each([
  [model, { tolerence: 1e-9 }, /did you mean "tolerance"/],
  [model, { timeLimit: -1 }, /timeLimit must be a number of at least 0/],
  [model, { gap: 2 }, /gap must be a number of at least 0 and of at most 1/],
  [{ ...model, objective: Float64Array.of(1, Number.NaN) }, {}, /cost of "x1"/],
  [{ ...model, rowNames: ["a", "a"] }, {}, /two rows are named "a"/],
  ["model.mps", {}, /expected a model/],
])("refuses bad input %#", (input, options, message) => expect(() => solve(input, options)).toThrow(message));

const free = [-Infinity, Infinity];
const huge = denseModel({ costs: [0, 0], rows: [[0, [1, -1], 0]] });
const conflict = (slope) =>
  denseModel({
    costs: [0, 0],
    rows: [
      [1, [1, 1], Infinity],
      [-Infinity, [1, slope], 0],
    ],
    bounds: [free, free],
  });
const wedge = (slope) =>
  denseModel({
    costs: [-1, 0],
    rows: [
      [-Infinity, [1, -1], 1],
      [-Infinity, [-slope, 1], 1],
    ],
  });

test.each([
  ["the optimum", true, "optimal", model, [3, 1], [2, 1]],
  ["a violated row", false, "optimal", model, [3, 1.001], [2, 1]],
  ["a feasible point short of the optimum", false, "optimal", model, [2, 2], [2, 1]],
  ["duals of the wrong sign", false, "optimal", model, [3, 1], [-2, -1]],
  ["infeasible duals with no gap", false, "optimal", model, [0, 0], [0, 0]],
  ["NaN", false, "optimal", model, [3, Number.NaN], [2, 1]],
  ["a violation under a huge solution", false, "optimal", huge, [1e9, 1e9 + 1], [0]],
  ["a Farkas ray", true, "infeasible", conflict(1), [0, 0], [0, 0], [1, -1]],
  ["a ray that leans on an infinite bound", false, "infeasible", conflict(1.000001), [0, 0], [0, 0], [1, -1]],
  ["a zero ray", false, "infeasible", model, [0, 0], [0, 0], [0, 0]],
  ["an improving ray", true, "unbounded", wedge(1), [0, 0], [0, 0], [1, 1]],
  ["a ray that meets a row", false, "unbounded", wedge(0.999999), [0, 0], [0, 0], [1, 1]],
  ["a ray from an infeasible point", false, "unbounded", wedge(1), [5, 0], [0, 0], [1, 1]],
])("the checker on %s: %s", (_, stands, status, subject, ...vectors) => {
  const [x, duals, certificate] = vectors.map((vector) => Float64Array.from(vector));
  const verdict = confirm(subject, { status, x, duals, certificate, iterations: 1, isVertex: false, warnings: [] });
  expect(verdict.status === status).toBe(stands);
});

test("__proto__ is a name, and an unknown name is refused", () => {
  const names = ["__proto__", "steel"];
  expect([...toVector(names, JSON.parse(JSON.stringify(toRecord(names, [1, 2]))))]).toEqual([1, 2]);
  expect(() => toVector(names, { stel: 1 })).toThrow(/did you mean "steel"/);
});

test("a builder extends a model, summing repeats and dropping zeros", () => {
  const builder = new ModelAssembler(model);
  builder.addEntry(builder.addRow("new", 0, 1), 0, 7);
  builder.addEntry(0, 0, -1);
  const { columnStart, rowIndex, values } = builder.build().matrix;
  expect([[...columnStart], [...rowIndex], [...values]]).toEqual([
    [0, 2, 3],
    [1, 2, 0],
    [1, 7, 1],
  ]);
});

test("a far bound does not drown a proof of infeasibility", () => {
  const rows = [
    [-2, [-3, -5e6], -2],
    [10, [-3, 1e6], 10],
  ];
  expect(
    solve(
      denseModel({
        costs: [-3, -4],
        rows,
        bounds: [
          [0, Infinity],
          [0, 1e9],
        ],
      }),
    ).status,
  ).toBe("infeasible");
});

test("a round-off entry that makes a model infeasible is named", () => {
  const rows = [
    [0, [1, 5.5e-17], 0],
    [1, [0, 1], Infinity],
  ];
  const bounds = [[0, 0]];
  const { status, warnings } = solve(denseModel({ costs: [0, 1], rows, bounds }));
  expect({ status, warnings }).toEqual({
    status: "infeasible",
    warnings: [expect.stringContaining('the coefficient 5.5e-17 of "x1" in row "r0" looks like round-off')],
  });
});

test("a result that could never be named is refused", () => {
  expect(() => checkNameCount("rows", { length: 8_000_001 })).toThrow(/8000001 rows.*at most 8 million/);
});
