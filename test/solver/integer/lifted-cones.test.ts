import { expect, test } from "vitest";
import { solveConic } from "../../../solver/index.js";
import { withoutCollapsedCones } from "../../../solver/integer/collapsed-cones.js";
import { LiftedCones } from "../../../solver/integer/lifted-cones.js";
import { violationOf } from "../../../solver/problem/integer.js";
import { denseModel } from "../../support/models.js";
import { uniform } from "../support.js";

const freeColumns = (count, rows = []) => ({
  ...denseModel({ costs: new Array(count).fill(0), rows, bounds: new Array(count).fill([-Infinity, Infinity]) }),
  isInteger: new Uint8Array(count),
});

/** Points are the heads, the tail and then the sᵢ, if the tail has several members. */
test.each([
  ["plain", 1, 1],
  ["plain", 1, 3],
  ["rotated", 2, 1],
  ["rotated", 2, 3],
])("tangents of a %s cone of %d + %d cut off the point outside, and none inside", (kind, heads, length) => {
  const random = uniform(2017);
  const members = [...new Array(heads + length).keys()];
  const problem = { ...freeColumns(members.length), [kind === "plain" ? "cones" : "rotatedCones"]: [members] };
  const cones = new LiftedCones(problem, new Float64Array(members.length));
  /** With the last head at `share` of the least that the cone allows. */
  const point = (share) => {
    const tail = Array.from({ length }, () => 4 * random() - 2);
    const twiceU = kind === "plain" ? Math.hypot(...tail) : 10 ** (4 * random() - 2);
    const above = tail.map((w) => (share * w * w) / twiceU);
    const v = above.reduce((sum, s) => sum + s);
    return Float64Array.from([...(kind === "plain" ? [v] : [twiceU / 2, v]), ...tail, ...(length > 1 ? above : [])]);
  };
  for (let run = 0; run < 50; run++) {
    const outside = point(run % 5 === 0 ? 0 : 0.9 * random());
    const tangents = cones.tangentsAt(outside, 1e-6);
    expect(Math.min(...tangents.map((row) => violationOf(row, outside)), tangents.length)).toBeGreaterThan(0);
    const inside = point(1);
    expect(Math.max(...tangents.map((row) => violationOf(row, inside)))).toBeLessThan(1e-9);
    expect(cones.tangentsAt(inside, 1e-6)).toEqual([]);
  }
});

test.each([
  ["a plain cone whose head is 0", [[0, [1, 0, 0], 0]], [0, 0]],
  ["a rotated cone with one head at 0", [[0, [1, -1, 0], 0]], [Infinity, 0]],
])("%s becomes bounds, and one with room stays", (_, rows, tailUpper) => {
  const problem = { ...freeColumns(3, rows), cones: [[0, 1, 2]] };
  const reduced = withoutCollapsedCones(problem);
  expect([reduced.cones, [...reduced.columnUpper.slice(1)], reduced.columnLower[0]]).toEqual([[], tailUpper, 0]);
  expect(withoutCollapsedCones({ ...problem, rowUpper: Float64Array.of(1e-9) }).cones).toEqual(problem.cones);
});

/**
 * The first head is 1. Over a plain cone, c·w is least at -|c|. Over a rotated one, b v + c·w is least at -|c|² / 2b. Either
 * way the first head's reduced cost is minus that optimum, and the other reduced costs are the costs.
 */
test.each([
  ["plain", 1],
  ["plain", 4],
  ["rotated", 1],
  ["rotated", 4],
])("the first tangents of a %s cone with a tail of %d give the linear problem the cone's optimum", (kind, length) => {
  const random = uniform(2020);
  for (let run = 0; run < 10; run++) {
    const c = Array.from({ length }, () => 4 * random() - 2);
    const b = 10 ** (2 * random() - 1);
    const [costs, optimum] =
      kind === "plain" ? [c, -Math.hypot(...c)] : [[b, ...c], -(Math.hypot(...c) ** 2) / (2 * b)];
    const given = {
      ...freeColumns(1 + costs.length, [[1, [1, ...costs.map(() => 0)], 1]]),
      objective: Float64Array.of(0, ...costs),
      [kind === "plain" ? "cones" : "rotatedCones"]: [[0, ...costs.map((_, k) => k + 1)]],
    };
    const { status, objective } = solveConic(new LiftedCones(given, Float64Array.of(-optimum, ...costs)).problem);
    expect([status, objective]).toEqual(["optimal", expect.closeTo(optimum, 6)]);
  }
});
