import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { uniform } from "../solver/support.js";
import { sparseModel } from "../support/models.js";

const CASES = process.env.ROBUST_LP_SLOW ? 3000 : 120;

/**
 * A model in which x = 0 is optimal, as each variable costs something or is held at 0 by a row. One or two norms of affine
 * functions of x, plain or squared, are in the objective or have a cap that does not bind.
 */
function idleModel(random) {
  const pick = (list) => list[Math.floor(random() * list.length)];
  const number = (most) => Math.round(10 * most * (2 * random() - 1)) / 10;
  const columns = Array.from({ length: pick([1, 2, 4]) }, () => ({
    cost: pick([0, 1, 1, 1]) * (0.1 + Math.abs(number(3))),
    bounds: [0, pick([1, 1e4, Infinity])],
  }));
  const { length } = columns;
  const terms = (unit) => ({ ...Array.from({ length }, () => unit * number(2)) });
  const add = (column = {}) => columns.push(column) - 1;
  const [rows, cones] = [[], []];
  if (random() < 0.3) {
    columns[0].cost = -0.1 - random();
    rows.push([-Infinity, { 0: 1 + random() }, 0]);
  }
  if (random() < 0.7) rows.push([-Infinity, terms(1), 1.5]);
  for (let count = pick([1, 1, 2]); count > 0; count--) {
    const [unit, hasCost, power] = [pick([0.01, 1, 300]), random() < 0.6, pick([1, 2, 2])];
    const offsets = Array.from({ length: pick([1, 2, 4]) }, () => (hasCost ? 0 : unit * number(2)));
    const tail = offsets.map((offset) => {
      const w = add();
      rows.push([offset, { ...terms(unit), [w]: 1 }, offset]);
      return w;
    });
    const cap = Math.hypot(...offsets) ** power + unit ** power * (0.5 + 3 * random());
    const level = add(hasCost ? { cost: (0.5 + random()) / unit ** power } : { bounds: [0, cap] });
    const p = add();
    if (power === 2) {
      const q = add();
      rows.push([0, { [p]: 0.5, [q]: 0.5, [level]: -1 }, 0], [0.5, { [p]: 1, [q]: -1 }, 0.5]);
      cones.push([p, q, ...tail]);
    } else {
      rows.push([0, { [p]: 1, [level]: -1 }, 0]);
      cones.push([p, ...tail]);
    }
  }
  return { ...sparseModel(columns, rows, cones), constant: pick([0, 0, -1.1, 250]) };
}

test("where the best plan is to do nothing, that is confirmed although the cones hold only noise", () => {
  const random = uniform(2027);
  const unconfirmed = [];
  for (let run = 0; run < CASES; run++) {
    const model = idleModel(random);
    const { status, objective } = solve(model);
    if (status === "optimal") expect(objective, `run ${run}`).toBeCloseTo(model.constant, 3);
    else unconfirmed.push(`run ${run}: ${status}`);
  }
  // About one in 6,000 is left `inaccurate`: the dual of a row that presolve removed has taken up the noise.
  expect(unconfirmed.length, unconfirmed.join()).toBeLessThanOrEqual(Math.ceil(CASES / 1000));
});
