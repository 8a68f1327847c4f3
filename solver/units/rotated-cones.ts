/**
 * The cone p ≥ |(q, w)| is the rotated cone 2 u v ≥ |w|², with p = u + v/2 and q = u - v/2.
 *
 * A square or a product comes to the solver in the first form. If u = 1e9 and v = 1, then p and q agree to nine digits
 * and all that matters is their difference. In the second form nothing cancels, and u and v can each be given a unit of
 * its own. So such cones are split into u and v at the start, and joined again only once those are of one size.
 */

import type { Pair, RotatedProblem, Transformed } from "../problem/problem.js";
import { columnsIn } from "../problem/quadratic.js";
import { combineColumns, type Mixture } from "../sparse/combine.js";
import type { SparseMatrix } from "../sparse/matrix.js";

const SPLIT: Mixture = [1, 1, 0.5, -0.5];
const JOIN: Mixture = [0.5, 1, 0.5, -1];

/**
 * Splits each cone whose head appears in some row together with a member of its tail, as their sum or their difference. This
 * is the one place that recognises rotated cones, whether the CBF reader, a modelling tool or the caller wrote them so. A cone
 * with a member in a quadratic term is left as it is.
 */
export function splitCones(problem: RotatedProblem): Transformed {
  if (!problem.cones?.length) return { problem, restore: (pair) => pair };
  const cones: (readonly number[])[] = [];
  const rotatedCones: (readonly number[])[] = [];
  const headEntries = new Float64Array(problem.matrix.rows);
  const isCurved = new Set(columnsIn(problem.quadratic));
  for (const cone of problem.cones) {
    const partner = cone.some((j) => isCurved.has(j)) ? undefined : partnerOf(problem.matrix, cone, headEntries);
    if (partner === undefined) cones.push(cone);
    else rotatedCones.push([cone[0], partner, ...cone.slice(1).filter((j) => j !== partner)]);
  }
  if (rotatedCones.length === 0) return { problem, restore: (pair) => pair };
  return mixHeads({ ...problem, cones, rotatedCones }, rotatedCones, SPLIT);
}

export function joinCones(problem: RotatedProblem): Transformed {
  const { cones = [], rotatedCones = [] } = problem;
  return mixHeads({ ...problem, cones: [...cones, ...rotatedCones], rotatedCones: [] }, rotatedCones, JOIN);
}

/** `headEntries` is all 0 before and after. */
function partnerOf(matrix: SparseMatrix, cone: readonly number[], headEntries: Float64Array): number | undefined {
  const { columnStart, rowIndex, values } = matrix;
  const head = cone[0];
  for (let p = columnStart[head]; p < columnStart[head + 1]; p++) headEntries[rowIndex[p]] = Math.abs(values[p]);
  const partner = cone.find((j) => {
    for (let p = columnStart[j]; j !== head && p < columnStart[j + 1]; p++) {
      if (values[p] !== 0 && Math.abs(values[p]) === headEntries[rowIndex[p]]) return true;
    }
    return false;
  });
  for (let p = columnStart[head]; p < columnStart[head + 1]; p++) headEntries[rowIndex[p]] = 0;
  return partner;
}

/** Mixes the columns of each cone's first two members. Their values then mix by the transpose. */
function mixHeads(problem: RotatedProblem, cones: readonly (readonly number[])[], mixture: Mixture): Transformed {
  const [a, b, c, d] = mixture;
  const objective = problem.objective.slice();
  for (const [j, k] of cones) {
    [objective[j], objective[k]] = [a * objective[j] + b * objective[k], c * objective[j] + d * objective[k]];
  }
  const matrix = combineColumns(
    problem.matrix,
    cones.map(([first, second]) => ({ first, second, mixture })),
  );
  const restore = ({ x: mixed, y }: Pair): Pair => {
    const x = mixed.slice();
    for (const [j, k] of cones) [x[j], x[k]] = [a * x[j] + c * x[k], b * x[j] + d * x[k]];
    return { x, y };
  };
  return { problem: { ...problem, objective, matrix }, restore };
}
