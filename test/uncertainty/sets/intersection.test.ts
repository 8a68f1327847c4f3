import { expect, test } from "vitest";
import { drain } from "../../../solver/work/drivers.js";
import { Intersection } from "../../../src/uncertainty/sets/intersection.js";
import { linearSet } from "../../../src/uncertainty/sets/linear.js";
import { normSet } from "../../../src/uncertainty/sets/norm-set.js";
import { budget } from "../../../src/uncertainty/sets/norms.js";
import { scenarioSet } from "../../../src/uncertainty/sets/scenarios.js";
import { drawsFrom, streamFor } from "../../../src/uncertainty/sets/streams.js";
import { near } from "../../support/near.js";
import { extents } from "./support.js";

const square = extents([1, 1], [1, 1]);
const halfPlane = (a, above) => linearSet([0, 1], a, Infinity, above);
const of = (ranges, ...sets) => new Intersection([0, 1], ranges, sets);

test("the solver finds a worst point only where no formula gives one inside the box", () => {
  const worst = (set, slopes) => drain(of(square, set).worstPoint(slopes));
  const hull = scenarioSet(
    [0, 1],
    [
      [-0.5, 0],
      [2, 0],
      [0, 1],
    ],
  );
  expect(worst(normSet([0, 1], square, budget(1.5)), [1, -2])).toEqual({ moves: [0.5, -1], usedSolver: false });
  expect(worst(hull, [-1, 0])).toEqual({ moves: [-0.5, 0], usedSolver: false });
  expect(worst(hull, [0, 0])).toEqual({ moves: [0, 0], usedSolver: false });
  for (const unit of [1e-12, 1, 1e12])
    expect(worst(hull, [unit, unit])).toEqual({ moves: near([1, 0.5]), usedSolver: true });
});

test("a parameter with an open end extends as far as the sets let it, or for ever", () => {
  const ranges = extents([1, 2], [Infinity, Infinity]);
  expect(drain(of(ranges, linearSet([0, 1], [1, 2], 4, 5)).extents())).toEqual(near(extents([1, 2], [3, 3])));
  expect(drain(of(ranges, halfPlane([1, -1], 6)).extents())).toEqual(near(extents([1, 2], [7, Infinity])));
});

test("two half-planes make a line if they meet at 0, and nothing if they miss each other", () => {
  const strip = (above) => of(square, halfPlane([1, 2], 0), halfPlane([-1, -2], above));
  expect(drain(strip(0).normals())).toEqual([
    [1, 2],
    [-1, -2],
  ]);
  expect(drain(strip(1e-3).normals())).toEqual([]);
  expect([0, -0.1].map((above) => drain(strip(above).isEmpty()))).toEqual([false, true]);
});

test("ranges that only rise are flat under a total that cannot", () => {
  const rising = extents([0, 1], [0, 1]);
  expect(drain(of(rising, halfPlane([1, 1], 0)).normals())).toEqual([
    [1, 1],
    [-1, 0],
    [0, -1],
  ]);
  expect(drain(of(extents([0, 0], [1, 0])).normals())).toEqual([[1, 0]]);
});

test("a set that ties a parameter to the others keeps all of them", () => {
  const tied = of(square, halfPlane([1, 1], 1));
  expect(tied.restrictedTo([0])).toBe(tied);
});

test("its extents are the tightest of its members', and its worst point obeys them all", () => {
  const group = of(
    extents([1, 9], [9, 1]),
    scenarioSet(
      [0, 1],
      [
        [-2, -3],
        [4, -3],
        [0, 5],
      ],
    ),
    halfPlane([1, 0], 3),
  );
  expect(drain(group.extents())).toEqual(extents([1, 4], [3, 1]));
  expect(drain(group.worstPoint([1, -1])).moves).toEqual(near([3, -3]));
  expect(group.isSeparable).toBe(false);
  expect(of(square, normSet([0, 1], square, budget(1)), halfPlane([1, 0], 3)).isSeparable).toBe(false);
});

test("a parameter that only a linear set bounds is sampled too", () => {
  const sample = drain(of(extents([1, 1], [0, Infinity]), halfPlane([0, 1], 4)).sampler());
  const draws = drawsFrom(streamFor(1, ""), "uniform");
  const moves = Array.from({ length: 200 }, () => sample(draws)[1]);
  expect([Math.min(...moves), Math.max(...moves)]).toEqual(near([0, 4]));
});
