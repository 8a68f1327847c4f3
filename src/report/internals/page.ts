/** One solve as a page: what the solver did, for someone who wants to see how it works. */

import type { Progress } from "../../../solver/work/progress.js";
import type { Solution } from "../../jobs/solve.js";
import type { Model } from "../../model/model.js";
import { problemOf } from "../../solve/optimize.js";
import type { SolveOptions } from "../../solve/solve.js";
import { figures, htmlPage, note, verdict } from "../html/parts/page.js";
import { optimalText, unsolvedText } from "../text/solution.js";
import { convergenceSection } from "./convergence.js";
import { pathSection } from "./path.js";
import { presolveSection } from "./presolve.js";
import { sparsitySection } from "./sparsity.js";

/** `trace` is what `onIteration` saw of the solve that gave `solution` under `options`. */
export function internalsPage(
  model: Model,
  options: SolveOptions,
  solution: Solution,
  trace: readonly Progress[],
): string {
  const { status, iterations, warnings } = solution;
  const problem = problemOf(model);
  const answer = status === "optimal" ? optimalText(solution) : unsolvedText(status);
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
      ["Iterations", String(iterations)],
    ]),
    model.matrix.columns === 2 && pathSection(model, options),
    convergenceSection(trace),
    trace.length > 0 && presolveSection(problem),
    sparsitySection(problem, options),
  );
}
