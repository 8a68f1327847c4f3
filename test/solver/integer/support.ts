/** Seeded MILPs of the classic families, and a search stopped at its solved root. */

import { Incumbent } from "../../../solver/integer/incumbent.js";
import { solveRoot } from "../../../solver/integer/root.js";
import { Search } from "../../../solver/integer/search/search.js";
import { drain } from "../../../solver/work/drivers.js";
import { integerMask } from "../../../src/model/model.js";
import { denseModel } from "../../support/models.js";
import { uniform } from "../support.js";

const times = (length, make) => Array.from({ length }, (_, k) => make(k));

/** The first `binaries` columns are 0 or 1. */
export function binaryModel(costs, rows, binaries = costs.length) {
  const bounds = times(binaries, () => [0, 1]);
  return { ...denseModel({ costs, rows, bounds }), integers: [...bounds.keys()] };
}

export function multipleKnapsack(seed, items = 24, resources = 4) {
  const random = uniform(7919 * seed);
  const weights = times(resources, () => times(items, () => 1 + Math.floor(99 * random())));
  const costs = times(items, (j) => -Math.round(weights.reduce((sum, row) => sum + row[j], 60 * random())));
  return binaryModel(
    costs,
    weights.map((row) => [-Infinity, row, row.reduce((sum, weight) => sum + weight) >> 1]),
  );
}

export function setCover(seed, sets = 80, elements = 120) {
  const random = uniform(7919 * seed);
  const rows = times(elements, (i) => [1, times(sets, (j) => +(j === i % sets || random() < 0.06)), Infinity]);
  return binaryModel(
    times(sets, () => 5 + Math.floor(10 * random())),
    rows,
  );
}

/** Open some sites, each with a capacity and a fixed cost, and send each customer's demand from them. */
export function facilityLocation(seed, sites = 10, customers = 14) {
  const random = uniform(7919 * seed);
  const demands = times(customers, () => 5 + Math.floor(30 * random()));
  const row = (ofSite, ofFlow) => [
    ...times(sites, ofSite),
    ...times(sites * customers, (k) => ofFlow(k % sites, Math.floor(k / sites))),
  ];
  const capacities = times(sites, () => 60 + Math.floor(90 * random()));
  const rows = [
    ...demands.map((demand, c) => [
      demand,
      row(
        () => 0,
        (_, to) => +(to === c),
      ),
      demand,
    ]),
    ...capacities.map((capacity, s) => [
      -Infinity,
      row(
        (k) => (k === s ? -capacity : 0),
        (from) => +(from === s),
      ),
      0,
    ]),
  ];
  return binaryModel(
    row(
      () => 200 + Math.floor(300 * random()),
      () => 1 + 9 * random(),
    ),
    rows,
    sites,
  );
}

/** Random 3-SAT near its threshold. The relaxation is satisfied at one half, so only propagation and learning help. */
export function satisfiability(seed, variables = 90) {
  const random = uniform(7919 * seed);
  const rows = times(Math.round(4.4 * variables), () => {
    const row = times(variables, () => 0);
    while (row.filter(Boolean).length < 3) row[Math.floor(variables * random())] = random() < 0.5 ? 1 : -1;
    return [1 - row.filter((value) => value < 0).length, row, Infinity];
  });
  return binaryModel(
    times(variables, () => 0),
    rows,
  );
}

/**
 * Independent binaries, each of which the relaxation has at one half. Rounding binary k costs `gains[k]`, a pair for down and up.
 * Its row is x - u + d = 0.5, and the columns u and d follow all the binaries.
 */
export function halves(gains) {
  const costs = [...gains.map(() => 0), ...gains.flatMap(([down, up]) => [2 * up, 2 * down])];
  const rows = gains.map((_, k) => [
    0.5,
    [...gains.map((_, j) => +(j === k)), ...gains.flatMap((_, j) => (j === k ? [-1, 1] : [0, 0]))],
    0.5,
  ]);
  return binaryModel(costs, rows, gains.length);
}

export const problemOf = (model) => ({ ...model, isInteger: integerMask(model) });

export const sharedState = (changes) => ({
  objective: Infinity,
  cutoff: Infinity,
  bound: -Infinity,
  nodes: 0,
  pivots: 0,
  gap: 0,
  absoluteGap: 0,
  memoryLimit: Infinity,
  nodeLimit: Infinity,
  ...changes,
});

/** An outermost task, whose solutions go to an incumbent. */
export function taskFor(model, changes = {}) {
  const [problem, shared] = [problemOf(model), sharedState(changes.shared)];
  const incumbent = new Incumbent(problem, shared, {});
  const offer = (x, isLeaf) => incumbent.offer(x, isLeaf);
  return { problem, offer, depth: 0, restarts: 0, operationLimit: Infinity, ...changes, shared };
}

/** A search of that task, with no presolve. */
export function solvedRoot(model, changes, solve) {
  const search = new Search(taskFor(model, changes), solve);
  drain(solveRoot(search));
  return search;
}

/** `offers` collects the points that the search hands in. There is no presolve. */
export function searchAtRoot(model, solve) {
  const offers = [];
  function* offer(x) {
    offers.push(x.slice());
    yield;
  }
  const search = new Search(taskFor(model, { offer }), solve);
  return { search, offers, status: drain(solveRoot(search)) };
}

/** For `toEqual`: to six decimals, and without negative zeros. */
export const rounded = (values) => Array.from(values, (value) => Math.round(1e6 * value) / 1e6 + 0);

/** A sparse row as its coefficients on this many columns and then its right-hand side, scaled to a largest coefficient of 1. */
export function normalised({ columns, values, upper }, length) {
  const largest = Math.max(...values.map(Math.abs));
  return rounded([...times(length, (j) => values[columns.indexOf(j)] ?? 0), upper].map((value) => value / largest));
}

/** The fewest of `bins` identical bins that hold the items. The bins' own columns come first. */
export function binPacking(sizes, capacity, bins = sizes.length) {
  const row = (ofBin, ofPlace) => [
    ...times(bins, ofBin),
    ...sizes.flatMap((_, i) => times(bins, (b) => ofPlace(i, b))),
  ];
  const none = () => 0;
  return binaryModel(
    row(() => 1, none),
    [
      ...sizes.map((_, item) => [1, row(none, (i) => +(i === item)), 1]),
      ...times(bins, (bin) => [
        -Infinity,
        row(
          (b) => (b === bin ? -capacity : 0),
          (i, b) => (b === bin ? sizes[i] : 0),
        ),
        0,
      ]),
    ],
  );
}

/** Each teacher's lessons go into the periods of a week, and each day with a lesson costs 1. The days' columns come first. */
export function teachingDays(loads, days = 4, periods = 3) {
  const slots = days * periods;
  const row = (ofDay, ofSlot) => [
    ...loads.flatMap((_, t) => times(days, (d) => ofDay(t, d))),
    ...loads.flatMap((_, t) => times(slots, (s) => ofSlot(t, s))),
  ];
  const none = () => 0;
  const rows = loads.flatMap((load, teacher) => [
    [load, row(none, (t) => +(t === teacher)), load],
    ...times(slots, (slot) => [
      0,
      row(
        (t, d) => +(t === teacher && d === Math.floor(slot / periods)),
        (t, s) => -(t === teacher && s === slot),
      ),
      Infinity,
    ]),
  ]);
  return binaryModel(
    row(() => 1, none),
    rows,
  );
}
