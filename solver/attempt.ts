/** One attempt by the interior-point method: a run, and a second one if that leaves a question open. */

import type { RotatedProblem } from "./problem/problem.js";
import type { Context } from "./run.js";
import { run } from "./run.js";
import type { Units } from "./units/units.js";
import type { Verdict } from "./verify/answer.js";
import type { Work } from "./work/work.js";

/** Without `units`, the solver's usual scaling applies. The outcome is never `ray`. */
export function* attempt(problem: RotatedProblem, context: Context, units?: Units): Work<Verdict> {
  const verdict = yield* run(problem, context, context.settings, units);
  if (verdict.outcome !== "ray" && verdict.outcome !== "stalled") return verdict;

  // A ray makes a problem unbounded only if it has a feasible point. And a stall may be a narrow infeasibility, which
  // is easier to prove without an objective.
  const feasibility = { ...problem, objective: new Float64Array(problem.objective.length) };
  const found = yield* run(feasibility, context, { ...context.settings, vertex: false }, units);
  if (found.outcome === "infeasible") return found;
  if (verdict.outcome === "ray" && found.outcome === "optimal") {
    return { ...found, outcome: "unbounded", certificate: verdict.certificate };
  }
  const isCutShort = found.outcome === "limit";
  const warning = isCutShort ? found.warning : undefined;
  return { ...verdict, outcome: isCutShort ? "limit" : "stalled", certificate: undefined, warning };
}
