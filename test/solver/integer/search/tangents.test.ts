import { expect, test } from "vitest";
import { lowerSide } from "../../../../solver/integer/propagation/sides.js";
import { addTangents } from "../../../../solver/integer/search/tangents.js";
import { drain } from "../../../../solver/work/drivers.js";
import { denseModel } from "../../../support/models.js";
import { searchAtRoot } from "../support.js";

/**
 * Maximises 3 x + 4 y over the unit disc, which the relaxation at first knows only as a square. Three binaries cover the sides
 * of a triangle, so each is ½ if it is not `isIntegral`. The last binary is there to branch on.
 */
function afterTangents({ isRoot, isIntegral }) {
  const sides = [0, 1, 2].map((k) => [1, [0, 0, ...[0, 1, 2].map((j) => +(j !== k)), 0], Infinity]);
  const model = denseModel({
    costs: [-3, -4, 1, 1, 1, 1],
    rows: isIntegral ? sides.slice(0, 1) : sides,
    bounds: [[-1, 1], [-1, 1], ...new Array(4).fill([0, 1])],
  });
  const { search } = searchAtRoot({ ...model, integers: [2, 3, 4, 5] });
  if (!isRoot) {
    search.domain.decide(lowerSide(5), 1);
    search.propagate();
    drain(search.solveNode());
  }
  let rounds = 0;
  search.task.tangentsAt = ([x, y], tolerance) => {
    const radius = Math.hypot(x, y);
    if (radius <= 1 + tolerance) return [];
    rounds++;
    return [{ columns: [0, 1], values: [x / radius, y / radius], upper: 1 }];
  };
  expect([drain(addTangents(search)), search.fractional().length]).toEqual(["solved", isIntegral ? 0 : 3]);
  const [x, y] = search.relaxation.x;
  return { rounds, violation: Math.hypot(x, y) - 1 };
}

test.each([true, false])("an integral solution gets tangents until it is in the cone (at the root: %s)", (isRoot) => {
  expect(afterTangents({ isRoot, isIntegral: true }).violation).toBeLessThan(1e-7);
});

test("a fractional root gets tangents until it is near the cone, and no nearer", () => {
  const { violation } = afterTangents({ isRoot: true, isIntegral: false });
  expect(violation).toBeLessThan(1e-4);
  expect(violation).toBeGreaterThan(1e-6);
});

test("any other fractional node gets one round", () => {
  expect(afterTangents({ isRoot: false, isIntegral: false }).rounds).toBe(1);
});
