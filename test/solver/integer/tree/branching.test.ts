import { expect, test } from "vitest";
import { lowerSide, upperSide } from "../../../../solver/integer/propagation/sides.js";
import { Branching, branchesAt } from "../../../../solver/integer/tree/branching.js";
import { drain } from "../../../../solver/work/drivers.js";
import { binaryModel, halves, multipleKnapsack, rounded, searchAtRoot, solvedRoot } from "../support.js";

const GAINS = [
  [1, 1],
  [0.1, 9],
  [3, 4],
  [2, 2],
];
const choose = (search, branching = new Branching(search)) => drain(branching.choose(search.fractional()));
const up = (j) => ({ side: lowerSide(j), value: 1, isForced: false });
const observations = (search) => search.pseudocosts.counts.reduce((sum, count) => sum + count);

function observe(search, j, gain, count) {
  for (const side of [lowerSide(j), upperSide(j)])
    for (let n = 0; n < count; n++) search.pseudocosts.noteGain(side, gain);
}

test.each([
  [2.5, 2],
  [-2.5, -3],
  [4, 4],
])("the branches at %d part the integers after %d", (value, last) => {
  expect(branchesAt(3, value)).toEqual([
    { side: upperSide(3), value: -last },
    { side: lowerSide(3), value: last + 1 },
  ]);
});

test("strong branching picks the largest product of gains, and goes up first", () => {
  expect(choose(solvedRoot(halves(GAINS)))).toEqual(up(2));
});

test("the first trials are not favoured for having met a smaller mean gain", () => {
  const gains = Array.from({ length: 10 }, (_, j) => [j % 2 ? j : 0.1, 1]);
  expect(choose(solvedRoot(halves(gains)))).toEqual(up(9));
});

test("each trial records its gain over the node's bound for each unit moved", () => {
  // The first row, shifted, leaves its binary at 0.25. The constant moves the bound and no gain.
  const model = {
    ...halves([
      [1, 2],
      [3, 4],
    ]),
    constant: 100,
  };
  model.rowLower[0] = model.rowUpper[0] = 0.25;
  const search = solvedRoot(model);
  choose(search);
  const sides = [upperSide(0), lowerSide(0), upperSide(1), lowerSide(1)];
  expect(rounded(sides.map((side) => search.pseudocosts.cost(side)))).toEqual([2, 4, 6, 8]);
});

test.each([
  ["down", [1, 50], { side: upperSide(0), value: 0, isForced: true }],
  ["up", [50, 1], { side: lowerSide(0), value: 1, isForced: true }],
])("the branch %s is forced if the other passes the cutoff", (_, gains, choice) => {
  const search = solvedRoot(halves([gains, [1, 1]]));
  search.shared.cutoff = 10;
  expect(choose(search)).toEqual(choice);
});

test("a branch is forced if only the relaxation shows that the other is infeasible", () => {
  // With x0 = 1, each pair of the last three must sum to 1 or more, and all three to 1.4 or less.
  const pairs = [
    [1, 1, 0],
    [1, 0, 1],
    [0, 1, 1],
  ].map((pair) => [0, [-1, 0, ...pair], Infinity]);
  const rows = [...pairs, [-Infinity, [0, 0, 1, 1, 1], 1.4], [-Infinity, [-1, 2, 0, 0, 0], 1]];
  const search = solvedRoot(binaryModel([-1, -1, 0, 0, 0], rows, 2));
  observe(search, 1, 1, 10);
  expect(choose(search)).toEqual({ side: upperSide(0), value: 0, isForced: true });
});

test("the trials leave the node's bounds, values and basis as they were", () => {
  const search = solvedRoot(multipleKnapsack(1));
  const { domain, relaxation } = search;
  const state = () => [
    domain.level,
    ...[domain.bounds, relaxation.x, relaxation.tableau.basis].map((values) => rounded(values)),
  ];
  const before = state();
  choose(search);
  expect(observations(search)).toBeGreaterThan(2);
  expect(state()).toEqual(before);
  const { pivots } = relaxation;
  drain(search.solveNode());
  expect(relaxation.pivots).toBe(pivots);
});

test("a trial that ends integral is offered as a solution", () => {
  const { search, offers } = searchAtRoot(
    binaryModel(
      [-1, -1.5],
      [
        [-Infinity, [1, 2], 2.5],
        [-Infinity, [2, 1], 2.5],
      ],
    ),
  );
  choose(search);
  expect(offers.map((x) => rounded(x))).toContainEqual([0, 1]);
});

test("reliable pseudocosts are believed without a trial, and those seen once are not", () => {
  const outcomes = [10, 1].map((count) => {
    const search = solvedRoot(halves(GAINS));
    for (const j of GAINS.keys()) observe(search, j, j === 3 ? 50 : 1, count);
    const before = observations(search);
    return [choose(search), observations(search) > before];
  });
  expect(outcomes).toEqual([
    [up(3), false],
    [up(2), true],
  ]);
});

test("of equal pseudocosts, the variable with a part in conflicts is chosen", () => {
  const search = solvedRoot(halves(GAINS));
  for (const j of GAINS.keys()) observe(search, j, 1, 10);
  search.analysis.scores[1] = search.analysis.totalScore = 1;
  expect(choose(search)).toEqual(up(1));
});

test("a single candidate needs no trial", () => {
  const search = solvedRoot(halves([[1, 2]]));
  expect([choose(search), observations(search)]).toEqual([up(0), 0]);
});

test("the most promising candidate is tried first, and the trials end after a few that are no better", () => {
  const gains = Array.from({ length: 30 }, (_, j) => (j === 29 ? [9, 9] : [1, 1]));
  const search = solvedRoot(halves(gains));
  for (const [j, [gain]] of gains.entries()) observe(search, j, gain, 1);
  const before = observations(search);
  expect(choose(search)).toEqual(up(29));
  expect(observations(search) - before).toBeGreaterThan(4);
  expect(observations(search) - before).toBeLessThan(30);
});

test("the trials go on while every other candidate is the best so far", () => {
  const search = solvedRoot(halves(Array.from({ length: 20 }, (_, j) => [j % 2 ? j : 0.1, 1])));
  // Scores are set against the mean pseudocost, which these observations of a continuous column hold steady.
  observe(search, 20, 1, 1000);
  expect(choose(search)).toEqual(up(19));
});

test("trials stop when their allowance is spent, sooner if they gain nothing, and resume as the search works on", () => {
  const trialsWith = (gain) => {
    const search = solvedRoot(
      halves([
        [gain, gain],
        [gain, gain],
        [gain, gain],
      ]),
      { depth: 1, operationLimit: 5e5 },
    );
    search.pseudocosts.isReliable = () => false;
    const branching = new Branching(search);
    const fractional = search.fractional();
    const tries = () => {
      const before = observations(search);
      drain(branching.choose(fractional));
      return observations(search) > before;
    };
    for (let round = 0; round < 500 && tries(); ) round++;
    const trials = observations(search);
    expect(tries()).toBe(false);
    search.otherOperations += 1e9;
    expect(tries()).toBe(true);
    return trials;
  };
  expect(trialsWith(1)).toBeGreaterThan(2 * trialsWith(1e-6));
});
