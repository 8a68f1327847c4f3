/** Work is counted without a clock, so it can be tested. The ceilings leave half as much again as the search takes, or more. */

import { expect, test } from "vitest";
import { lowerSide } from "../../../solver/integer/propagation/sides.js";
import { cutRoot } from "../../../solver/integer/root.js";
import { drain } from "../../../solver/work/drivers.js";
import { solve } from "../../../src/index.js";
import { solveWithoutHeadStart } from "../../support/integers.js";
import { binaryModel, facilityLocation, multipleKnapsack, satisfiability, searchAtRoot, setCover } from "./support.js";

const SEEDS = [1, 2, 3, 4];

test.each([
  ["multiple knapsack", multipleKnapsack, 8000, 28_000],
  ["set cover", setCover, 50, 17_000],
  ["facility location", facilityLocation, 80, 4000],
  ["3-SAT", satisfiability, 10, 3000],
])("%s takes few nodes and pivots", (_, family, nodes, pivots) => {
  const results = SEEDS.map((seed) => solveWithoutHeadStart(family(seed)));
  const total = (field) => results.reduce((sum, result) => sum + result[field], 0);
  expect(total("nodes")).toBeLessThan(nodes);
  expect(total("iterations")).toBeLessThan(pivots);
});

test.each([
  ["multiple knapsack", multipleKnapsack, 0.17],
  ["facility location", facilityLocation, 0.7],
])("cuts at the root close much of the gap of %s", (_, family, share) => {
  const closed = SEEDS.map((seed) => {
    const { search } = searchAtRoot(family(seed));
    const before = search.proof.bound;
    drain(cutRoot(search));
    return (search.proof.bound - before) / (solve(family(seed)).objective - before);
  });
  expect(closed.reduce((sum, each) => sum + each) / SEEDS.length).toBeGreaterThan(share);
});

test("the nodes of the tree learn from their failures", () => {
  const { search } = searchAtRoot(
    binaryModel(
      [0, 0, 0],
      [
        [-Infinity, [1, 1, 1], 2],
        [-Infinity, [1, 1, -1], 1],
      ],
    ),
  );
  const { domain } = search;
  const raises = (j) => {
    domain.decide(lowerSide(j), 1);
    return search.propagate();
  };
  expect([raises(0), domain.upper(1), raises(1)]).toEqual([true, 1, false]);
  domain.backtrack(0);
  expect([search.propagate(), raises(0), domain.upper(1)]).toEqual([true, true, 0]);
});
