/**
 * Facial reduction, in its simplest case (Borwein and Wolkowicz 1981). A binary that switches a part off may hold the head of
 * its cone at 0, and the tail must then be 0 too. No point lies strictly inside such a cone and the dual optimum need not
 * exist, so the interior-point method stalls. Bounds say the same thing without that fault.
 */

import { type Row, withRows } from "../problem/integer.js";
import type { ConicProblem } from "../problem/problem.js";
import { splitCones } from "../units/rotated-cones.js";
import { conesOf } from "../verify/cones.js";
import { Domain } from "./propagation/domain.js";

/** The same problem, in which each cone whose head propagation fixes at 0 has become linear constraints. */
export function withoutCollapsedCones(problem: ConicProblem): ConicProblem {
  if (!problem.cones?.length) return problem;
  const split = splitCones(problem).problem;
  const cones = conesOf(split);
  const headsFromZero = split.columnLower.slice();
  for (const j of cones.flatMap(({ heads }) => heads)) headsFromZero[j] = 0;
  const domain = new Domain({ ...split, columnLower: headsFromZero, isInteger: new Uint8Array(headsFromZero.length) });
  const collapsed = domain.propagate() ? cones.filter(({ heads }) => heads.some((j) => domain.upper(j) <= 0)) : [];
  const [columnLower, columnUpper] = [problem.columnLower.slice(), problem.columnUpper.slice()];
  const rows: Row[] = [];
  for (const { heads, tail } of collapsed) {
    for (const j of tail) columnLower[j] = columnUpper[j] = 0;
    columnLower[heads[0]] = 0;
    // Of a rotated cone p ≥ |(q, w)|, what is left is p ≥ |q|.
    if (heads.length === 2) for (const sign of [1, -1]) rows.push({ columns: heads, values: [-1, sign], upper: 0 });
  }
  const gone = new Set(collapsed.map(({ heads }) => heads[0]));
  return withRows(
    { ...problem, columnLower, columnUpper, cones: problem.cones.filter(([head]) => !gone.has(head)) },
    rows,
  );
}
