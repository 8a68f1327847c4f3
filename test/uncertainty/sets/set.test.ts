/** What every kind of set must do, against its support function h(g) = max g·d as derived here by other means. */

import { describe, expect, test } from "vitest";
import { drain } from "../../../solver/work/drivers.js";
import { boxSet } from "../../../src/uncertainty/sets/box.js";
import { Root } from "../../../src/uncertainty/sets/cholesky.js";
import { ellipsoidSet } from "../../../src/uncertainty/sets/ellipsoid.js";
import { Intersection } from "../../../src/uncertainty/sets/intersection.js";
import { linearSet } from "../../../src/uncertainty/sets/linear.js";
import { normSet } from "../../../src/uncertainty/sets/norm-set.js";
import { ball, budget } from "../../../src/uncertainty/sets/norms.js";
import { Program } from "../../../src/uncertainty/sets/program.js";
import { scenarioSet } from "../../../src/uncertainty/sets/scenarios.js";
import { drawsFrom, streamFor } from "../../../src/uncertainty/sets/streams.js";
import { dot } from "../../support/models.js";
import { extents } from "./support.js";

const ALL = [4, 7, 9];
const SKEWED = extents([1, 3], [2, 2], [4, 0]);
const FIXED = extents([0, 3], [0, 0], [4, 4]);
const OPEN = extents(...ALL.map(() => [Infinity, Infinity]));
const AXES = [1, -1].flatMap((sign) => ALL.map((_, k) => ALL.map((_, at) => (at === k ? sign : 0))));
const SLOPES = [
  [1, 2, -3],
  [-2, 0.5, 1],
  [3, -1, -0.25],
  [-1, -1, -1],
  [0, 5, -0.1],
  [1, 1, 1],
  [0, 0, -2],
];

const sum = (values) => values.reduce((total, value) => total + value, 0);
const shifts = (g, ranges = SKEWED) => g.map((slope, k) => Math.max(slope * ranges[k].up, -slope * ranges[k].down));
const ofBox = (g) => sum(shifts(g));
/** The dual of a budget is least where its multiplier is 0 or one of the shifts. */
const ofBudget = (gamma) => (g) =>
  Math.min(...[0, ...shifts(g)].map((level) => gamma * level + sum(shifts(g).map((w) => Math.max(0, w - level)))));
/** The shares are min(1, t w), for the largest t that keeps them in the ball. */
const ofBall = (omega) => (g) => {
  const sharesAt = (t) => shifts(g).map((w) => Math.min(1, t * w));
  let t = 0;
  for (let step = 1e3; step > 1e-14; step /= 2) if (Math.hypot(...sharesAt(t + step)) <= omega) t += step;
  return dot(sharesAt(t), shifts(g));
};
/** The dual of a slab is least where its multiplier is 0 or cancels one of the slopes. */
const ofSlab = (a, below, above) => (g) =>
  Math.min(
    ...[0, ...g.map((slope, k) => slope / a[k])].map(
      (y) => (y > 0 ? y * above : y < 0 ? -y * below : 0) + ofBox(g.map((slope, k) => slope - y * a[k])),
    ),
  );

const within = (set, h) => ({ ranges: SKEWED, sets: [set], h });
const slab = (...sides) => within(linearSet(ALL, [1, -2, 0.5], ...sides), ofSlab([1, -2, 0.5], ...sides));
function ellipsoid(factor, omega, centre) {
  const covariance = factor.map((a) => factor.map((b) => dot(a, b)));
  const h = (g) =>
    dot(centre, g) +
    omega *
      Math.sqrt(
        dot(
          g,
          covariance.map((row) => dot(row, g)),
        ),
      );
  return { ranges: OPEN, sets: [ellipsoidSet(ALL, drain(Root.of(covariance)), omega, centre)], h };
}
const hull = (...points) => ({
  ranges: OPEN,
  sets: [scenarioSet(ALL, points)],
  h: (g) => Math.max(...points.map((point) => dot(point, g))),
});

/** `flat` is the number of directions in which a set has no width. */
const SETS = {
  "a box": { ranges: SKEWED, sets: [], h: ofBox },
  "a budget of 0": { ...within(normSet(ALL, SKEWED, budget(0)), () => 0), flat: 3 },
  "a budget of 0.4": within(normSet(ALL, SKEWED, budget(0.4)), ofBudget(0.4)),
  "a budget of 1.75": within(normSet(ALL, SKEWED, budget(1.75)), ofBudget(1.75)),
  "a small ball": within(normSet(ALL, SKEWED, ball(0.8)), ofBall(0.8)),
  "a ball that the box cuts": within(normSet(ALL, SKEWED, ball(1.5)), ofBall(1.5)),
  "a ball with a parameter that cannot move": {
    ranges: FIXED,
    sets: [normSet(ALL, FIXED, ball(0.8))],
    h: (g) => 0.8 * Math.hypot(...shifts(g, FIXED)),
    flat: 1,
  },
  "a slab": slab(1, 2.5),
  "a half-space through 0": slab(0, Infinity),
  "a plane": { ...slab(0, 0), flat: 1 },
  "an ellipsoid off centre": ellipsoid(
    [
      [2, 0, 0],
      [1, 3, 0],
      [-1, 1, 0.5],
    ],
    1.5,
    [0.5, -0.25, 0],
  ),
  "a flat ellipsoid": {
    ...ellipsoid(
      [
        [2, 0],
        [1, 3],
        [-1, 1],
      ],
      2,
      [0, 0, 0],
    ),
    flat: 1,
  },
  "an ellipsoid of radius 0": { ...ellipsoid([[1], [2], [3]], 0, [0, 0, 0]), flat: 3 },
  "a hull of scenarios": hull([2, 0, 1], [-1, 3, 0], [-1, -2, 4], [0, -1, -3]),
  "two hulls, which each draw their own samples": {
    ranges: OPEN,
    sets: [
      scenarioSet(
        [4, 7],
        [
          [2, 0],
          [-1, 3],
          [-1, -2],
        ],
      ),
      scenarioSet([9], [[-2], [5]]),
    ],
    h: ([a, b, c]) => Math.max(2 * a, 3 * b - a, -a - 2 * b) + Math.max(-2 * c, 5 * c),
  },
  "a hull on a line": { ...hull([2, -4, 1], [-1, 2, -0.5]), flat: 2 },
  "a budget on two parameters, beside a hull on the third": {
    ranges: [...SKEWED.slice(0, 2), OPEN[2]],
    sets: [normSet([4, 7], SKEWED.slice(0, 2), budget(1)), scenarioSet([9], [[-2], [5]])],
    h: (g) => Math.max(...shifts(g.slice(0, 2))) + Math.max(-2 * g[2], 5 * g[2]),
  },
};

/** The least value of the expression that the set writes into a counterpart. */
function writtenSupport(group, g) {
  const program = new Program(1);
  const one = program.addColumn("", 1, 1);
  const parts = ({ terms }) => {
    const [positive, negative] = [program.addColumn(""), program.addColumn("")];
    program.addRow("", [...terms, [positive, -1], [negative, 1]], 0, 0);
    return [[[positive, 1]], [[negative, 1]]];
  };
  const slopes = g.map((slope) => ({ name: "", terms: slope === 0 ? [] : [[one, slope]] }));
  program.addRow("", [...group.support(Object.assign(program, { parts }), slopes, ""), [0, -1]], 0);
  const { status, moves } = drain(program.furthest([-1]));
  return status === "infeasible" ? Infinity : moves[0];
}

describe.each(Object.keys(SETS))("%s", (name) => {
  const { ranges, sets, h, flat = 0 } = SETS[name];
  const group = new Intersection(ALL, ranges, sets);
  const excessOf = (point) => Math.max(...[...SLOPES, ...AXES].map((g) => dot(g, point) - h(g)));

  test("writes its support function", () => {
    for (const g of SLOPES) expect(writtenSupport(group, g), `${g}`).toBeCloseTo(h(g), 6);
  });

  test("has a worst point that is inside, and attains it", () => {
    for (const g of SLOPES) {
      const { moves } = drain(group.worstPoint(g));
      expect(dot(g, moves), `${g}`).toBeCloseTo(h(g), 6);
      expect(excessOf(moves)).toBeLessThan(1e-6);
    }
  });

  test("is the same set when the solver has to find that point", () => {
    const twice = new Intersection(ALL, ranges, [...sets, ...sets]);
    for (const g of SLOPES.slice(0, 4)) expect(dot(g, drain(twice.worstPoint(g)).moves), `${g}`).toBeCloseTo(h(g), 6);
  });

  test("lies within its extents, which are finite", () => {
    for (const [k, { down, up }] of drain(group.extents()).entries()) {
      expect(Math.min(up - h(AXES[k]), down - h(AXES[3 + k]))).toBeGreaterThan(-1e-9);
      expect(down + up).toBeLessThanOrEqual(
        ranges[k] === OPEN[k] ? h(AXES[k]) + h(AXES[3 + k]) + 1e-9 : ranges[k].down + ranges[k].up,
      );
    }
  });

  test("names the directions in which it is flat", () => {
    const normals = drain(group.normals());
    expect(new Set(normals.map((n) => n.map(Math.abs).join())).size).toBe(flat);
    for (const n of normals) expect(h(n) + h(n.map((value) => -value)) || 0).toBeLessThan(1e-6);
  });

  test("draws samples that are inside, and go past half way in every direction", () => {
    const [sample, draws] = [drain(group.sampler()), drawsFrom(streamFor(1, name), "uniform")];
    const points = Array.from({ length: 600 }, () => sample(draws));
    for (const g of [...SLOPES, ...AXES]) {
      const furthest = Math.max(...points.map((point) => dot(g, point)));
      expect(furthest, `${g}`).toBeLessThan(h(g) + 1e-6);
      expect(furthest, `${g}`).toBeGreaterThan(0.5 * h(g) - 0.05);
    }
  });

  if (sets.length === 1 && sets[0].vertices)
    test("lists vertices among which is every worst point", () => {
      for (const g of SLOPES)
        for (const directions of [[0, 0, 0], g.map(Math.sign)])
          expect(Math.max(...Array.from(sets[0].vertices(directions), (d) => dot(g, d)))).toBeCloseTo(h(g), 9);
    });
});

test("a range with an open end has a finite support only for slopes that point away from that end", () => {
  const group = new Intersection(ALL, extents([2, Infinity], [Infinity, 3], [0, 0]), []);
  expect(writtenSupport(group, [-1, 10, 7])).toBeCloseTo(32, 9);
  expect([writtenSupport(group, [1, 10, 0]), writtenSupport(group, [-1, -10, 0])]).toEqual([Infinity, Infinity]);
});

test.each(["a budget of 1.75", "a ball that the box cuts"])("%s keeps its support over fewer parameters", (name) => {
  const { ranges, sets, h } = SETS[name];
  const fewer = new Intersection(ALL, ranges, sets).restrictedTo([4, 9]);
  expect(fewer.parameters).toEqual([4, 9]);
  for (const [a, , c] of SLOPES) {
    expect(writtenSupport(fewer, [a, c])).toBeCloseTo(h([a, 0, c]), 6);
    expect(dot([a, c], drain(fewer.worstPoint([a, c])).moves)).toBeCloseTo(h([a, 0, c]), 9);
  }
});

test.each([
  ["a box", boxSet(ALL, SKEWED), [-4, 3, 0], 1 / 4],
  ["a budget", normSet(ALL, SKEWED, budget(1.5)), [3, -2, -4], 1 / 2],
  ["a ball", normSet(ALL, SKEWED, ball(0.5)), [-0.6, 1.6, 0], 1 / 2],
  ["a slab, from above", linearSet(ALL, [1, -2, 0], 1, 3), [2, -5, 9], 1 / 4],
  ["a slab, from below", linearSet(ALL, [1, -2, 0], 1, 3), [-1, 2, 9], 1 / 5],
])("%s tells what share of a move is inside it", (_, set, moves, share) => {
  expect(set.shareInside(moves)).toBeCloseTo(share, 12);
  expect(set.shareInside(moves.map((move) => 0.99 * share * move))).toBe(1);
});

test("a hull's constraints admit the mixtures of its points, and do not add the point 0 to them", () => {
  const points = [
    [2, 1, 1],
    [1, 3, 2],
    [4, 2, 5],
  ];
  const program = new Program(3);
  scenarioSet(ALL, points).constrain(program, program.moves);
  for (const g of SLOPES) expect(dot(g, drain(program.furthest(g)).moves), `${g}`).toBeCloseTo(hull(...points).h(g), 9);
});
