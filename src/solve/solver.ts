/** The user's solver options, with the hints that the library adds. The layers above pass this on instead of the options. */

import type { Work } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";
import { isDiscrete } from "../model/model.js";
import { type Basis, basisFor, namedBasis } from "./basis.js";
import type { Guidance, SolveOptions } from "./options.js";
import type { ModelSolution } from "./solution.js";
import { solveInOrder, solveModel } from "./solve.js";

export class Solver {
  constructor(
    readonly options: SolveOptions,
    /** With `breaksTies`, a model's later objectives count too. They do not matter to a question about the first. */
    readonly guidance: Guidance & { readonly breaksTies?: boolean } = {},
    /** The latest optimal basis of a series of solves. It goes by name, since the models need not have the same rows and columns. */
    private readonly series?: { basis?: Basis },
  ) {}

  /** Hints change how soon a solve ends, and which of several optima it finds. */
  with(guidance: Solver["guidance"], options?: SolveOptions): Solver {
    return new Solver({ ...this.options, ...options }, { ...this.guidance, ...guidance }, this.series);
  }

  /** For a sequence of similar models, each of which gets a warm start from the optimal basis of the one before. */
  inSeries(): Solver {
    return new Solver(this.options, this.guidance, this.series ?? {});
  }

  *solve(model: Model): Work<ModelSolution> {
    const { options, series } = this;
    const isLinear = !isDiscrete(model) && model.cones.length === 0 && !model.quadratic;
    const mayPivot = isLinear && options.vertex !== false && options.algorithm !== "interior";
    const warmStart = mayPivot && series?.basis ? basisFor(model, series.basis) : undefined;
    const { breaksTies, ...guidance } = this.guidance;
    const solution = yield* (breaksTies ? solveInOrder : solveModel)(model, options, { ...guidance, warmStart });
    const basis = solution.basis ?? solution.firstBasis;
    if (series && solution.isVertex && basis) series.basis = namedBasis(model, basis);
    return solution;
  }
}
