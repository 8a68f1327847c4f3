/**
 * Integers with second-order cones or a quadratic objective, by outer approximation within one tree (Quesada and Grossmann
 * 1992; Coey, Lubin and Vielma 2020). The nonlinear parts are replaced by tangents, which gives a MILP that is a relaxation.
 * Branch and cut solves that, and asks for more tangents wherever a node's solution violates a cone.
 *
 * An integral solution of a node is not taken as it stands. Its integers are fixed, and the interior-point method solves the
 * cone program that they leave. So the tangents only ever give bounds, and every solution lies in the cones themselves.
 */

import { byInteriorPoint } from "../pipeline.js";
import { type IntegerProblem, withRows } from "../problem/integer.js";
import type { SolverOptions } from "../problem/problem.js";
import { withHessian } from "../problem/quadratic.js";
import { settingsFrom } from "../problem/settings.js";
import { grown } from "../sparse/vector.js";
import { splitCones } from "../units/rotated-cones.js";
import { reducedCostsAt } from "../verify/residuals.js";
import { quietly, type Work } from "../work/work.js";
import { branchAndCut } from "./branch-and-cut.js";
import type { Incumbent } from "./incumbent.js";
import { LiftedCones } from "./lifted-cones.js";
import { solveContinuous } from "./search/fixed-solve.js";
import type { SearchResult } from "./search/task.js";
import { Squares } from "./squares.js";

/** Before the search, the squares get this many rounds of tangents, each of which must gain this share of the mean square. */
const MOST_ROUNDS = 20;
const LEAST_GAIN = 1e-2;
/** The tolerance of those rounds. */
const ROUGH = 1e-5;

export function* outerApproximation(
  problem: IntegerProblem,
  incumbent: Incumbent,
  operationLimit: number,
): Work<SearchResult> {
  const relaxed = yield* solveContinuous(problem, incumbent.options);
  if (relaxed.status === "infeasible") return { droppedBound: Infinity, isComplete: true, operations: 0 };
  if (relaxed.status === "unbounded")
    return { droppedBound: -Infinity, isComplete: false, isUnbounded: true, operations: 0 };
  const near = relaxed.status === "failed" ? relaxed.x.map(() => 0) : relaxed.x;
  // No integer is in a cone, so splitting the cones changes nothing that a solution is offered for.
  const split = { ...problem, ...splitCones(problem).problem };
  const squares = yield* Squares.of(split, near);
  const duals = relaxed.status === "failed" ? relaxed.duals.map(() => 0) : relaxed.duals;
  const cones = new LiftedCones(squares.problem, reducedCostsAt(withHessian(split), { x: near, y: duals }));
  const first = withRows(cones.problem, [...squares.tangentsAt(near), ...squares.tangentsAround()]);
  const linear = yield* withRoundsOfTangents(first, squares, incumbent.options);

  /** For each assignment of the integers that has been tried, whether its cone program was solved. */
  const tried = new Map<string, boolean>();
  function* offer(point: Float64Array): Work<boolean> {
    const x = point.subarray(0, problem.matrix.columns);
    const key = x.map((value, j) => (problem.isInteger[j] ? Math.round(value) : 0)).join();
    if (!tried.has(key)) tried.set(key, yield* incumbent.offer(x, true));
    return tried.get(key) === true;
  }
  const result = yield* branchAndCut({
    problem: { ...linear, isNonlinear: nonlinearColumns(problem, linear.matrix.columns) },
    shared: incumbent.shared,
    offer,
    tangentsAt: (x, tolerance) => [...squares.violatedAt(x, tolerance), ...cones.tangentsAt(x, tolerance)],
    guide: incumbent.best && grown(incumbent.best, linear.matrix.columns),
    depth: 0,
    restarts: 0,
    operationLimit,
  });
  // The relaxation is bounded, so a ray of the linear problem proves nothing.
  return result.isUnbounded ? { droppedBound: -Infinity, isComplete: true, operations: result.operations } : result;
}

/** Adds tangents of the squares at the optimum of the linear relaxation, round after round (Kelley 1960). */
function* withRoundsOfTangents(
  given: IntegerProblem,
  squares: Squares,
  { memoryLimit }: SolverOptions,
): Work<IntegerProblem> {
  let linear = given;
  const settings = settingsFrom({ memoryLimit, vertex: false, tolerance: ROUGH });
  const context = { settings, attempt: "tangents", firstIteration: 0 };
  for (let round = 0; round < MOST_ROUNDS && squares.count > 0; round++) {
    // A tangent is valid at any point, so one rough attempt will do.
    const { outcome, pair } = yield* quietly(byInteriorPoint(linear, context));
    const violated = outcome === "optimal" ? squares.violatedAt(pair.x, LEAST_GAIN) : [];
    if (violated.length === 0) break;
    linear = withRows(linear, violated);
  }
  return linear;
}

/** Those in cones or quadratic terms, all that were added for them, and the integers, since they select the cone program. */
function nonlinearColumns({ isInteger, cones = [], quadratic = [] }: IntegerProblem, columns: number): Uint8Array {
  const isNonlinear = grown(isInteger, columns).fill(1, isInteger.length);
  for (const members of [...cones, ...quadratic.flatMap(({ first, second }) => [first, second])])
    for (const j of members) isNonlinear[j] = 1;
  return isNonlinear;
}
