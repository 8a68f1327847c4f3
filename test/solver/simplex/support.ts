/** Simplex methods at the slack basis of a problem, and what dense algebra says of a basis. */

import { inverse, Matrix } from "ml-matrix";
import { scale } from "../../../solver/presolve/scaling.js";
import { BoundedForm } from "../../../solver/simplex/bounded-form.js";
import { Simplex, slackBasis } from "../../../solver/simplex/simplex.js";
import { Tableau } from "../../../solver/simplex/tableau.js";
import { drain } from "../../../solver/work/drivers.js";
import { problemOf, randomDense, uniform } from "../support.js";

/** The slack basis is dual feasible for a covering problem (`sign` 1), and primal feasible for a packing one (-1). */
export function randomProblem(rows, columns, sign, upper = Infinity) {
  const random = uniform(4242);
  const matrix = randomDense(rows, columns, 0.2, random).map((row, i) =>
    row.map((value, j) => Math.abs(value) + +(j % rows === i)),
  );
  const sides = (row) => (sign > 0 ? [1 + random(), row, Infinity] : [-Infinity, row, 1 + random()]);
  const costs = matrix[0].map(() => sign * (1 + random()));
  return { matrix, problem: problemOf({ costs, rows: matrix.map(sides), bounds: costs.map(() => [0, upper]) }) };
}

export function fromSlackBasis(problem) {
  const simplex = new Simplex(new Tableau(new BoundedForm(scale(problem, "nothing"))));
  drain(simplex.tableau.setBasis(slackBasis(problem.matrix.rows, problem.matrix.columns)));
  return simplex;
}

/** With its values and reduced costs computed. The arguments are those of `problemOf`. */
export function startOf(problem) {
  const simplex = fromSlackBasis(problemOf(problem));
  simplex.tableau.solvePrimal();
  simplex.tableau.solveDual();
  return simplex;
}

/** The rows of B⁻¹ and of B⁻¹ [A -I] by place, and the values and reduced costs that follow from the nonbasic variables. */
export function denseTableau(matrix, { heading, x, cost }) {
  const full = new Matrix(matrix.map((row, i) => [...row, ...matrix.map((_, k) => -(i === k))]));
  const inverseBasis = inverse(full.subMatrixColumn([...heading]));
  const rows = inverseBasis.mmul(full).to2DArray();
  const valueAt = (k) => rows[k].reduce((sum, entry, j) => (heading.includes(j) ? sum : sum - entry * x[j]), 0);
  return {
    inverseRows: inverseBasis.to2DArray(),
    rows,
    x: Array.from(x, (value, j) => (heading.includes(j) ? valueAt(heading.indexOf(j)) : value)),
    z: Array.from(cost, (own, j) => rows.reduce((rest, row, k) => rest - cost[heading[k]] * row[j], own)),
  };
}

/** The position of the largest value. */
export const largestAt = (values) => values.indexOf(Math.max(...values));
