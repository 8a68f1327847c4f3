import { expect, test } from "vitest";
import { automorphismBetween } from "../../../../solver/integer/symmetry/automorphism.js";
import { ColouredGraph } from "../../../../solver/integer/symmetry/graph.js";
import { binaryModel, problemOf } from "../support.js";

/** An automorphism that takes column a to column b, of the packing problem on these edges. */
function between(size, edges, a, b, operationLimit = 1e6) {
  const ones = new Array(size).fill(1);
  const rows = edges.map((edge) => [-Infinity, ones.map((_, j) => +edge.includes(j)), 1]);
  const graph = new ColouredGraph(problemOf(binaryModel(ones, rows)));
  const image = automorphismBetween(
    graph,
    [a, b].map((v) => graph.refined(graph.colours, v)),
    operationLimit,
  );
  if (image) expect(graph.isAutomorphism(image)).toBe(true);
  return image && [...image.subarray(0, size)];
}

const cycle = (...vertices) => vertices.map((v, k) => [v, vertices[(k + 1) % vertices.length]]);

test("two leaves of a star are swapped, and nothing else moves", () => {
  expect(
    between(
      5,
      [
        [0, 1],
        [0, 2],
        [0, 3],
        [0, 4],
      ],
      1,
      3,
    ),
  ).toEqual([0, 3, 2, 1, 4]);
});

test("any vertex of a cycle is taken to any other, in whatever order they are numbered", () => {
  for (let b = 1; b < 9; b++) expect(between(9, cycle(0, 4, 7, 2, 8, 1, 5, 3, 6), 0, b)?.[0]).toBe(b);
});

test("there is none from a triangle to a hexagon, though all their vertices have two neighbours", () => {
  expect(between(9, [...cycle(0, 1, 2), ...cycle(3, 4, 5, 6, 7, 8)], 0, 3)).toBeUndefined();
});

test("none is sought past the limit of operations", () => {
  expect(between(3, cycle(0, 1, 2), 0, 1, 0)).toBeUndefined();
});
