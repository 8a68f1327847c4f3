/** One solve as a page: what the solver did, for someone who wants to see how it works. */

import { drain } from "../../../solver/work/drivers.js";
import type { Solution } from "../../jobs/named-solve.js";
import type { Model } from "../../model/model.js";
import { isDiscrete } from "../../model/model.js";
import { rowFormsOf } from "../../model/quadratic.js";
import { problemOf, solverOptionsOf } from "../../solve/optimize.js";
import type { SolveOptions } from "../../solve/options.js";
import { withRowsAsCones } from "../../solve/quadratic-cones.js";
import { hasSolution } from "../../solve/solution.js";
import { figures, htmlPage, note, prose, verdict } from "../html/page.js";
import { noSolutionBlocks, optimalText } from "../text/solution.js";
import { convergenceSection } from "./convergence.js";
import { pathSection } from "./path.js";
import { presolveSection } from "./presolve.js";
import { searchSection } from "./search.js";
import { sparsitySection } from "./sparsity.js";
import type { Trace } from "./trace.js";

/** `trace` is of the solve that gave `solution` under `options`. */
export function internalsPage(
  model: Model,
  options: SolveOptions,
  solution: Solution,
  { iterates: trace, search }: Trace,
): string {
  const { status, iterations, attempts = [], warnings } = solution;
  // Quadratic rows reach the solver as cones.
  const problem = problemOf(rowFormsOf(model).length > 0 ? drain(withRowsAsCones(model)).model : model);
  const interior = {
    ...solverOptionsOf(options),
    algorithm: "interior",
    basis: undefined,
    onIteration: undefined,
  } as const;
  const answer =
    status === "optimal" || hasSolution(solution)
      ? optimalText(solution, model)
      : noSolutionBlocks(status, solution, model)[0];
  const isSearched = isDiscrete(model);
  const presolving = !isSearched && options.presolve !== false && presolveSection(problem);
  return htmlPage(
    model.name ? `Inside the solve of ${model.name}` : "Inside the solve",
    verdict(
      status === "optimal" ? "good" : "bad",
      answer,
      warnings.map((warning) => note(`Warning: ${warning}.`)),
    ),
    figures([
      ["Rows", String(model.matrix.rows)],
      ["Columns", String(model.matrix.columns)],
      ["Nonzeros", String(model.matrix.values.length)],
      ...(model.integers.length > 0 ? [["Integers", String(model.integers.length)] as const] : []),
      [isSearched ? "Pivots" : "Iterations", String(iterations)],
    ]),
    attempts.length > 1 &&
      prose(`Attempts: ${attempts.map(({ name, outcome }) => `${name} (${outcome})`).join(", then ")}.`),
    isSearched
      ? searchSection(search)
      : trace.length === 0 && attempts.some(({ name }) => name.includes("simplex"))
        ? [prose("The simplex method moves from vertex to vertex, so it has no interior iterates to show."), presolving]
        : [
            model.matrix.columns === 2 && !model.quadratic && pathSection(model, interior),
            convergenceSection(trace),
            trace.length > 0 && presolving,
            sparsitySection(problem, interior),
          ],
  );
}
