import { expect, test } from "vitest";
import { aspiration } from "../../../../solver/integer/heuristics/aspiration.js";
import { conflictSearch } from "../../../../solver/integer/heuristics/conflict-search.js";
import { dive } from "../../../../solver/integer/heuristics/diving.js";
import { Heuristics } from "../../../../solver/integer/heuristics/heuristics.js";
import { rinsOrRens } from "../../../../solver/integer/heuristics/rins-rens.js";
import { roundAndPropagate } from "../../../../solver/integer/heuristics/rounding.js";
import { drain } from "../../../../solver/work/drivers.js";
import { solve } from "../../../../src/index.js";
import { isUsable } from "../../../../src/solve/checker/check.js";
import { dot } from "../../../support/models.js";
import {
  binaryModel,
  facilityLocation,
  multipleKnapsack,
  satisfiability,
  searchAtRoot,
  setCover,
  solvedRoot,
  teachingDays,
} from "../support.js";

const MODELS = [multipleKnapsack(1), setCover(1), facilityLocation(1)].map((model) => [model, solve(model).objective]);
const isSolution = (model, x) =>
  isUsable(model, x) && model.integers.every((j) => Math.abs(x[j] - Math.round(x[j])) < 1e-6);

test.each([
  ["rounding", (search) => roundAndPropagate(search), MODELS.slice(0, 2)],
  ...["vector length", "pseudocost", "guided", "fractional"].map((rule, turn) => [
    `${rule} diving`,
    (search) => dive(search, turn, Infinity),
  ]),
])("%s finds a solution within half of the optimum from the root", (_, heuristic, models = MODELS) => {
  for (const [model, optimum] of models) {
    const { search, offers } = searchAtRoot(model);
    drain(heuristic(search));
    expect(offers.map((x) => isSolution(model, x))).toEqual([true]);
    expect(dot(model.objective, offers[0]) - optimum).toBeLessThan(0.5 * Math.abs(optimum));
  }
});

test("a dive turns back from a rounding that fails", () => {
  // Of 2 a + 2 b + 2 c + 3 d = 3, the relaxation takes a = 1 and b = 0.5. The only solution has none of the cheap three.
  const model = binaryModel([1, 2, 3, 20], [[3, [2, 2, 2, 3], 3]]);
  const { search, offers } = searchAtRoot(model);
  drain(dive(search, 3, Infinity));
  expect(offers.map((x) => [...x].map(Math.abs))).toEqual([[0, 0, 0, 1]]);
});

test("aspiration offers only solutions near the dual bound", () => {
  // Each teacher's load fills whole days, so the relaxation's bound of 5 days is met.
  const model = teachingDays([3, 6, 6]);
  const { search, offers } = searchAtRoot(model);
  search.rootProof = search.proof.copy();
  drain(aspiration()(search, 0, 1e6));
  expect(offers.length).toBeGreaterThan(0);
  for (const x of offers) expect([isSolution(model, x), dot(model.objective, x)]).toEqual([true, 5]);
});

test("RENS frees the fractional variables, and RINS also those where the incumbent differs", () => {
  const tasks = [];
  const { search } = searchAtRoot(MODELS[0][0], function* (task) {
    tasks.push(task);
    yield;
    return { operations: 0 };
  });
  const fractional = search.fractional();
  const other = search.integers.find((j) => !fractional.includes(j));
  search.guide = search.relaxation.x.map((value, j) => (j === other ? 1 - Math.round(value) : Math.round(value)));
  for (const turn of [0, 1]) drain(rinsOrRens(search, turn, Infinity));
  const free = tasks.map(({ problem }) =>
    search.integers.filter((j) => problem.columnLower[j] < problem.columnUpper[j]),
  );
  expect(free).toEqual([fractional, [...fractional, other].sort((a, b) => a - b)]);
});

test("a round at the root runs the heuristics, and leaves the root as it was", () => {
  let subproblems = 0;
  const { search, offers } = searchAtRoot(MODELS[0][0], function* () {
    subproblems++;
    yield;
    return { operations: 0 };
  });
  const before = search.relaxation.x.slice();
  drain(new Heuristics(search).run("all"));
  expect([offers.length, subproblems, search.domain.level, search.relaxation.x]).toEqual([2, 1, 0, before]);
});

test("conflict-driven search settles random 3-SAT either way", () => {
  const outcomes = [1, 2, 3, 4, 5, 6].map((seed) => {
    const model = satisfiability(seed);
    const { search, offers } = searchAtRoot(model);
    drain(conflictSearch(search, search.relaxation.x.slice(), 1e7));
    return search.domain.isExhausted ? "infeasible" : offers.length > 0 && isSolution(model, offers[0]) && "feasible";
  });
  expect(new Set(outcomes)).toEqual(new Set(["feasible", "infeasible"]));
});

/** A knapsack's heuristics, where each sub-MIP takes 1e7 operations and, if `succeeds`, improves the incumbent. */
function schedule(changes, succeeds = false) {
  const tasks = [];
  const search = solvedRoot(MODELS[0][0], changes, function* (task) {
    tasks.push(task);
    yield;
    if (succeeds) task.shared.objective--;
    return { operations: 1e7 };
  });
  return { search, tasks, heuristics: new Heuristics(search) };
}

test.each([
  ["quick", 0, true, 0],
  ["slow", 0, false, 1],
  ["all", 1, true, 0],
])(
  "a round of %s heuristics at depth %d has a rounded solution: %s, and %d sub-MIPs",
  (which, depth, rounds, subproblems) => {
    const { search, tasks, heuristics } = schedule({ depth });
    drain(heuristics.run(which));
    expect([search.shared.objective < Infinity, tasks.length]).toEqual([rounds, subproblems]);
  },
);

test("a heuristic earns its turns by the search's work, and more of them by finding solutions", () => {
  const [futile, fruitful] = [false, true].map((succeeds) => {
    const { search, tasks, heuristics } = schedule({}, succeeds);
    for (let round = 0; round < 20; round++) {
      drain(heuristics.run());
      search.otherOperations += 3e7;
    }
    return tasks.length;
  });
  expect([futile > 1, futile < 10, fruitful > 2 * futile], `${futile} and ${fruitful} turns`).toEqual([
    true,
    true,
    true,
  ]);
});

test("the search by learning waits for its share of the work, which is smaller with an incumbent and none in a sub-MIP", () => {
  const runs = (operations, changes) => {
    const search = solvedRoot(binaryModel([1, 1], [[1, [2, 2], Infinity]]), changes);
    search.otherOperations = operations;
    return drain(new Heuristics(search).runLearning());
  };
  const withIncumbent = { shared: { objective: 2, cutoff: 1.5 } };
  expect([runs(0), runs(1e7), runs(1e7, withIncumbent), runs(1e9, withIncumbent), runs(1e9, { depth: 1 })]).toEqual([
    false,
    true,
    false,
    true,
    false,
  ]);
});
