import { expect, test } from "vitest";
import { solve } from "../../../src/index.js";
import { optimumOf } from "../../support/integers.js";
import { sparseModel } from "../../support/models.js";
import { uniform } from "../support.js";

/** Four small integers and a continuous variable, with one or two norms of affine functions, plain or squared, in the objective or bounded. */
function randomCones(random) {
  const number = (most) => Math.round(10 * most * (2 * random() - 1)) / 10;
  const columns = [0, 1, 2, 3, 4].map((j) => ({ cost: number(3), bounds: [-(j % 2), 1], isInteger: j < 4 }));
  const add = (column = {}) => columns.push(column) - 1;
  const [rows, cones] = [[[-Infinity, { 0: 1, 1: number(2), 2: 1, 3: number(2), 4: 1 }, 1.5]], []];
  for (let count = 1 + Math.floor(2 * random()); count > 0; count--) {
    const unit = [0.01, 1, 300][Math.floor(3 * random())];
    const tail = Array.from({ length: 1 + Math.floor(4 * random()) }, () => {
      const [w, offset] = [add(), unit * number(2)];
      rows.push([offset, { ...[0, 1, 2, 3, 4].map(() => unit * number(2)), [w]: 1 }, offset]);
      return w;
    });
    const isSquared = random() < 0.5;
    const size = isSquared ? unit * unit : unit;
    const level = add(
      random() < 0.6 ? { cost: (0.5 + random()) / size } : { bounds: [0, size * (0.5 + 3 * random())] },
    );
    const p = add();
    if (isSquared) {
      const q = add();
      rows.push([0, { [p]: 0.5, [q]: 0.5, [level]: -1 }, 0], [0.5, { [p]: 1, [q]: -1 }, 0.5]);
      cones.push([p, q, ...tail]);
    } else {
      rows.push([0, { [p]: 1, [level]: -1 }, 0]);
      cones.push([p, ...tail]);
    }
  }
  return sparseModel(columns, rows, cones);
}

test("one tree finds the optimum that solving for every choice of the integers does", () => {
  const random = uniform(2020);
  const statuses = new Set();
  for (let run = 0; run < (process.env.ROBUST_LP_SLOW ? 1500 : 25); run++) {
    const model = randomCones(random);
    const result = solve(model);
    statuses.add(result.status);
    const optimum = optimumOf(model);
    expect(result.status, `run ${run}`).toBe(optimum === null ? "infeasible" : "optimal");
    if (optimum !== null)
      expect(Math.abs(result.objective - optimum), `run ${run}`).toBeLessThan(3e-6 * (1 + Math.abs(optimum)));
  }
  expect(statuses).toContain("optimal");
});

/** A load of 10 is shared by bars. One that is built costs its price and load² / stiffness, and one that is not has a cone with no interior. */
function bars(prices, stiffnesses) {
  const [columns, rows, cones, total] = [[], [], [], {}];
  for (const [k, price] of prices.entries()) {
    const [built, energy, p, q, load] = [{ cost: price, bounds: [0, 1], isInteger: true }, { cost: 1 }, {}, {}, {}].map(
      (column) => columns.push(column) - 1,
    );
    rows.push([0, { [p]: 1, [q]: 1, [energy]: -1 }, 0], [0, { [p]: 1, [q]: -1, [built]: -stiffnesses[k] }, 0]);
    cones.push([p, q, load]);
    total[load] = 1;
  }
  return sparseModel(columns, [...rows, [10, total, 10]], cones);
}

test("cones that a binary closes are solved, in few nodes", () => {
  const [prices, stiffnesses] = [
    [3, 4, 5, 6, 7, 8, 9, 10],
    [1, 2.5, 2, 4, 3, 6, 5, 5.5],
  ];
  let optimum = Infinity;
  for (let bits = 1; bits < 256; bits++) {
    const sum = (values) => values.reduce((total, value, k) => total + ((bits >> k) & 1) * value, 0);
    optimum = Math.min(optimum, sum(prices) + 100 / sum(stiffnesses));
  }
  const result = solve(bars(prices, stiffnesses));
  expect(result.status).toBe("optimal");
  expect(result.objective).toBeCloseTo(optimum, 5);
  expect(result.nodes).toBeLessThan(60);
});
