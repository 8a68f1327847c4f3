import { afterEach, expect, test, vi } from "vitest";
import { Incumbent } from "../../../solver/integer/incumbent.js";
import { outerApproximation } from "../../../solver/integer/outer-approximation.js";
import { Search } from "../../../solver/integer/search/search.js";
import { drain } from "../../../solver/work/drivers.js";
import { denseModel, dot } from "../../support/models.js";
import { problemOf, rounded, sharedState } from "./support.js";

afterEach(() => vi.restoreAllMocks());

/** Minimises Σ (x - target)². The first four variables are integers, and all five sum to `sum` or less. */
function run(sum) {
  const targets = [1.3, 2.6, 0.4, 3.8, 2.5];
  const places = Int32Array.from(targets.keys());
  const model = denseModel({
    costs: targets.map((target) => -2 * target),
    rows: [[-Infinity, [1, 1, 1, 1, 1], sum]],
    constant: dot(targets, targets),
  });
  const quadratic = [{ row: -1, first: places, second: places, values: new Float64Array(5).fill(1) }];
  const problem = { ...problemOf({ ...model, integers: [0, 1, 2, 3] }), quadratic };
  const incumbent = new Incumbent(problem, sharedState({ gap: 1e-6 }), {});
  const [offer, solveNode] = [vi.spyOn(incumbent, "offer"), vi.spyOn(Search.prototype, "solveNode")];
  const result = drain(outerApproximation(problem, incumbent, Infinity));
  return { result, incumbent, offers: offer.mock.calls, search: solveNode.mock.contexts[0] };
}

test("each assignment of the integers has its continuous problem solved, and only once", () => {
  const { result, incumbent, offers } = run(9);
  // The integers 1, 2, 0, 4 leave 2 for the last: 0.09 + 0.36 + 0.16 + 0.04 + 0.25.
  expect([result.isComplete, rounded([incumbent.shared.objective])]).toEqual([true, [0.9]]);
  expect(offers.every(([, isLeaf]) => isLeaf)).toBe(true);
  expect(new Set(offers.map(([x]) => x.subarray(0, 4).map(Math.round).join())).size).toBe(offers.length);
});

test("an infeasible relaxation needs no search", () => {
  expect(run(-1)).toMatchObject({ result: { droppedBound: Infinity, isComplete: true }, search: undefined });
});
