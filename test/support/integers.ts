/** Small random integer models, and their optima by trying every choice of the integers. */

import fc from "fast-check";
import { solveConic } from "../../solver/index.js";
import { HEAD_START } from "../../solver/integer/head-start.js";
import { solve } from "../../src/index.js";
import { uniform } from "../solver/support.js";
import { denseModel, dot, list, whole } from "./models.js";

/** The head start settles nearly every model that is small enough to enumerate, which would leave presolve and the cuts untested. */
export function solveWithoutHeadStart(model, options) {
  const { size } = HEAD_START;
  HEAD_START.size = -1;
  try {
    return solve(model, options);
  } finally {
    HEAD_START.size = size;
  }
}

export const BOTH_SEARCHES = [solve, solveWithoutHeadStart];

const entry = fc.oneof(
  fc.constant(0),
  whole(-9, 9),
  whole(1, 40),
  whole(-99, 99).map((value) => value / 10),
);
const column = fc.oneof(
  { arbitrary: fc.constant({ isInteger: true, bounds: [0, 1] }), weight: 4 },
  fc.constantFrom([0, 3], [-2, 1], [1, 2]).map((bounds) => ({ isInteger: true, bounds })),
  {
    arbitrary: fc
      .constantFrom([0, Infinity], [0, 7.5], [-4, 20], [0, 1])
      .map((bounds) => ({ isInteger: false, bounds })),
    weight: 2,
  },
);

/** Rows lie near a point within the bounds, so that most models have a plan. Some tie a flow to a binary. */
export const integerModels = (most = 8) =>
  fc
    .tuple(fc.array(column, { minLength: 2, maxLength: most, size: "max" }), whole(1, 6))
    .chain(([columns, m]) =>
      fc.record({
        columns: fc.constant(columns),
        costs: list(entry, columns.length),
        point: list(whole(0, 3), columns.length),
        rows: list(fc.tuple(list(entry, columns.length), whole(0, 6), whole(-1, 12)), m),
        links: fc.array(fc.tuple(whole(0, columns.length - 1), whole(0, columns.length - 1), whole(2, 30)), {
          maxLength: 3,
        }),
        sense: fc.constantFrom("minimize", "maximize"),
      }),
    )
    .filter(({ columns }) => columns.some(({ isInteger }) => isInteger))
    .map(({ columns, costs, point, rows, links, sense }) => {
      const bounds = columns.map((each) => each.bounds);
      const x = point.map((value, j) => Math.min(bounds[j][0] + value, bounds[j][1]));
      const limited = rows.map(([row, kind, room]) => {
        const sum = Number(dot(row, x).toFixed(6));
        if (kind < 2) return [sum - kind * Math.abs(room), row, sum];
        return kind < 5 ? [-Infinity, row, sum + room / 2] : [sum - room, row, Infinity];
      });
      const tied = links.map(([j, k, size]) => [-Infinity, costs.map((_, at) => (at === k ? -size : +(at === j))), 0]);
      const total = [-Infinity, columns.map(({ bounds }) => +(bounds[1] === Infinity)), 50];
      const integers = [...columns.keys()].filter((j) => columns[j].isInteger);
      return { ...denseModel({ costs, rows: [...limited, ...tied, total], bounds, sense }), integers };
    });

/** Every choice of the integers that has a plan, with its best plan. */
export function enumerate(model, solve = solveConic) {
  const { integers } = model;
  const [columnLower, columnUpper] = [model.columnLower.slice(), model.columnUpper.slice()];
  const plans = [];
  const choose = (k) => {
    if (k === integers.length) {
      const result = solve({ ...model, integers: [], columnLower, columnUpper });
      if (result.status === "optimal") plans.push(result);
      else if (result.status !== "infeasible") throw new Error(`the oracle ended ${result.status}`);
      return;
    }
    const j = integers[k];
    for (let value = model.columnLower[j]; value <= model.columnUpper[j]; value++) {
      columnLower[j] = columnUpper[j] = value;
      choose(k + 1);
    }
  };
  choose(0);
  return plans;
}

export function optimumOf(model, plans = enumerate(model)) {
  const best = model.sense === "maximize" ? Math.max : Math.min;
  return plans.length > 0 ? best(...plans.map(({ objective }) => objective)) : null;
}

/** Split 50 items in half by six measures at once (Cornuéjols and Dawande 1999). Plans are easy, and no search ends. */
export const marketSplit = (() => {
  const random = uniform(1999);
  const rows = Array.from({ length: 6 }, (_, i) => {
    const sizes = Array.from({ length: 50 }, () => Math.floor(100 * random()));
    const half = sizes.reduce((sum, size) => sum + size) >> 1;
    return [half, [...sizes, ...Array.from({ length: 6 }, (_, k) => +(k === i))], half];
  });
  const bounds = Array.from({ length: 50 }, () => [0, 1]);
  return { ...denseModel({ costs: rows[0][1].map((_, j) => +(j >= 50)), rows, bounds }), integers: [...bounds.keys()] };
})();
