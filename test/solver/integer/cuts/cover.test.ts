import { expect, test, vi } from "vitest";
import { Combination } from "../../../../solver/integer/cuts/combination.js";
import { coverCut } from "../../../../solver/integer/cuts/cover.js";
import { Knapsack } from "../../../../solver/integer/cuts/knapsack.js";
import { mirCut } from "../../../../solver/integer/cuts/mir.js";
import { mirOrCover } from "../../../../solver/integer/cuts/mir-or-cover.js";
import { SeparationPoint } from "../../../../solver/integer/cuts/point.js";
import { denseModel } from "../../../support/models.js";
import { binaryModel, multipleKnapsack, searchAtRoot } from "../support.js";

/** The model's first row as a knapsack, at the optimum of its relaxation. */
function loaded(model) {
  const point = new SeparationPoint(searchAtRoot(model).search, new Map());
  const [knapsack, combination] = [new Knapsack(point), new Combination(point.x.length)];
  combination.addRow(point.byRows, 0, 1);
  knapsack.load(combination, 1);
  return { point, knapsack, combination };
}

/** The coefficients by column and then the right-hand side, in units of the smallest. */
function normalised(count, columns, values, rhs) {
  const unit = Math.min(...values.map(Math.abs).filter(Boolean));
  const dense = Array.from({ length: count }, (_, j) => values[columns.indexOf(j)] ?? 0);
  return [...dense, rhs].map((value) => Number((value / unit).toFixed(6)) + 0);
}

// The relaxation takes the first two items and three quarters of the third.
const items = binaryModel([-30, -30, -12, -1, -1, -1], [[-Infinity, [5, 5, 4, 9.5, 12.5, 1], 13]]);

test("a cover is lifted: an item that outweighs two members counts twice", () => {
  const { knapsack } = loaded(items);
  expect(normalised(6, ...knapsack.restored(coverCut(knapsack)))).toEqual([1, 1, 1, 2, 2, 0, 2]);
});

test("of the MIR cut and the cover, the one that cuts deeper is handed in, and each sometimes is", () => {
  const winners = new Set();
  for (let seed = 1; seed <= 30; seed++) {
    const model = multipleKnapsack(seed, 12, 3);
    const { knapsack } = loaded(model);
    const [mir, cover] = [mirCut(knapsack), coverCut(knapsack)];
    if (!mir || !cover || Math.abs(mir.efficacy - cover.efficacy) < 0.01) continue;
    const { point, knapsack: fresh, combination } = loaded(model);
    const add = vi.spyOn(point, "add");
    mirOrCover(point, fresh, combination, [1, -1]);
    const isCover = `${normalised(12, ...add.mock.calls[0])}` === `${normalised(12, ...knapsack.restored(cover))}`;
    expect(isCover).toBe(cover.efficacy > mir.efficacy);
    winners.add(isCover);
  }
  expect(winners.size).toBe(2);
});

test("the MIR cut of x - s - t ≤ 2.25 is x - (s + t) / 0.75 ≤ 2", () => {
  const rows = [[-Infinity, [1, -1, -1], 2.25]];
  const { knapsack } = loaded({ ...denseModel({ costs: [-1, 5, 5], rows, bounds: [[0, 10]] }), integers: [0] });
  expect(normalised(3, ...knapsack.restored(mirCut(knapsack)))).toEqual([1, -1.333333, -1.333333, 2]);
});
