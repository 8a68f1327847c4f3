/**
 * An interior point has no exact zeros, but some values pass the check only if they are 0. The functions here propose a pair
 * with those values at 0. They prove nothing: a proposal is checked like any other pair.
 */

import type { Pair, RotatedProblem } from "../problem/problem.js";
import { ACCEPTABLE } from "../problem/settings.js";
import { clamped, dot, magnitudesOf } from "../sparse/vector.js";
import { withinBoundsAndCones } from "./cones.js";
import { OptimalityCheck } from "./optimality.js";
import { products } from "./products.js";
import { primalSizes, REACH } from "./sizes.js";

type Cone = readonly number[];

/** In the order in which they are tried on a pair that fails. Each returns the pair itself if it has nothing to propose. */
export const CLEANINGS: readonly ((problem: RotatedProblem, pair: Pair) => Pair)[] = [
  withoutNoise,
  (problem, pair) => withIdleCones(problem, pair, conesWithoutStake(problem, pair)),
  // If the objective's terms are all noise themselves, no cone's part in them looks small.
  (problem, pair) => withIdleCones(problem, pair, problem.rotatedCones ?? []),
];

export function nearestToOrigin({ columnLower, columnUpper }: RotatedProblem): Float64Array {
  return clamped(new Float64Array(columnLower.length), columnLower, columnUpper);
}

/**
 * Sets to 0 the dual of a bound that is out of reach, and every value in a part of the problem that has no size to measure it
 * by. The members of the `idle` cones get no size from their own values, which may be noise.
 */
export function withoutNoise(problem: RotatedProblem, pair: Pair, idle: readonly Cone[] = []): Pair {
  const { rowLower, rowUpper, matrix, rotatedCones } = problem;
  const trusted = withinBoundsAndCones(problem, pair.x);
  const terms = products(matrix, { x: trusted }).rows.gross;
  for (const j of idle.flat()) trusted[j] = 0;
  const { columns } = primalSizes(problem, trusted, terms);
  const x = nearestToOrigin(problem).map((value, j) => (columns[j] > 0 ? pair.x[j] : value));

  const { gross } = products(matrix, { x }).rows;
  const y = pair.y.map((dual, i) => (Math.abs(dual > 0 ? rowLower[i] : rowUpper[i]) > REACH * gross[i] ? 0 : dual));
  const isIdle = new Set(idle);
  const binding = { ...problem, rotatedCones: rotatedCones?.filter((cone) => !isIdle.has(cone)) };
  const { rows } = new OptimalityCheck(binding, { x, y }).dualSizes;
  return { x, y: y.map((dual, i) => (rows[i] > 0 ? dual : 0)) };
}

/**
 * A rotated cone 2 u v ≥ |w|² is idle if it is slack, or if w is 0 and one head is not, as with the square of a variable that is
 * 0. By complementarity the duals of w are then 0.
 */
function withIdleCones(problem: RotatedProblem, pair: Pair, idle: readonly Cone[]): Pair {
  if (idle.length === 0) return pair;
  const y = pair.y.slice();
  for (const [, , ...tail] of idle) for (const i of rowsOf(problem, tail)) y[i] = 0;
  return withoutNoise(problem, { x: pair.x, y }, idle);
}

/** The rotated cones whose rows all have a negligible part in the objective. */
function conesWithoutStake(problem: RotatedProblem, { x, y }: Pair): Cone[] {
  if (!problem.rotatedCones?.length) return [];
  const { gross } = products(problem.matrix, { x }).rows;
  const negligible = ACCEPTABLE * dot(magnitudesOf(problem.objective), magnitudesOf(x));
  return problem.rotatedCones.filter((cone) =>
    rowsOf(problem, cone).every((i) => Math.abs(y[i]) * gross[i] <= negligible),
  );
}

function rowsOf({ matrix: { columnStart, rowIndex } }: RotatedProblem, columns: readonly number[]): number[] {
  return columns.flatMap((j) => [...rowIndex.subarray(columnStart[j], columnStart[j + 1])]);
}
