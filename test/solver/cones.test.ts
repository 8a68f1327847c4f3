import fc from "fast-check";
import { expect, it } from "vitest";
import { stepToBoundary } from "../../solver/cones/lorentz.js";
import { iterate, solveConic } from "../../solver/index.js";
import { holds, problemOf, randomStream } from "./support.js";

const FREE = [-Infinity, Infinity];
const step = (v, dv) => stepToBoundary(Float64Array.from(v), Float64Array.from(dv), 0, v.length);

it("steps to a cone's boundary, also where the quadratic degenerates", () => {
  expect(step([1, 0], [-1, 1])).toBe(0.5);
  expect(step([1, 0], [1, 1])).toBe(Infinity);
  expect(step([2], [-4])).toBe(0.5);
  holds(randomStream, fc.integer({ min: 1, max: 8 }), (random, size) => {
    const tail = Array.from({ length: size }, () => random() - 0.5);
    const v = [Math.hypot(...tail) + random(), ...tail];
    const dv = v.map((_, k) => (k === 0 ? -random() : random() - 0.5));
    const [head, ...rest] = v.map((value, k) => value + step(v, dv) * dv[k]);
    expect(head).toBeCloseTo(Math.hypot(...rest), 9);
  });
});

/** Minimises the sum of the heads, where the tails are 4, 2, 4, 2, … less one shared column. */
function coneChain(count, dimension) {
  const members = count * dimension;
  const tail = dimension - 1;
  const rows = count * tail;
  const columnStart = [0];
  const rowIndex = [];
  for (let j = 0; j < members; j++) {
    if (j % dimension > 0) rowIndex.push(Math.floor(j / dimension) * tail + (j % dimension) - 1);
    columnStart.push(rowIndex.length);
  }
  for (let i = 0; i < rows; i++) rowIndex.push(i);
  columnStart.push(rowIndex.length);
  const sides = Float64Array.from({ length: rows }, (_, i) => (i % 2 === 0 ? 4 : 2));
  return {
    objective: Float64Array.from({ length: members + 1 }, (_, j) => +(j < members && j % dimension === 0)),
    matrix: {
      rows,
      columns: members + 1,
      columnStart: Int32Array.from(columnStart),
      rowIndex: Int32Array.from(rowIndex),
      values: new Float64Array(rowIndex.length).fill(1),
    },
    rowLower: sides,
    rowUpper: sides,
    columnLower: new Float64Array(members + 1).fill(-Infinity),
    columnUpper: new Float64Array(members + 1).fill(Infinity),
    cones: Array.from({ length: count }, (_, c) => Array.from({ length: dimension }, (_, k) => c * dimension + k)),
  };
}

// A dense block for the large cone alone would take 100 MB.
it.each([
  [1, 5001],
  [3000, 3],
  [1000, 9],
])("keeps %i cones of dimension %i within a factor of 1 MB", (count, dimension) => {
  const { status, objective } = solveConic(coneChain(count, dimension), { memoryLimit: 1e6 });
  expect(status).toBe("optimal");
  expect(objective / (count * Math.sqrt(dimension - 1))).toBeCloseTo(1, 7);
});

it("yields each iterate and returns what solveConic does", () => {
  const run = iterate(coneChain(2, 3));
  let next = run.next();
  let count = 0;
  for (; !next.done; next = run.next()) expect(next.value.iteration).toBe(count++);
  expect(next.value).toEqual(solveConic(coneChain(2, 3)));
  expect(count).toBe(next.value.iterations + 1);
});

it.each([
  [{ costs: [1, 1], cones: [[0, 1]] }, /cone 0: 0 must be a column with no bounds/],
  [{ costs: [1, 1], bounds: [FREE, FREE], cones: [[0, 1], [1]] }, /cone 1: 1 must be/],
  [{ costs: [Number.NaN] }, /objective\[0\] must not be NaN/],
  [{ costs: [1], rows: [[Infinity, [1], Infinity]] }, /rowLower\[0\] must not be Infinity/],
])("refuses a malformed problem, case %#", (given, message) => {
  expect(() => solveConic(problemOf(given))).toThrow(message);
});
