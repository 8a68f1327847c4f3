import { expect, test } from "vitest";
import { ColouredGraph } from "../../../../solver/integer/symmetry/graph.js";
import { denseModel } from "../../../support/models.js";
import { binaryModel, problemOf } from "../support.js";

/** x0 + x1 ≤ 1 and x1 + x2 ≤ 1: a path, which can be turned end for end. */
const path = (last = [-Infinity, [0, 1, 1], 1]) => problemOf(binaryModel([1, 1, 1], [[-Infinity, [1, 1, 0], 1], last]));
const REVERSAL = Int32Array.of(2, 1, 0, 4, 3);
/** For each vertex, the first that has its colour. */
const cells = (colours) => Array.from(colours, (colour) => colours.indexOf(colour));

test("refinement tells the middle of a path from its ends, and everything apart once an end is chosen", () => {
  const graph = new ColouredGraph(path());
  expect([graph.colours, graph.refined(graph.colours), graph.refined(graph.colours, 0)].map(cells)).toEqual([
    [0, 0, 0, 3, 3],
    [0, 1, 0, 3, 3],
    [0, 1, 2, 3, 4],
  ]);
});

test("refinement goes on along a long path", () => {
  const ones = new Array(12).fill(1);
  const rows = ones.slice(1).map((_, i) => [-Infinity, ones.map((_, j) => +(j === i || j === i + 1)), 1]);
  const graph = new ColouredGraph(problemOf(binaryModel(ones, rows)));
  expect(cells(graph.refined(graph.colours)).slice(0, 12)).toEqual([0, 1, 2, 3, 4, 5, 5, 4, 3, 2, 1, 0]);
});

test("an automorphism must move the rows with their columns", () => {
  const graph = new ColouredGraph(path());
  expect([REVERSAL, Int32Array.of(2, 1, 0, 3, 4)].map((image) => graph.isAutomorphism(image))).toEqual([true, false]);
});

test.each([
  ...["objective", "columnLower", "columnUpper", "isInteger"].map((key) => [
    key,
    { ...path(), [key]: path()[key].map((value, j) => (j === 0 ? 1 - value : value)) },
  ]),
  ["rowLower", path([0, [0, 1, 1], 1])],
  ["rowUpper", path([-Infinity, [0, 1, 1], 2])],
  ["a coefficient", path([-Infinity, [0, 1, 2], 1])],
  ["a cone's head and tail", { ...path(), cones: [[0, 2]] }],
])("a difference in %s tells the ends apart", (_, problem) => {
  const graph = new ColouredGraph(problem);
  const colours = graph.refined(graph.colours);
  expect(colours[0]).not.toBe(colours[2]);
  expect(graph.isAutomorphism(colours.map((_, v) => REVERSAL[v] ?? v))).toBe(false);
});

test("the members of a cone's tail are alike, and a row of fixed columns tells none apart", () => {
  const fixed = problemOf(
    denseModel({
      costs: [1, 1],
      rows: [[0, [1, 2], 9]],
      bounds: [
        [1, 1],
        [1, 1],
      ],
    }),
  );
  expect(new ColouredGraph({ ...path(), cones: [[1, 0, 2]] }).isAutomorphism(Int32Array.of(...REVERSAL, 5))).toBe(true);
  expect(new ColouredGraph(fixed).isAutomorphism(Int32Array.of(1, 0, 2))).toBe(true);
});
