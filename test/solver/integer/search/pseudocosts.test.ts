import { expect, test } from "vitest";
import { lowerSide, upperSide } from "../../../../solver/integer/propagation/sides.js";
import { Pseudocosts } from "../../../../solver/integer/search/pseudocosts.js";

function withGains(...gains) {
  const pseudocosts = new Pseudocosts(3);
  for (const [side, gain] of gains) pseudocosts.noteGain(side, gain);
  return pseudocosts;
}

test("a pseudocost is the mean gain of its side, or of all sides if it has none", () => {
  const pseudocosts = withGains([lowerSide(0), 2], [lowerSide(0), 4], [upperSide(0), 9]);
  expect([lowerSide(0), upperSide(0), lowerSide(1)].map((side) => pseudocosts.cost(side))).toEqual([3, 9, 5]);
  expect(Math.abs(withGains().cost(0))).toBe(0);
});

test("a loss counts as no gain, and a gain that is not finite does not count", () => {
  const pseudocosts = withGains([0, 6], [0, -4], [0, Infinity], [0, Number.NaN]);
  expect([pseudocosts.cost(0), pseudocosts.meanCost]).toEqual([3, 3]);
});

test("a variable is reliable once both branches have gained or failed often enough", () => {
  const pseudocosts = withGains([lowerSide(1), 1], [lowerSide(1), 1], [upperSide(1), 1]);
  pseudocosts.noteTrial(upperSide(1), 0, false);
  expect(pseudocosts.isReliable(1, 2)).toBe(false);
  pseudocosts.noteTrial(upperSide(1), 0, true);
  expect([pseudocosts.isReliable(1, 2), pseudocosts.isReliable(1, 3)]).toEqual([true, false]);
});

test("a smaller problem inherits each side's cost as one observation", () => {
  const parent = withGains([upperSide(2), 2], [upperSide(2), 4], [lowerSide(0), 7], [lowerSide(1), 100]);
  const heir = parent.inheritedBy(Int32Array.of(2, 0));
  expect([...heir.counts]).toEqual([0, 1, 1, 0]);
  expect([heir.cost(upperSide(0)), heir.cost(lowerSide(1))]).toEqual([3, 7]);
});

test("the score prefers balanced gains, and a branch that gains nothing does not hide the other", () => {
  const pseudocosts = withGains([0, 1]);
  expect(pseudocosts.score(0, 2, 2, 0)).toBeGreaterThan(pseudocosts.score(0, 0.2, 9, 0));
  expect(pseudocosts.score(0, 0, 9, 0)).toBeGreaterThan(pseudocosts.score(0, 0, 2, 0));
});

test("the score does not depend on the objective's unit", () => {
  expect(withGains([0, 1e-6]).score(0, 2e-6, 3e-6, 1)).toBeCloseTo(withGains([0, 1]).score(0, 2, 3, 1), 9);
});

test.each([
  ["failures", 1, true],
  ["inferences", 20, false],
])("%s break ties, below conflicts, which are below gains", (_, inferences, hasFailed) => {
  const pseudocosts = withGains([0, 1]);
  for (const side of [lowerSide(0), upperSide(0)]) pseudocosts.noteTrial(side, 1, false);
  for (const side of [lowerSide(1), upperSide(1)]) pseudocosts.noteTrial(side, inferences, hasFailed);
  expect(pseudocosts.score(1, 1, 1, 0)).toBeGreaterThan(pseudocosts.score(0, 1, 1, 0));
  expect(pseudocosts.score(0, 1, 1, 1)).toBeGreaterThan(pseudocosts.score(1, 1, 1, 0));
  expect(pseudocosts.score(1, 2, 1, 0)).toBeGreaterThan(pseudocosts.score(0, 1, 1, 100));
});
