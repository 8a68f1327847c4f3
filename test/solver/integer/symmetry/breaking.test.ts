import { expect, test } from "vitest";
import { symmetryBreakingRows } from "../../../../solver/integer/symmetry/breaking.js";
import { violationOf } from "../../../../solver/problem/integer.js";
import { drain } from "../../../../solver/work/drivers.js";
import { solve } from "../../../../src/index.js";
import { integerMask } from "../../../../src/model/model.js";
import { denseModel, dot } from "../../../support/models.js";
import { uniform } from "../../support.js";
import { binaryModel, binPacking } from "../support.js";

const rowsOf = (model) => drain(symmetryBreakingRows({ ...model, isInteger: integerMask(model) }));
/** Each row as [larger, smaller]. */
const orderOf = (model) =>
  rowsOf(model)
    .map(({ columns, values }) => [columns[values.indexOf(-1)], columns[values.indexOf(1)]].join(">"))
    .sort();
const unit = (length, ...ones) => Array.from({ length }, (_, j) => +ones.includes(j));

test("identical bins are put in order, by one row for each neighbouring pair", () => {
  expect(orderOf(binPacking([3, 4, 5, 6, 7], 10, 4))).toEqual(["0>1", "1>2", "2>3"]);
});

test.each([
  ["cost", { objective: Float64Array.of(1, 1 + 2 ** -52) }],
  ["bound", { columnUpper: Float64Array.of(1, 2) }],
  ["kind", { integers: [0] }],
  ["coefficient", { matrix: binaryModel([1, 1], [[1, [1, 1 + 2 ** -52], 2]]).matrix }],
])("columns that differ in a %s are not symmetric", (_, change) => {
  const model = binaryModel([1, 1], [[1, [1, 1], 2]]);
  expect([orderOf(model), orderOf({ ...model, ...change })]).toEqual([["0>1"], []]);
});

test("a cone's tail is symmetric, but not its head, and a quadratic term hides everything", () => {
  const ties = [0, 1, 2].map((j) => [0, unit(6, j).map((value, k) => value - +(k === j + 3)), 0]);
  const free = [-Infinity, Infinity];
  const bounds = [[0, 5], [0, 5], [0, 5], free, free, free];
  const model = { ...denseModel({ costs: unit(6), rows: ties, bounds }), integers: [0, 1, 2] };
  expect(orderOf({ ...model, cones: [[3, 4, 5]] })).toEqual(["1>2"]);
  const quadratic = [{ row: -1, first: Int32Array.of(0), second: Int32Array.of(0), values: Float64Array.of(1) }];
  expect(orderOf({ ...model, quadratic })).toEqual([]);
});

test("a hexagon is not taken for two triangles, though colour refinement cannot tell them apart", () => {
  const cycles = [
    [0, 1, 2, 3, 4, 5],
    [6, 7, 8],
    [9, 10, 11],
  ];
  const edges = cycles.flatMap((cycle) => cycle.map((j, k) => [0, unit(12, j, cycle[(k + 1) % cycle.length]), 1]));
  const pairs = orderOf(binaryModel(new Array(12).fill(-1), edges)).map((pair) => pair.split(">").map(Number));
  expect(pairs.filter(([a, b]) => a < 6 !== b < 6)).toEqual([]);
  expect(pairs).toEqual(expect.arrayContaining([1, 2, 3].map((j) => [0, j])));
});

/** Random rows on 8 binaries, with all their images under one or two random permutations. */
function plantedSymmetry(random) {
  const whole = (below) => Math.floor(below * random());
  const shuffled = () =>
    [0, 1, 2, 3, 4, 5, 6, 7]
      .map((j) => [random(), j])
      .sort((a, b) => a[0] - b[0])
      .map(([, j]) => j);
  const moves = Array.from({ length: 1 + whole(2) }, () => {
    const [order, image, length] = [shuffled(), [0, 1, 2, 3, 4, 5, 6, 7], 2 + whole(2)];
    for (let k = 0; k < length * (1 + whole(2)) && k < 2 * length; k++) {
      const first = k - (k % length);
      for (let n = 0; n < length; n++) image[order[first + n]] = order[first + ((n + 1) % length)];
    }
    return image;
  });
  const images = (row) => {
    const found = new Map([[row.join(), row]]);
    for (const each of found.values())
      for (const image of moves)
        found.set(
          image.map((j) => each[j]).join(),
          image.map((j) => each[j]),
        );
    return [...found.values()];
  };
  const sparseRow = () => shuffled().map((place) => (place < 3 ? 1 + whole(2) : 0));
  const rows = [0, 1].flatMap(() => images(sparseRow()).map((row) => [0, row, 2]));
  const costs = images(sparseRow()).reduce((sum, row) => sum.map((value, j) => value - row[j]), new Array(8).fill(-1));
  return { rows, model: binaryModel(costs, rows) };
}

test("with planted symmetries, a solution of every objective value is left", () => {
  const random = uniform(2018);
  const points = Array.from({ length: 256 }, (_, bits) => Float64Array.from(unit(8), (_, j) => (bits >> j) & 1));
  let removed = 0;
  for (let run = 0; run < (process.env.ROBUST_LP_SLOW ? 5000 : 150); run++) {
    const { rows, model } = plantedSymmetry(random);
    const added = rowsOf(model);
    const solutions = points.filter((x) => rows.every(([, row, upper]) => dot(row, x) <= upper));
    const left = solutions.filter((x) => added.every((row) => violationOf(row, x) <= 0));
    const valuesOf = (list) => new Set(list.map((x) => dot(model.objective, x)));
    expect(valuesOf(left)).toEqual(valuesOf(solutions));
    removed += +(left.length < solutions.length);
  }
  expect(removed).toBeGreaterThan(120);
});

test("a packing whose relaxation is a bin short is proved in few nodes", () => {
  const result = solve(binPacking([34, 35, 36, 37, 38, 39, 40, 41, 42], 100), { nodeLimit: 300 });
  expect(result).toMatchObject({ status: "optimal", objective: 5 });
});
