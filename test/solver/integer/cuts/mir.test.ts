import { expect, test } from "vitest";
import { Combination } from "../../../../solver/integer/cuts/combination.js";
import { Knapsack } from "../../../../solver/integer/cuts/knapsack.js";
import { mirCut } from "../../../../solver/integer/cuts/mir.js";
import { denseModel, dot } from "../../../support/models.js";
import { uniform } from "../../support.js";
import { normalised, rounded } from "../support.js";
import { pointAt } from "./support.js";

/** Σ weights · t ≤ capacity + s, at the point t with s = 0. */
function knapsackAt(weights, capacity, t, range = Infinity) {
  const rows = [[-Infinity, [...weights, -1], capacity]];
  const model = denseModel({ costs: [...weights.map(() => 1), 1], rows, bounds: weights.map(() => [0, range]) });
  const point = pointAt({ ...model, integers: [...weights.keys()] }, [...t, 0]);
  const [knapsack, combination] = [new Knapsack(point), new Combination(point.x.length)];
  combination.addRow(point.byRows, 0, 1);
  expect(knapsack.load(combination, 1)).toBe(true);
  return knapsack;
}

/** By the textbook's formula, or 0 if the capacity is all but a multiple of the divisor. */
function efficacyOf(weights, capacity, t, divisor) {
  const fraction = (capacity / divisor) % 1;
  if (fraction < 0.01 || fraction > 0.99) return 0;
  const cut = weights.map(
    (weight) => Math.floor(weight / divisor) + Math.max(0, ((weight / divisor) % 1) - fraction) / (1 - fraction),
  );
  return (dot(cut, t) - Math.floor(capacity / divisor)) / Math.hypot(...cut, 1 / (divisor * (1 - fraction)));
}

const random = uniform(2001);
const CASES = Array.from({ length: 40 }, () => {
  const weights = Array.from({ length: 5 }, () => 2 + 30 * random());
  const t = [0.1 + 0.35 * random(), 0.1 + 0.35 * random(), 0, 0, 0];
  return [weights, dot(weights, t), t];
});

test("10/3 a + b + 11/4 c ≤ 21/2 + s rounds to 3 a + b + 5/2 c ≤ 10 + 2 s", () => {
  const knapsack = knapsackAt([10 / 3, 1, 11 / 4], 21 / 2, [0, 10.5, 0]);
  const [columns, values, upper] = knapsack.restored(mirCut(knapsack));
  expect(normalised({ columns, values, upper }, 4)).toEqual(rounded([3, 1, 2.5, -2, 10].map((value) => value / 3)));
});

test("a capacity that is all but an integer gives no cut", () => {
  expect(mirCut(knapsackAt([1, 1], 4.001, [4.001, 0]))).toBeUndefined();
});

test("the cut is as deep as that of the best weight, and of that weight's halves", () => {
  let halved = 0;
  for (const [weights, capacity, t] of CASES) {
    const at = (divisor) => efficacyOf(weights, capacity, t, divisor);
    const [best] = [weights[0], weights[1], Math.max(...weights) + 1].sort((a, b) => at(b) - at(a));
    if (at(best) < 1e-3) continue;
    const deepest = Math.max(...[1, 2, 4, 8].map((parts) => at(best / parts)));
    expect(mirCut(knapsackAt(weights, capacity, t)).efficacy).toBeGreaterThan(deepest - 1e-6);
    halved += +(deepest > at(best));
  }
  expect(halved).toBeGreaterThan(0);
});

test("measuring an integer from its upper bound sometimes deepens the cut, and never weakens it", () => {
  const gains = CASES.map((given) => {
    const [bounded, free] = [2, Infinity].map((range) => mirCut(knapsackAt(...given, range))?.efficacy ?? 0);
    return bounded - free;
  });
  expect(Math.min(...gains)).toBeGreaterThan(-1e-9);
  expect(Math.max(...gains)).toBeGreaterThan(1e-3);
});
