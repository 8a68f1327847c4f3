/**
 * One solve by the interior-point method, from end to end: presolve, scale, iterate, cross over, postsolve and check.
 *
 * The last two steps are not a final stage, since the check decides when to stop. `Best` postsolves and checks the iterates
 * that look optimal, and `checkedVertex` checks the vertex. ipm/loop.ts has the iterations.
 */

import { checkedVertex, crossoverPolicy } from "./crossover-policy.js";
import { withoutDependentRows } from "./dependent-rows.js";
import { Best, type Restore } from "./ipm/best.js";
import { type Context, InteriorPoint } from "./ipm/loop.js";
import { analyse } from "./newton/analysis.js";
import { presolve } from "./presolve/presolve.js";
import { rulesFor } from "./presolve/rules/rules.js";
import { scale } from "./presolve/scaling.js";
import { iterationOperations } from "./problem/cost-model.js";
import { type RotatedProblem, restoreThrough, type Transformed } from "./problem/problem.js";
import { setScaled } from "./sparse/vector.js";
import { withoutNegligibleEntries } from "./units/negligible-entries.js";
import { inUnits, type Units } from "./units/units.js";
import { type Verdict, withoutPoint } from "./verify/verdict.js";
import { checkpoint, type Work, warningOfInterruption } from "./work/work.js";

/** `units`, if given, scale the rows and columns in place of the usual equilibration. */
export function* byInteriorPoint(original: RotatedProblem, context: Context, units?: Units): Work<Verdict> {
  const { settings } = context;
  yield* checkpoint();
  const cleaned = units ? inUnits(original, units) : withoutNegligibleEntries(original);
  const presolved = yield* presolve(cleaned.problem, rulesFor(settings.presolve));
  yield* checkpoint();
  const scaling = units ? "costs" : settings.scaling ? "all" : "nothing";
  let scaled = scale(presolved.problem, scaling);
  // Only in an equilibrated matrix can a dependent row be told from one with small entries.
  if (scaling === "all" && settings.presolve) scaled = yield* withoutDependentRows(scaled);
  // The symbolic phase of the factorisation, which all iterations share: the ordering and the pattern of the factor.
  const analysis = yield* analyse(scaled.problem, settings);
  const iterationCost = iterationOperations(analysis.symbolic.tree, analysis.form.matrix);
  if (iterationCost > (context.mostIterationCost ?? Infinity))
    return { ...withoutPoint(original, "stalled"), iterationCost };

  // Crossover works on `cleaned`, which has every row and column. The check works on `original`, in the numbers as given.
  const postsolve = fromEmbedding(scaled, restoreThrough(presolved, scaled));
  const best = new Best(original, fromEmbedding(scaled, restoreThrough(cleaned, presolved, scaled)), settings);
  const method = new InteriorPoint(scaled, analysis, best, context);
  const policy = crossoverPolicy(cleaned.problem, analysis, settings);
  function* crossOver(budget: number): Work<Verdict | undefined> {
    const start = best.iterate && postsolve(best.iterate, best.iterate.tau);
    const options = { budget, hasFittedUnits: scaled.hasFittedUnits };
    return start && (yield* checkedVertex(original, cleaned, start, options, settings));
  }

  let verdict: Verdict | undefined;
  try {
    yield* checkpoint();
    yield* method.start();
    // The iterations pause near the optimum for an early crossover, and go on if that runs out of its budget.
    for (let pauseAt = policy.firstTry; !verdict; pauseAt = policy.nextTry(best.iterate)) {
      verdict = (yield* method.iterate(pauseAt)) ?? (yield* crossOver(policy.earlyBudget));
    }
    if (verdict.outcome === "optimal" && original.hessian && !cleaned.problem.cones?.length)
      verdict = yield* method.polish(verdict);
  } catch (error) {
    const warning = warningOfInterruption(error);
    verdict = yield* best.giveUp("limit");
    if (verdict.outcome === "limit") verdict = { ...verdict, warning };
  }

  if (policy.triesAfter(verdict, best.iterate)) {
    try {
      verdict = (yield* crossOver(Infinity)) ?? withoutVertex(verdict, "failed");
    } catch (error) {
      verdict = withoutVertex(verdict, warningOfInterruption(error) ? "ran out of memory" : "was stopped");
    }
  }
  return { ...verdict, iterations: method.iterations };
}

/** The way back for a point of the embedding, which has slack columns and is a multiple τ of a solution. */
function fromEmbedding({ problem }: Transformed, restore: Transformed["restore"]): Restore {
  return ({ x, y }, tau) => {
    const pair = { x: x.slice(0, problem.matrix.columns), y: y.slice() };
    if (tau !== 0) for (const vector of [pair.x, pair.y]) setScaled(vector, 1 / tau, vector);
    return restore(pair, tau === 0);
  };
}

function withoutVertex(verdict: Verdict, cause: string): Verdict {
  if (verdict.outcome !== "optimal") return verdict;
  return { ...verdict, warning: `crossover ${cause}, so this optimum is an interior point, not a vertex` };
}
