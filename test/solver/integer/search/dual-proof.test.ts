import { expect, test } from "vitest";
import { lowerSide, upperSide } from "../../../../solver/integer/propagation/sides.js";
import { fixByReducedCosts } from "../../../../solver/integer/search/dual-proof.js";
import { drain } from "../../../../solver/work/drivers.js";
import { denseModel } from "../../../support/models.js";
import { binaryModel, rounded, solvedRoot } from "../support.js";

/** The optimum is (10, 1.5, 0, 0) with objective -53. The row's dual is -2, and the reduced costs are (-3, 0, 4, 5). */
const MODEL = {
  ...denseModel({
    costs: [-5, -2, 2, 3],
    rows: [[-Infinity, [1, 1, 1, 1], 11.5]],
    bounds: [
      [0, 10],
      [0, 10],
      [0, 10],
      [0, 10],
    ],
  }),
  integers: [0, 1, 2],
};

function fixings(proof, domain, cutoff) {
  const found = [];
  fixByReducedCosts(proof, domain, cutoff, (side, value) => found.push([side, value + 0]));
  return found;
}

test("the proof holds the reduced costs, and its bound is the optimum less round-off", () => {
  const { sides, sizes, bound } = solvedRoot({ ...MODEL, constant: 7 }).proof.copy();
  expect([[...sides], rounded(sizes)]).toEqual([
    [upperSide(0), lowerSide(2), lowerSide(3)],
    [3, 4, 5],
  ]);
  expect(bound).toBeLessThan(-46);
  expect(bound).toBeCloseTo(-46, 9);
});

test("the duals prune exactly when the bound is past the cutoff", () => {
  const { proof } = solvedRoot(MODEL);
  expect([proof.fromDuals(-53.001), proof.fromDuals(-53)]).toEqual([true, false]);
  // As a constraint: -3 x0 + 4 x2 + 5 x3 ≤ cutoff + 2 · 11.5.
  expect(proof.rhs).toBeCloseTo(-30, 9);
});

test.each([
  [
    2,
    [
      [lowerSide(0), 10],
      [upperSide(2), 0],
    ],
  ],
  [
    7.9,
    [
      [lowerSide(0), 8],
      [upperSide(2), -1],
    ],
  ],
  [
    8 - 1e-9,
    [
      [lowerSide(0), 8],
      [upperSide(2), -2],
    ],
  ],
  [35, [[upperSide(2), -8]]],
  [Infinity, []],
  [-1, []],
])("with a room of %d, an integer may move by the room over its reduced cost", (room, expected) => {
  const { proof, domain } = solvedRoot(MODEL);
  expect(fixings(proof, domain, -53 + room)).toEqual(expected);
});

test("a copy of the root's proof fixes from the root's bounds, wherever the search now is", () => {
  const { proof, domain } = solvedRoot(MODEL);
  const copy = proof.copy();
  domain.decide(upperSide(0), -3);
  domain.decide(upperSide(2), 0);
  expect(fixings(copy, domain, -46)).toEqual([
    [lowerSide(0), 8],
    [upperSide(2), -1],
  ]);
});

test("a better cutoff makes the root's proof fix more", () => {
  const search = solvedRoot(MODEL);
  search.rootProof = search.proof.copy();
  search.shared.cutoff = -46;
  search.propagate();
  expect([search.domain.rootLower(0), search.domain.rootUpper(2)]).toEqual([8, 1]);
});

test("a Farkas certificate prunes a node that propagation cannot, and is learnt from", () => {
  const pairs = [
    [1, 1, 0],
    [1, 0, 1],
    [0, 1, 1],
  ].map((pair) => [0, [-1, ...pair], Infinity]);
  const search = solvedRoot(binaryModel([-1, 0, 0, 0], [...pairs, [-Infinity, [0, 1, 1, 1], 1.4]], 1));
  search.domain.decide(lowerSide(0), 1);
  expect([search.propagate(), drain(search.solveNode())]).toEqual([true, "pruned"]);
  search.domain.backtrack(0);
  search.propagate();
  expect(search.domain.rootUpper(0)).toBe(0);
});
