import { expect, test } from "vitest";
import { upperSide } from "../../../../solver/integer/propagation/sides.js";
import { Snapshot } from "../../../../solver/integer/search/snapshot.js";
import { drain } from "../../../../solver/work/drivers.js";
import { binaryModel, multipleKnapsack, rounded, solvedRoot } from "../support.js";

/** The optimum is (1, 0.5). */
const SMALL = binaryModel([-300, -2], [[-Infinity, [200, 200], 300]]);
const cutOn = (j, upper) => ({ columns: [j], values: [1000], upper: 1000 * upper });

function pivotsToSolve(search) {
  const { pivots } = search.relaxation;
  expect(drain(search.solveNode())).toBe("solved");
  return search.relaxation.pivots - pivots;
}

/** Moves the basis away from the root's, and takes the bounds back. */
function wander(search) {
  for (const j of search.fractional()) search.domain.decide(upperSide(j), 0);
  expect(pivotsToSolve(search)).toBeGreaterThan(0);
  search.domain.backtrack(0);
}

test("values, reduced costs and the objective are in the problem's own units", () => {
  const { relaxation } = solvedRoot({ ...SMALL, constant: 5 });
  expect(rounded(relaxation.allValues())).toEqual([1, 0.5, 300]);
  expect(rounded(relaxation.reducedCosts())).toEqual([-298, 0, -0.01]);
  expect(relaxation.objective).toBeCloseTo(-296, 6);
});

test("a cut goes when it has been slack for the given number of rounds in a row", () => {
  const search = solvedRoot(SMALL);
  const { relaxation, domain } = search;
  const [binding, slack] = [cutOn(1, 0.25), cutOn(0, 2)];
  const round = (found = []) => {
    drain(relaxation.addCuts(found, 2));
    drain(search.solveNode());
    return relaxation.cuts;
  };
  expect([round([binding, slack]), round(), round()]).toEqual([[binding, slack], [binding, slack], [binding]]);
  // Each time that the cut binds again, its age starts afresh.
  for (let n = 0; n < 3; n++) {
    domain.decide(upperSide(1), 0);
    drain(
      relaxation.setBasis(
        Int8Array.from(relaxation.tableau.basis, (status, j) => (j === 1 ? -1 : j === 3 ? 0 : status)),
      ),
    );
    drain(search.solveNode());
    expect(relaxation.isSlack(0)).toBe(true);
    domain.backtrack(0);
    expect([round(), round()]).toEqual([[binding], [binding]]);
  }
});

test("a change of cuts keeps the basis with its weights, and the counts of work", () => {
  const search = solvedRoot(multipleKnapsack(1));
  const { relaxation } = search;
  const [j] = search.fractional();
  const binding = cutOn(j, relaxation.x[j] / 2);
  drain(relaxation.setCuts([binding]));
  expect(pivotsToSolve(search)).toBeGreaterThan(0);
  const { pivots, operations, warmStart } = relaxation;
  drain(relaxation.setCuts([cutOn(0, 2), binding]));
  expect([pivotsToSolve(search), relaxation.isSlack(0), relaxation.isSlack(1)]).toEqual([0, true, false]);
  expect(relaxation.warmStart.weights.subarray(0, -1)).toEqual(warmStart.weights);
  expect([relaxation.pivots, relaxation.operations > operations]).toEqual([pivots, true]);
});

test.each([false, true])("a warm start brings back the basis and its weights (other cuts since: %s)", (changesCuts) => {
  const search = solvedRoot(multipleKnapsack(1));
  const { relaxation } = search;
  const { warmStart } = relaxation;
  if (changesCuts) drain(relaxation.setCuts([cutOn(0, 2)]));
  wander(search);
  relaxation.takeBounds();
  relaxation.simplex.dual.pricing.weights.fill(123);
  drain(relaxation.startFrom(warmStart));
  expect(relaxation.warmStart).toEqual(warmStart);
  expect(pivotsToSolve(search)).toBe(0);
});

test("a snapshot takes pivots back with no new factor", () => {
  const search = solvedRoot(multipleKnapsack(1));
  const { relaxation } = search;
  const snapshot = new Snapshot(relaxation);
  snapshot.take();
  const state = () => [relaxation.readValues().slice(), relaxation.warmStart, relaxation.tableau.factorisations];
  const before = state();
  wander(search);
  drain(snapshot.restore());
  expect(state()).toEqual(before);
  expect(pivotsToSolve(search)).toBe(0);
});

test("a snapshot outlasts a new factor and other cuts", () => {
  const search = solvedRoot(multipleKnapsack(1));
  const { relaxation } = search;
  const snapshot = new Snapshot(relaxation);
  snapshot.take();
  const x = rounded(relaxation.x);
  wander(search);
  drain(relaxation.tableau.refactor());
  drain(relaxation.setCuts([cutOn(0, 2)]));
  drain(snapshot.restore());
  expect([pivotsToSolve(search), relaxation.cuts, rounded(relaxation.x)]).toEqual([0, [], x]);
});

test("the dual simplex method stops at the cutoff and at its limit of pivots", () => {
  const outcomeOf = (room, pivots) => {
    const search = solvedRoot({ ...multipleKnapsack(1), constant: 1e4 });
    for (const j of search.fractional()) search.domain.decide(upperSide(j), 0);
    return drain(search.relaxation.reoptimize(search.proof.bound + room, pivots));
  };
  expect([outcomeOf(1e3, 100), outcomeOf(1e-3, 100), outcomeOf(1e3, 1)]).toEqual(["optimal", "cutoff", "limit"]);
});
