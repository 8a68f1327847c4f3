import { expect, test } from "vitest";
import { Domain } from "../../../../solver/integer/propagation/domain.js";
import { columnOf, opposite, sideOf } from "../../../../solver/integer/propagation/sides.js";
import { uniform } from "../../support.js";

const COLUMNS = 7;
const rowless = () => ({
  objective: new Float64Array(COLUMNS),
  matrix: {
    rows: 0,
    columns: COLUMNS,
    columnStart: new Int32Array(COLUMNS + 1),
    rowIndex: new Int32Array(0),
    values: new Float64Array(0),
  },
  rowLower: new Float64Array(0),
  rowUpper: new Float64Array(0),
  columnLower: new Float64Array(COLUMNS),
  columnUpper: new Float64Array(COLUMNS).fill(3),
  isInteger: new Uint8Array(COLUMNS).fill(1),
});

/** Scans every conflict until none forces a bound. Undefined if one holds whole. */
function byScanning(given, conflicts) {
  const bounds = given.slice();
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    for (const conflict of conflicts) {
      const [open, ...others] = conflict.filter(([side, value]) => bounds[side] < value);
      if (!open) return undefined;
      if (others.length > 0 || bounds[opposite(open[0])] >= 1 - open[1]) continue;
      bounds[opposite(open[0])] = 1 - open[1];
      hasChanged = true;
    }
  }
  return bounds;
}

test("watched conflicts force what a scan of all of them does, through decisions and backtracks", () => {
  const random = uniform(2001);
  const whole = (below) => Math.floor(below * random());
  const boundOn = (j) => (random() < 0.5 ? [sideOf(j, false), 1 + whole(3)] : [sideOf(j, true), 0 - whole(3)]);
  let [forced, failed] = [0, 0];
  for (let run = 0; run < 30; run++) {
    const domain = new Domain(rowless());
    const conflicts = Array.from({ length: 25 }, () => {
      const first = whole(COLUMNS);
      return Array.from({ length: 2 + whole(3) }, (_, k) => boundOn((first + 2 * k) % COLUMNS));
    });
    for (const conflict of conflicts)
      domain.conflicts.add(
        conflict.map(([side]) => side),
        conflict.map(([, value]) => value),
      );
    domain.propagate();
    for (let step = 0; step < 60; step++) {
      const [side, value] = boundOn(whole(COLUMNS));
      if (value <= domain.bounds[side] || value + domain.bounds[opposite(side)] > 0 || domain.isFixed(columnOf(side))) {
        domain.backtrack(whole(domain.level + 1));
        continue;
      }
      domain.decide(side, value);
      const [expected, size] = [byScanning(domain.bounds, conflicts), domain.size];
      const isFeasible = domain.propagate();
      expect(isFeasible ? [...domain.bounds].map((bound) => bound + 0) : undefined).toEqual(
        expected && [...expected].map((bound) => bound + 0),
      );
      forced += domain.size - size;
      failed += +!isFeasible;
      if (!isFeasible) domain.backtrack(domain.level - 1);
    }
  }
  expect([forced > 100, failed > 10]).toEqual([true, true]);
});
