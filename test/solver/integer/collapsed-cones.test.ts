import { expect, test } from "vitest";
import { solveConic } from "../../../solver/index.js";
import { withoutCollapsedCones } from "../../../solver/integer/collapsed-cones.js";
import { problemOf, uniform } from "../support.js";

const FREE = [-Infinity, Infinity];

/**
 * The cone is p ≥ |(q, w)|, and p ≤ 1. An inequality collapses it, so the other side of that row must come from what replaces
 * the cone. What is left is the segment from 0 to `end`.
 */
test.each([
  ["p ≤ 0", [1, 0, 0], [0, 0]],
  ["p + q ≤ 0", [1, 1, 0], [1, -1]],
  ["p - q ≤ 0", [1, -1, 0], [1, 1]],
])("with %s, the linear constraints leave exactly the points that the cone did", (_, row, end) => {
  const random = uniform(1981);
  const rows = [
    [-Infinity, row, 0],
    [-Infinity, [1, 0, 0], 1],
  ];
  for (let run = 0; run < 20; run++) {
    const costs = row.map(() => 2 * random() - 1);
    const reduced = withoutCollapsedCones(problemOf({ costs, rows, bounds: [FREE, FREE, FREE], cones: [[0, 1, 2]] }));
    const { status, objective } = solveConic(reduced);
    expect([reduced.cones, status]).toEqual([[], "optimal"]);
    expect(objective).toBeCloseTo(Math.min(0, costs[0] * end[0] + costs[1] * end[1]), 8);
  }
});
