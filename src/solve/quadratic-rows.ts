/**
 * Solves a model with quadratic rows: first as cones, and then in the model's own terms, where it will be checked.
 *
 * On a curved boundary, a point whose objective is within 1e-8 of the optimum may be 1e-4 away from it, and so miss the KKT
 * conditions by that much. A step of Newton's method squares that error.
 */

import type { ConicResult, SolverOptions } from "../../solver/problem/problem.js";
import { columnsIn } from "../../solver/problem/quadratic.js";
import { maxNorm } from "../../solver/sparse/vector.js";
import { largest } from "../../solver/verify/residuals.js";
import { CHECKPOINT, quietly, uninterrupted, type Work } from "../../solver/work/work.js";
import { ModelAssembler } from "../model/assembler.js";
import type { Model } from "../model/model.js";
import { rowFormsOf } from "../model/quadratic.js";
import { provesInfeasible } from "./checker/certificates.js";
import { isOptimal, withoutSizelessValues } from "./checker/check.js";
import { assess } from "./checker/residuals.js";
import { activitiesOf, multiply, ROUND_OFF } from "./checker/sums.js";
import { inView, viewOf } from "./checker/view.js";
import { sparseCertificate } from "./conflict.js";
import { newtonModel } from "./newton-step.js";
import { optimize } from "./optimize.js";
import { withRowsAsCones } from "./quadratic-cones.js";

/** The shares of the tolerance to which Newton's steps are solved. The later ones are for degenerate optima, where a step's own error is what is left. */
const STEP_ACCURACIES = [0.1, 1e-2, 1e-4, 1e-6, 1e-6];
/** A row has slack if it is this share of its terms from its bounds. */
const SLACK = 1e-4;
/** A certificate's sums must cancel to round-off, so its point is sought as accurately as it can be. */
const FULL_ACCURACY = 1e-15;
/** Shares of that point's largest component, below which the others may be only traces of 0. */
const CUT_OFFS = [0, 1e-12, 1e-9, 1e-6];

type Pair = Pick<ConicResult, "x" | "duals">;

/** When the model is infeasible, `x` is the point at which the certificate takes the tangents of the quadratic rows. */
export function* optimizeQuadraticRows(model: Model, options: SolverOptions): Work<ConicResult> {
  const cones = yield* withRowsAsCones(model);
  const answer = cones.restore(yield* optimize(cones.model, options));
  const { status, certificate } = answer;
  if (status === "infeasible" && certificate) return { ...answer, x: yield* tangentPoint(model, certificate, options) };
  if (status === "unbounded" || status === "limit") return answer;
  const pair = yield* refined(model, answer, options);
  if (!pair) return (yield CHECKPOINT) ? { ...answer, status: "limit" } : answer;
  // The cones' warnings on accuracy are of a point that has been replaced.
  const warnings = answer.warnings.filter((warning) => !warning.includes("could not reach the tolerance"));
  return { ...answer, ...pair, status: "optimal", warnings };
}

/**
 * Newton's iterates from `start`, until one that is optimal is a step or more on and within the tolerance. Returns the one with
 * the least residuals among those that are optimal.
 */
export function* refined(
  model: Model,
  start: Pair,
  { tolerance = 1e-8, memoryLimit }: SolverOptions,
): Work<Pair | undefined> {
  const view = viewOf(model);
  let [best, least]: [Pair | undefined, number] = [undefined, Infinity];
  let { x, duals } = start;
  for (let step = 0; maxNorm(x) + maxNorm(duals) < Infinity; step++) {
    const found = [
      { x, duals: withoutTraces(model, x, duals) },
      { x, duals },
      withoutSizelessValues(view, x, duals),
    ].find((each) => isOptimal(view, each.x, each.duals, tolerance));
    const error = found ? largest(assess(view, inView(view, found.x), found.duals).residuals) : Infinity;
    if (found && error <= least) [best, least] = [found, error];
    if (step === STEP_ACCURACIES.length || (step > 0 && least <= tolerance)) break;
    const next = yield* quietly(
      optimize(newtonModel(model, x, duals), { tolerance: STEP_ACCURACIES[step] * tolerance, memoryLimit }),
    );
    if (next.status !== "optimal" && next.status !== "inaccurate") break;
    ({ x, duals } = next);
  }
  return best;
}

/** The duals with 0 for each row that has slack, where an interior point leaves a trace. */
function withoutTraces(model: Model, x: Float64Array, duals: Float64Array): Float64Array {
  const { net, gross } = activitiesOf(model, x);
  const slack = (i: number): number => Math.min(net[i] - model.rowLower[i], model.rowUpper[i] - net[i]);
  return duals.map((dual, i) => (slack(i) > SLACK * gross[i] ? 0 : dual));
}

/** As `sparseCertificate`, with the point that goes with it. The narrowing is done on the cones, whose tangents are free to move. */
export function* sparseQuadraticCertificate(model: Model, given: Pair, options: SolverOptions): Work<Pair> {
  const { maxIterations, memoryLimit } = options;
  const cones = yield* withRowsAsCones(model);
  const answer = yield* quietly(optimize(cones.model, { maxIterations, memoryLimit }));
  if (answer.status !== "infeasible" || !answer.certificate) return given;
  const narrowed = yield* sparseCertificate(cones.model, answer.certificate, options);
  const { duals } = cones.restore({ ...answer, duals: narrowed });
  const x = yield* tangentPoint(model, duals, options);
  return provesInfeasible(viewOf(model), duals, x) ? { x, duals } : given;
}

/** The point at which the rows, weighted by a Farkas certificate y, come nearest to holding. Their tangents there prove as much as they do. */
export function* tangentPoint(model: Model, y: Float64Array, { memoryLimit }: SolverOptions): Work<Float64Array> {
  const forms = rowFormsOf(model).filter(({ row }) => y[row] !== 0);
  if (forms.length === 0) return new Float64Array(model.matrix.columns);
  const curved = columnsIn(forms);
  const isCurved = new Set(curved);
  const cones = model.cones.filter((cone) => cone.some((j) => isCurved.has(j)));
  const matters = new Set([...curved, ...cones.flat()]);
  const { net, gross } = multiply(model, y, "columns");
  const builder = new ModelAssembler();
  for (const [j, name] of model.columnNames.entries()) {
    const cost = matters.has(j) && Math.abs(net[j]) > ROUND_OFF * gross[j] ? -net[j] : 0;
    builder.addColumn(name, cost, model.columnLower[j], model.columnUpper[j]);
  }
  for (const cone of cones) builder.addCone(cone);
  for (const form of forms) builder.quadratic.addForm(form, -1, -y[form.row]);
  const { x } = yield* uninterrupted(optimize(builder.build(), { tolerance: FULL_ACCURACY, memoryLimit }));
  const size = curved.reduce((most, j) => Math.max(most, Math.abs(x[j])), 0);
  const candidates = CUT_OFFS.map((share) => x.map((value) => (Math.abs(value) > share * size ? value : 0)));
  const view = viewOf(model);
  return candidates.find((point) => provesInfeasible(view, y, point)) ?? x;
}
