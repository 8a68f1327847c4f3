import { expect, test } from "vitest";
import { withoutDependentRows } from "../../solver/dependent-rows.js";
import { solveConic } from "../../solver/index.js";
import { scale } from "../../solver/presolve/scaling.js";
import { drain } from "../../solver/work/drivers.js";
import { uniform } from "./support.js";

const [ISLANDS, NODES] = [110, 10];

/**
 * Flows within separate islands, with a balance in awkward units at each node. An island's balances sum to 0, so one of them
 * follows from the rest. In the first island, `surplus` is added to a supply and `loss` is taken from an arc.
 */
function islands({ surplus = 0, loss = 0 } = {}) {
  const random = uniform(1995);
  const rows = ISLANDS * NODES;
  const units = Array.from({ length: rows }, () => 10 ** (4 * random() - 2));
  const supplies = new Float64Array(rows);
  const [rowIndex, values] = [[], []];
  for (let node = 0; node < rows; node++) {
    for (const step of [1, 3, 4]) {
      const next = node - (node % NODES) + ((node + step) % NODES);
      const flow = 5 * random();
      supplies[node] += flow;
      supplies[next] -= flow;
      const arrival = values.length === 0 ? loss - 1 : -1;
      for (const i of [node, next].sort((a, b) => a - b)) {
        rowIndex.push(i);
        values.push((i === node ? 1 : arrival) * units[i]);
      }
    }
  }
  supplies[0] += surplus;
  const columns = values.length / 2;
  const each = (make) => Float64Array.from({ length: columns }, make);
  const rightSide = supplies.map((supply, i) => supply * units[i]);
  return {
    objective: each(() => 1 + random()),
    matrix: {
      rows,
      columns,
      columnStart: Int32Array.from({ length: columns + 1 }, (_, j) => 2 * j),
      rowIndex: Int32Array.from(rowIndex),
      values: Float64Array.from(values),
    },
    rowLower: rightSide,
    rowUpper: rightSide.slice(),
    columnLower: each(() => 0),
    columnUpper: each(() => 6),
  };
}

const droppedFrom = (problem) => problem.matrix.rows - drain(withoutDependentRows(scale(problem))).problem.matrix.rows;

test("one balance of each island is left out, and the optimum is still that of the simplex method", () => {
  const problem = islands();
  expect(droppedFrom(problem)).toBe(ISLANDS);
  const { status, objective, attempts, iterations } = solveConic(problem, { vertex: false });
  expect([status, attempts.length, iterations > 0]).toEqual(["optimal", 1, true]);
  expect(objective / solveConic(problem, { algorithm: "simplex" }).objective).toBeCloseTo(1, 7);
});

test("a balance that contradicts the others stays in, as the proof of infeasibility", () => {
  const problem = islands({ surplus: 1e-3 });
  expect(droppedFrom(problem)).toBe(ISLANDS - 1);
  expect(solveConic(problem).attempts).toEqual([{ name: "interior point", outcome: "infeasible" }]);
});

test("a balance stays in where a slight loss makes it independent, or where it is an inequality", () => {
  expect(droppedFrom(islands({ loss: 1e-7 }))).toBe(ISLANDS - 1);
  const problem = islands();
  problem.rowUpper[5] = Infinity;
  expect(droppedFrom(problem)).toBe(ISLANDS - 1);
});
