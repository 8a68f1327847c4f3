/** Solves models that differ little from each other, each by the simplex method from the basis of the last. */

import type { Work } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";
import type { Basis } from "./basis.js";
import { basisFor, namedBasis } from "./basis.js";
import type { ModelSolution } from "./solution.js";
import type { Guidance, SolveOptions } from "./solve.js";
import { solveModel } from "./solve.js";

/** A solve from cold costs about as much as this many pivots for each row, so a warm one that needs more is left to the interior-point method. */
const PIVOTS_PER_ROW = 0.6;
const SPARE_PIVOTS = 100;

export class NearCopies {
  /** By name, since the models need not have the same rows and columns. */
  private basis: Basis | undefined;

  *solve(model: Model, options: SolveOptions, guidance: Guidance): Work<ModelSolution> {
    const isLinear = model.integers.length === 0 && model.cones.length === 0;
    const mayPivot =
      isLinear && options.vertex !== false && options.algorithm !== "interior" && options.maxIterations === undefined;
    const basis = mayPivot && this.basis ? basisFor(model, this.basis) : undefined;
    const pivotLimit = basis && SPARE_PIVOTS + Math.ceil(PIVOTS_PER_ROW * model.matrix.rows);
    const solution = yield* solveModel(model, options, { ...guidance, basis, pivotLimit });
    if (solution.isVertex && solution.basis) this.basis = namedBasis(model, solution.basis);
    return solution;
  }
}
