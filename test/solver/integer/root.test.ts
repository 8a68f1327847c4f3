import { afterEach, expect, test, vi } from "vitest";
import { Separator } from "../../../solver/integer/cuts/separate.js";
import { cutRoot } from "../../../solver/integer/root.js";
import { drain } from "../../../solver/work/drivers.js";
import { solve } from "../../../src/index.js";
import { denseModel } from "../../support/models.js";
import { binaryModel, facilityLocation, solvedRoot } from "./support.js";

afterEach(() => vi.restoreAllMocks());

/** Maximises x0 ≤ 0.9, where round k cuts at x0 ≤ `upperAt(k)`, or finds nothing if that is undefined. */
function cutWith(upperAt, changes, constant = 0) {
  const model = binaryModel(
    [-1, 0, 0],
    [
      [-Infinity, [1, -1, 0], 0],
      [-Infinity, [1, 0, -1], 0],
      [-Infinity, [0, 1, 1], 1.8],
    ],
    1,
  );
  const search = solvedRoot({ ...model, constant }, changes);
  let [rounds, mostCuts] = [0, 0];
  vi.spyOn(Separator.prototype, "separate").mockImplementation(function* () {
    yield;
    mostCuts = Math.max(mostCuts, search.relaxation.cuts.length);
    const upper = upperAt(++rounds);
    return upper === undefined ? [] : [{ columns: [0], values: [1], upper }];
  });
  expect(drain(cutRoot(search))).toBe("solved");
  return { rounds, mostCuts, search, kept: search.relaxation.cuts.map(({ upper }) => upper) };
}

const steady = (round) => 0.9 - round / 1000;

test("cutting goes on while it gains, and stops a few rounds after it stalls", () => {
  const { rounds } = cutWith((round) => 0.9 - Math.min(round, 10) / 100 - round * 1e-6);
  expect(rounds).toBeGreaterThan(11);
  expect(rounds).toBeLessThan(20);
});

test("idle rounds count only in a row", () => {
  expect(cutWith((round) => 0.9 - Math.min(Math.ceil(round / 2), 10) / 100).rounds).toBeGreaterThan(19);
});

test("a round that finds nothing is the last", () => {
  expect(cutWith((round) => (round < 3 ? steady(round) : undefined)).rounds).toBe(3);
});

test("cutting stops when the relaxation is integral", () => {
  expect(cutWith(() => 0).rounds).toBe(1);
});

test("a sub-MIP gets few rounds and reports no bound, and a search short of operations gets none", () => {
  const { rounds, search } = cutWith(steady, { depth: 1 });
  expect([rounds > 0, rounds < 6, search.shared.bound]).toEqual([true, true, -Infinity]);
  expect(cutWith(steady, { operationLimit: 1e5 }).rounds).toBeLessThan(6);
});

test("slack cuts age out during the rounds, and only those that bind are kept at the end", () => {
  const { rounds, mostCuts, kept } = cutWith((round) => (round <= 15 ? steady(round) : undefined));
  expect([rounds, kept]).toEqual([16, [steady(15)]]);
  expect(mostCuts).toBeLessThan(8);
});

test("cuts that bind but have hardly raised the bound are all dropped", () => {
  expect(cutWith(() => 0.5, {}, 1e12).kept).toEqual([]);
});

test("a round fixes integers by their reduced costs", () => {
  // The bound is -53, and x2 has a reduced cost of 4.
  const model = denseModel({
    costs: [-5, -2, 2],
    rows: [[-Infinity, [1, 1, 1], 11.5]],
    bounds: new Array(3).fill([0, 10]),
  });
  const search = solvedRoot({ ...model, integers: [0, 1, 2] }, { shared: { cutoff: -46 } });
  drain(cutRoot(search));
  expect(search.domain.rootUpper(2)).toBe(1);
});

test("the real cuts close much of a facility location's gap, and the bound is reported", () => {
  const model = facilityLocation(1, 5, 7);
  const search = solvedRoot(model);
  const first = search.proof.bound;
  drain(cutRoot(search));
  const { objective } = solve(model);
  expect((search.proof.bound - first) / (objective - first)).toBeGreaterThan(0.7);
  expect(search.shared.bound).toBeGreaterThan(first);
});
