/**
 * Solves many linear programs of one sparsity pattern, each by a warm start from the optimal basis of the one before. They share
 * one scaling, and while the matrix stays the same, one factorisation too. There is no presolve and no check: that is the caller's.
 */

import { type Scaled, scale } from "./presolve/scaling.js";
import { pivotsOfColdSolve } from "./problem/cost-model.js";
import type { ConicProblem, Pair } from "./problem/problem.js";
import { BoundedForm, type Outcome } from "./simplex/bounded-form.js";
import { exactVertex } from "./simplex/crossover.js";
import { Simplex, slackBasis } from "./simplex/simplex.js";
import { Tableau } from "./simplex/tableau.js";
import { scaledCopy } from "./sparse/vector.js";
import type { Work } from "./work/work.js";

/** With `optimal`, a vertex and its shadow prices. With `infeasible`, `y` is a Farkas certificate. */
export interface Reoptimized extends Pair {
  readonly outcome: Outcome;
}

/** A solve is given up after so many times the pivots that a cold one should take. */
const PATIENCE = 10;

export class Reoptimizer {
  private readonly scaled: Scaled;
  private readonly form: BoundedForm;
  private readonly simplex: Simplex;
  private readonly sign: number;
  /** The matrix's values in the last solve, if there was one. */
  private values: Float64Array | undefined;

  /** The first problem sets the scale. */
  constructor(first: ConicProblem) {
    this.sign = first.sense === "maximize" ? -1 : 1;
    this.scaled = scale({ ...first, objective: scaledCopy(this.sign, first.objective) });
    this.form = new BoundedForm(this.scaled);
    this.simplex = new Simplex(new Tableau(this.form));
  }

  /** A matrix with new values must have them in a new array. Throws `Interrupted` if it is stopped. */
  *solve(problem: ConicProblem): Work<Reoptimized> {
    const { simplex, scaled } = this;
    const { tableau } = simplex;
    const { rows, columns, values } = problem.matrix;
    const isCold = this.values === undefined;
    const basis = isCold ? slackBasis(rows, columns) : values !== this.values ? tableau.basis : undefined;
    this.load(problem);
    if (basis) {
      this.loadMatrix(problem);
      yield* tableau.setBasis(basis);
    }
    simplex.limitPivots(PATIENCE * pivotsOfColdSolve(problem.matrix));
    const outcome = yield* isCold ? simplex.solve(true) : simplex.cleanUp();
    if (outcome === "infeasible")
      return { outcome, ...scaled.restore({ x: tableau.x.subarray(0, columns), y: simplex.farkasCertificate }, true) };
    const { x, y } = scaled.restore(exactVertex(tableau), false);
    for (let i = 0; i < rows; i++) y[i] *= this.sign;
    return { outcome, x, y };
  }

  private load({ matrix, objective, columnLower, columnUpper, rowLower, rowUpper }: ConicProblem): void {
    const { scaled, form } = this;
    const { tableau } = this.simplex;
    for (let j = 0; j < form.cost.length; j++) {
      const [unit, i] = [form.unit[j], j - matrix.columns];
      const lower = (i < 0 ? columnLower[j] : rowLower[i]) / unit;
      const upper = (i < 0 ? columnUpper[j] : rowUpper[i]) / unit;
      if (lower !== form.lower[j] || upper !== form.upper[j]) tableau.setBounds(j, lower, upper);
      if (i < 0) form.cost[j] = (this.sign * objective[j] * unit) / scaled.objectiveUnit;
    }
    tableau.cost.set(form.cost);
  }

  private loadMatrix({ matrix: { columns, columnStart, rowIndex, values } }: ConicProblem): void {
    const { form } = this;
    for (let j = 0; j < columns; j++)
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++)
        form.matrix.values[p] = (values[p] * form.unit[j]) / form.unit[columns + rowIndex[p]];
    this.simplex.tableau.noteMatrix();
    this.values = values;
  }
}
