/** Seeded small problems with known answers, in wild units and with far bounds and round-off entries. */

import { parseModel } from "../../src/index.js";
import { uniform } from "../solver/support.js";
import { denseModel, dot } from "../support/models.js";
import { exactOptimum } from "./oracle.js";

const ROUND_OFF_ENTRIES = [2.8e-17, 5.5e-17, 6.1e-17, 1.1e-16, 2.2e-16, 4.4e-16, 1e-14, 1e-20, 4e-22];

function dice(seed) {
  const next = uniform(((seed + 1) * 2654435761) % 2147483647);
  for (let k = 0; k < 4; k++) next();
  const whole = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (...items) => items[whole(0, items.length - 1)];
  // Half the cases take powers of ten, which a reader of decimals could undo, and half any factor.
  const isDecimal = next() < 0.5;
  return {
    whole,
    pick,
    chance: (share) => next() < share,
    list: (length, item) => Array.from({ length }, (_, k) => item(k)),
    factor: (power) => (isDecimal ? Number(`1e${whole(-power, power)}`) : 10 ** (power * (2 * next() - 1))),
    far: () => Number(`1e${whole(9, 18)}`),
  };
}

function randomProgram({ whole, pick, chance, list }) {
  const most = pick(3, 5, 5, 9);
  const n = whole(1, most);
  const x = list(n, () => pick(0, whole(0, 9), whole(0, 9)));
  const isFeasible = chance(0.8);
  const around = (value, room) =>
    pick([-Infinity, value + room], [value - room, Infinity], [value, value], [value - room, value + whole(1, 9)]);
  const rows = list(whole(1, most), () => {
    const row = list(n, () => (chance(0.6) ? whole(-9, 9) : 0));
    const [lower, upper] = around(isFeasible ? dot(row, x) : pick(0, whole(-30, 30)), pick(0, whole(0, 20)));
    return [lower, row, upper];
  });
  const bounds = x.map((value) =>
    pick([0, Infinity], [0, Infinity], [0, value + whole(0, 9)], [-Infinity, Infinity], around(value, whole(0, 5))),
  );
  return { costs: list(n, () => pick(0, whole(-9, 9), whole(1, 9), whole(1, 9))), rows, bounds };
}

function withFarLimits({ rows, bounds, ...rest }, { chance, far, list, whole }, isFree = () => true) {
  const common = far();
  const cap = (limit) =>
    Number.isFinite(limit) || chance(0.4) ? limit : Math.sign(limit) * (chance(0.8) ? common : far());
  const loose = list(whole(0, 1), () => [-Infinity, bounds.map(() => whole(-3, 3)), common]);
  return {
    ...rest,
    rows: [
      ...rows.map(([lower, row, upper]) => (chance(0.3) ? [cap(lower), row, cap(upper)] : [lower, row, upper])),
      ...loose,
    ],
    bounds: bounds.map((pair, j) => (isFree(j) ? pair.map(cap) : pair)),
  };
}

function roundOffEntries({ rows, costs }, { list, whole, pick }) {
  const places = list(whole(1, 3), () => [whole(0, rows.length - 1), whole(0, costs.length - 1)]);
  return places
    .filter(([i, j]) => rows[i][1][j] === 0)
    .map(([i, j]) => [i, j, pick(1, -1) * pick(...ROUND_OFF_ENTRIES)]);
}

function withEntries(problem, entries) {
  const rows = structuredClone(problem.rows);
  for (const [i, j, value] of entries) rows[i][1][j] = value;
  return { ...problem, rows };
}

/** The model in other units, and the factor on its objective. A cone's members share theirs. */
function inOtherUnits({ costs, rows, bounds, cones = [] }, { factor, chance }) {
  const [power, objectivePower] = chance(0.7) ? [6, 9] : [0, 0];
  const units = costs.map(() => factor(power));
  for (const cone of cones) for (const j of cone) units[j] = units[cone[0]];
  const unit = factor(objectivePower) * (chance(0.5) ? 1 : -1);
  const model = denseModel({
    sense: unit > 0 ? "minimize" : "maximize",
    costs: costs.map((cost, j) => cost * units[j] * unit),
    rows: rows.map(([lower, row, upper]) => {
      const size = factor(power);
      return [lower * size, row.map((entry, j) => entry * units[j] * size), upper * size];
    }),
    bounds: bounds.map((pair, j) => pair.map((bound) => bound / units[j])),
  });
  return { model: { ...model, cones }, unit };
}

/**
 * `{ model, unit, answers }`. `answers()` yields the exact answer first. Changing units rounds every number in its 17th
 * digit, which is more than a round-off entry adds to a row, so the answers without some of those entries follow.
 */
function linearCase(random) {
  const plain = randomProgram(random);
  const problem = random.chance(0.5) ? withFarLimits(plain, random) : plain;
  const entries = random.chance(0.4) ? roundOffEntries(problem, random) : [];
  function* answers() {
    for (let left = 0; left < 2 ** entries.length; left++) {
      yield exactOptimum(
        withEntries(
          problem,
          entries.filter((_, k) => !(left & (1 << k))),
        ),
      );
    }
  }
  return { ...inOtherUnits(withEntries(problem, entries), random), answers };
}

const BOUNDARY = [
  [1, 1],
  [5, 3, -4],
  [3, -1, 2, 2],
  [2, 1, -1, 1, 1],
  [4, 1, 1, -1, 2, 3],
];

/** Built around a point and duals that are optimal, and then perhaps asked for better than that. */
function builtConeCase(random) {
  const { whole, pick, list, chance } = random;
  const parts = list(whole(1, 3), () => {
    const [head, ...tail] = pick(...BOUNDARY);
    const [size, price] = [whole(1, 4), whole(1, 4)];
    const [x, z] = pick(
      [
        [head + 1, ...tail],
        [0, ...tail.map(() => 0)],
      ],
      [
        [head, ...tail],
        [head, ...tail.map((value) => -value)],
      ],
      [
        [0, ...tail.map(() => 0)],
        [head + 1, ...tail],
      ],
    );
    return [x.map((value) => size * value), z.map((value) => price * value)];
  });
  let members = 0;
  const cones = parts.map(([x]) => x.map(() => members++));
  const others = list(whole(0, 3), () => pick([[0], [whole(1, 5)]], [[whole(1, 9)], [0]]));
  const [x, z] = [0, 1].map((k) => [...parts, ...others].flatMap((part) => part[k]));
  const matrix = list(whole(1, 6), () => x.map(() => (chance(0.8) ? whole(-9, 9) : 0)));
  const y = matrix.map(() => whole(-5, 5));
  const costs = z.map((price, j) => matrix.reduce((sum, row, i) => sum + row[j] * y[i], price));
  const rows = matrix.map((row, i) => [y[i] < -2 ? -Infinity : dot(row, x), row, y[i] > 2 ? Infinity : dot(row, x)]);
  const isFeasible = chance(0.85);
  if (!isFeasible) rows.push([-Infinity, costs, dot(costs, x) - 1]);
  // A round-off entry would change the answer if its variable could grow without limit, or if it were alone in its row.
  const isRough = isFeasible && chance(0.3);
  const heads = x.map((_, j) => (j >= members || cones.some(([head]) => head === j) ? 1 : 0));
  if (isRough) rows.push([-Infinity, heads, dot(heads, x) + whole(1, 20)]);
  const plain = { costs, rows, cones, bounds: x.map((_, j) => [j < members ? -Infinity : 0, Infinity]) };
  // Only a feasible problem gets far limits: one that is infeasible without them would be too easy.
  const problem = isFeasible && chance(0.4) ? withFarLimits(plain, random, (j) => j >= members) : plain;
  const entries = isRough ? roundOffEntries(problem, random).filter(([i]) => rows[i]?.[1].some((a) => a !== 0)) : [];
  const answer = isFeasible ? { status: "optimal", objective: dot(costs, x) } : { status: "infeasible" };
  return { ...inOtherUnits(withEntries(problem, entries), random), answers: () => [answer] };
}

/**
 * Squares and products, with a and b of any size. Each is `[costs, members, limits, optimum]` over free variables, where
 * the members are of a rotated cone, the limits must be at least 0, and each is its coefficients and then its constant.
 */
const ROTATED = [
  // The least t ≥ x² with x ≥ a.
  (a) => [
    [1, 0],
    [
      [1, 0, 0],
      [0, 0, 0.5],
      [0, 1, 0],
    ],
    [[0, 1, -a]],
    a * a,
  ],
  // The least t with t x ≥ b² and x ≤ a.
  (a, b) => [
    [1, 0],
    [
      [1, 0, 0],
      [0, 0.5, 0],
      [0, 0, b],
    ],
    [[0, -1, a]],
    (b * b) / a,
  ],
  // The least x² - a x.
  (a) => [
    [1, -a],
    [
      [1, 0, 0],
      [0, 0, 0.5],
      [0, 1, 0],
    ],
    [],
    (-a * a) / 4,
  ],
  // The greatest y with y² ≤ x ≤ a².
  (a) => [
    [0, -1],
    [
      [1, 0, 0],
      [0, 0, 0.5],
      [0, 1, 0],
    ],
    [[-1, 0, a * a]],
    -a,
  ],
  // The constant nearest to a, 4a and 7a by least squares.
  (a) => [
    [1, 0],
    [
      [1, 0, 0],
      [0, 0, 0.5],
      [0, 1, -a],
      [0, 1, -4 * a],
      [0, 1, -7 * a],
    ],
    [],
    18 * a * a,
  ],
  // The least variance of a split between two assets with deviations b and 2b.
  (a, b) => [
    [1, 0, 0],
    [
      [1, 0, 0, 0],
      [0, 0, 0, 0.5],
      [0, b, 0, 0],
      [0, 0, 2 * b, 0],
    ],
    [[0, 1, 1, -a]],
    0.8 * a * a * b * b,
  ],
  // The least a x + b² / x, as in the size of an order.
  (a, b) => [
    [1, a],
    [
      [1, 0, 0],
      [0, 0.5, 0],
      [0, 0, b],
    ],
    [],
    2 * b * Math.sqrt(a),
  ],
  // No t ≥ x² with x ≥ a is below 0.9 a².
  (a) => [
    [1, 0],
    [
      [1, 0, 0],
      [0, 0, 0.5],
      [0, 1, 0],
    ],
    [
      [0, 1, -a],
      [-1, 0, 0.9 * a * a],
    ],
    "infeasible",
  ],
  // Nothing stops t from rising.
  (a) => [
    [-1, 0],
    [
      [1, 0, 0],
      [0, 0, 0.5],
      [0, 1, 0],
    ],
    [[0, 1, -a]],
    "unbounded",
  ],
];

/** The text of a CBF file whose first `coneSize` lines are in one cone, and whose others are at least 0. */
export function cbfText(costs, cone, coneSize, lines) {
  const entries = lines.flatMap((line, i) => line.slice(0, -1).map((value, j) => `${i} ${j} ${value}`));
  const blocks = [`${cone} ${coneSize}`, ...(lines.length > coneSize ? [`L+ ${lines.length - coneSize}`] : [])];
  return [
    ...["VER", 3, "OBJSENSE", "MIN", "VAR", `${costs.length} 1`, `F ${costs.length}`],
    ...["CON", `${lines.length} ${blocks.length}`, ...blocks],
    ...["OBJACOORD", costs.length, ...costs.map((cost, j) => `${j} ${cost}`)],
    ...["ACOORD", entries.length, ...entries],
    ...["BCOORD", lines.length, ...lines.map((line, i) => `${i} ${line.at(-1)}`)],
  ].join("\n");
}

function rotatedCase(random) {
  const { pick, factor, whole, chance } = random;
  const [costs, members, limits, optimum] = pick(...ROTATED)(whole(1, 9) * factor(7), whole(1, 9) * factor(2));
  const units = [...costs.map(() => factor(6)), 1];
  const unit = factor(9);
  const farLimits = typeof optimum === "number" && chance(0.3) ? [[...costs.map((_, j) => -(j === 1)), 1e18]] : [];
  const inUnits = (line, size) => line.map((value, j) => value * units[j] * size);
  const lines = [
    ...members.map((line) => inUnits(line, 1)),
    ...[...limits, ...farLimits].map((line) => inUnits(line, factor(6))),
  ];
  const model = parseModel(cbfText(inUnits(costs, unit), "QR", members.length, lines));
  const answer =
    typeof optimum === "number" ? { status: "optimal", objective: optimum, floor: 0 } : { status: optimum };
  return { model, unit, answers: () => [answer] };
}

const KINDS = { linear: linearCase, cone: builtConeCase, rotated: rotatedCase };

/** Seven in ten are linear. Three in ten of those ask for an interior optimum. */
export function caseAt(seed) {
  const kind = seed % 10 < 7 ? "linear" : seed % 10 < 9 ? "cone" : "rotated";
  const random = dice(seed);
  return { kind, ...KINDS[kind](random), options: { vertex: random.chance(0.7) } };
}

/** `exact`, `rounded` if the claim holds only without some round-off entry, `undecided` or `false`. */
export function judge({ unit, answers }, { status, objective }) {
  if (!["optimal", "infeasible", "unbounded"].includes(status)) return "undecided";
  let verdict = "exact";
  for (const { status: expected, objective: optimum = 0, floor = 1 } of answers()) {
    const isClose = Math.abs(objective / unit - optimum) <= 1e-6 * Math.max(floor, Math.abs(optimum));
    if (status === expected && (status !== "optimal" || isClose)) return verdict;
    verdict = "rounded";
  }
  return "false";
}
