import { expect, test } from "vitest";
import { cliqueCuts } from "../../../../solver/integer/cuts/clique.js";
import { binaryModel } from "../support.js";
import { cutsOf } from "./support.js";

const atMostOneOf = (length, pairs) =>
  pairs.map((pair) => [-Infinity, Array.from({ length }, (_, j) => +pair.includes(j)), 1]);

test("pairs that exclude each other give one clique, which takes in a binary at 0 only if it excludes all", () => {
  const rows = atMostOneOf(5, [
    [0, 1],
    [0, 2],
    [1, 2],
    [0, 3],
    [1, 3],
    [2, 3],
    [0, 4],
    [1, 4],
  ]);
  expect(cutsOf(cliqueCuts, binaryModel([-1, -1, -1, 1, 1], rows))).toEqual([[1, 1, 1, 1, 0, 1]]);
});

test("a clique may hold a binary's complement", () => {
  const rows = [
    [-Infinity, [1, 1, 0], 1],
    [-Infinity, [1, 0, -1], 0],
    [-Infinity, [0, 1, -1], 0],
  ];
  expect(cutsOf(cliqueCuts, binaryModel([-1, -1, 1], rows))).toEqual([[1, 1, -1, 0]]);
});

test("a clique takes the highest rivals first", () => {
  // Each corner of the triangle 0, 1, 2 has a low rival of its own, which would block the other corners.
  const rows = atMostOneOf(6, [
    [0, 1],
    [0, 2],
    [1, 2],
    [0, 3],
    [1, 4],
    [2, 5],
  ]);
  const model = binaryModel([-1, -1, -1, 0, 0, 0], rows);
  expect(cutsOf(cliqueCuts, model, [0.5, 0.5, 0.5, 0.1, 0.1, 0.1])).toEqual([[1, 1, 1, 0, 0, 0, 1]]);
});

test("a cycle of five has no clique that is violated", () => {
  const rows = atMostOneOf(
    5,
    [0, 1, 2, 3, 4].map((j) => [j, (j + 1) % 5]),
  );
  expect(cutsOf(cliqueCuts, binaryModel([-1, -1, -1, -1, -1], rows))).toEqual([]);
});
