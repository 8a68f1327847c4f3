import { expect, test, vi } from "vitest";
import { ConflictAnalysis } from "../../../../solver/integer/propagation/conflict-analysis.js";
import { Domain } from "../../../../solver/integer/propagation/domain.js";
import { columnOf, lowerSide } from "../../../../solver/integer/propagation/sides.js";
import { NONE } from "../../../../solver/sparse/buckets.js";
import { binaryModel, problemOf } from "../support.js";

const COLUMNS = 7;
const atMost = (terms, upper) => [-Infinity, Array.from({ length: COLUMNS }, (_, j) => terms[j] ?? 0), upper];
const implies = (a, b) => atMost({ [a]: 1, [b]: -1 }, 0);

/** Raises the binaries in turn, of which the last must fail, and learns from that. */
function learn(rows, raised, longest = 10) {
  const domain = new Domain(problemOf(binaryModel(new Array(COLUMNS).fill(0), rows)));
  const analysis = new ConflictAnalysis(domain);
  const add = vi.spyOn(domain.conflicts, "add");
  domain.propagate();
  for (const j of raised) {
    domain.decide(lowerSide(j), 1);
    expect(domain.propagate()).toBe(j !== raised.at(-1));
  }
  const level = analysis.learn(domain.failure, longest);
  return { domain, analysis, level, conflicts: add.mock.calls.map(([sides]) => sides.map((side) => columnOf(side))) };
}

/** 2 forces 3, which forces 4 and 5, and those cannot both hold with 0. */
const DIAMOND = [implies(2, 3), implies(3, 4), implies(3, 5), atMost({ 0: 1, 4: 1, 5: 1 }, 2)];

test("the conflict ends at the first unique implication point, and jumps back over a level with no part in it", () => {
  const { domain, level, conflicts } = learn(DIAMOND, [0, 1, 2]);
  expect([conflicts, level]).toEqual([[[3, 0]], 1]);
  domain.backtrack(level);
  expect([domain.propagate(), domain.upper(3), domain.upper(2)]).toEqual([true, 0, 0]);
});

test("the variables that were blamed gain score, and more in a later conflict", () => {
  const { domain, analysis } = learn(DIAMOND, [0, 1, 2]);
  expect(Array.from(analysis.scores, Math.sign)).toEqual([1, 0, 0, 1, 1, 1, 0]);
  const first = analysis.scores[0];
  analysis.learn(domain.failure, 10);
  expect(analysis.scores[0]).toBeGreaterThan(2 * first);
  expect(analysis.totalScore).toBeCloseTo(4 * analysis.scores[0], 9);
});

test("a conflict of one bound tightens the root", () => {
  const { domain, level, conflicts } = learn([...DIAMOND.slice(0, 3), atMost({ 4: 1, 5: 1 }, 1)], [1, 2]);
  domain.backtrack(0);
  domain.propagate();
  expect([conflicts, level, domain.rootUpper(3)]).toEqual([[], 0, 0]);
});

test("a slight change is not blamed if the row is broken without it", () => {
  const rows = [...DIAMOND.slice(0, 3), atMost({ 0: 5, 1: 1, 4: 5, 5: 5 }, 12)];
  expect(learn(rows, [0, 1, 2]).conflicts).toEqual([[3, 0]]);
});

test("changes of an earlier level are replaced by their cause if that shortens the conflict", () => {
  const rows = [...DIAMOND.slice(0, 3), implies(0, 1), implies(0, 6), atMost({ 1: 1, 6: 1, 4: 1, 5: 1 }, 3)];
  expect(learn(rows, [0, 2]).conflicts).toEqual([[3, 0]]);
});

test("a conflict that is too long is not learnt", () => {
  expect(learn(DIAMOND, [0, 1, 2], 1)).toMatchObject({ level: NONE, conflicts: [] });
});
