/**
 * From an interior optimum to an optimal vertex. This works on the whole problem, scaled but not presolved, so that the
 * vertex and its duals come from one basis of the user's own rows and columns.
 */

import { type Scaled, scale } from "../presolve/scaling.js";
import type { ConicProblem, Pair, Vertex } from "../problem/problem.js";
import { NONE } from "../sparse/buckets.js";
import { addProduct, addTransposedProduct } from "../sparse/matrix.js";
import { checkpoint, type Work } from "../work/work.js";
import { BoundedForm, FINE, FINEST } from "./bounded-form.js";
import { pushDuals, pushPrimals } from "./push.js";
import { repair } from "./repair.js";
import { Simplex } from "./simplex.js";
import { Tableau } from "./tableau.js";

/** A value within this share of its tolerance from a bound is at that bound, and a dual that near 0 is 0. */
const NOISE = 0.01;
/** The first basis is chosen among many candidates, so it can insist on large pivots. */
const LEAST_FIRST_PIVOT = 1e-3;
/** A basis that turns out singular during the clean-up leaves more to push. */
const MAX_ROUNDS = 4;
/** Clean-up is taken to be cycling after this many pivots and two more for each variable. */
const SPARE_PIVOTS = 1000;

export interface CrossoverOptions {
  /** The operations that the clean-up may take beyond those before it, if more iterations could give a better start. Default: any number. */
  readonly budget?: number;
  /** Whether to hold every violation to `FINEST`. Default false. */
  readonly isStrict?: boolean;
  /** Whether the problem is in units that suit it already. Default false. */
  readonly hasFittedUnits?: boolean;
}

/** An optimal vertex near `interior`, which may be a vertex with its basis already, or undefined if none was reached. */
export function* crossover(
  problem: ConicProblem,
  interior: Pair & { readonly basis?: Int8Array },
  options: CrossoverOptions = {},
): Work<Vertex | undefined> {
  yield* checkpoint();
  const { budget = Infinity, isStrict = false, hasFittedUnits } = options;
  const scaled = scale(problem, hasFittedUnits ? "costs" : "all", interior.x);
  yield* checkpoint();
  const form = new BoundedForm(scaled, isStrict ? FINEST : FINE);
  const { x, z, candidates } = startingPoint(form, scaled, interior);
  const tableau = new Tableau(form);
  tableau.x.set(x);
  tableau.z.set(z);
  const { basis } = interior;
  if (basis) yield* tableau.setBasic([...basis.keys()].filter((j) => basis[j] === 0));
  else {
    yield* tableau.setBasic(candidates, LEAST_FIRST_PIVOT);
    if (form.matrix.rows > 0) yield* repair(tableau);
  }
  const simplex = new Simplex(tableau);
  yield* pushDuals(tableau);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    yield* pushPrimals(tableau);
    simplex.limitPivots(SPARE_PIVOTS + 2 * x.length);
    simplex.limitOperations(budget + tableau.operations);
    if ((yield* simplex.cleanUp()) !== "optimal") return undefined;
    if (isAtVertex(tableau)) return { ...scaled.restore(exactVertex(tableau), false), basis: tableau.basis };
  }
  return undefined;
}

/**
 * Of a variable's distance to a bound and that bound's multiplier, one is 0 at an optimum: take it to be the smaller.
 * The variables left between their bounds are the candidates for the basis.
 */
function startingPoint(
  form: BoundedForm,
  scaled: Scaled,
  interior: Pair,
): { x: Float64Array; z: Float64Array; candidates: number[] } {
  const { matrix } = scaled.problem;
  const { lower, upper, primalTolerance, dualTolerance } = form;
  const x = new Float64Array(lower.length);
  for (let j = 0; j < matrix.columns; j++) x[j] = interior.x[j] / scaled.primalUnit[j];
  addProduct(matrix, x, 1, x.subarray(matrix.columns));
  const z = form.cost.slice();
  const y = new Float64Array(matrix.rows);
  for (let i = 0; i < y.length; i++) y[i] = interior.y[i] / scaled.dualUnit[i];
  addTransposedProduct(form.matrix, y, -1, z);

  const candidates: number[] = [];
  const firmness = new Float64Array(x.length);
  // The rows' own variables come first, since they keep a basis sparse.
  for (let j = x.length - 1; j >= 0; j--) {
    const given = Math.abs(z[j]);
    if (Math.abs(z[j]) < NOISE * dualTolerance[j]) z[j] = 0;
    const noise = NOISE * primalTolerance[j];
    const bound = x[j] - lower[j] <= upper[j] - x[j] ? lower[j] : upper[j];
    const pull = bound === lower[j] ? z[j] : -z[j];
    const distance = Math.min(x[j] - lower[j], upper[j] - x[j]);
    if (distance <= Math.max(pull, noise)) x[j] = bound;
    if (lower[j] !== upper[j] && (x[j] !== bound || pull < 0)) z[j] = 0;
    if (x[j] !== bound) candidates.push(j);
    firmness[j] = distance / (given || Number.MIN_VALUE);
  }
  return { x, z, candidates: firmest(candidates, firmness, matrix.rows) };
}

/** Keeps the candidates that are most clearly basic, as many as there are rows. Given more, the LU would choose by sparsity alone. */
function firmest(candidates: number[], firmness: Float64Array, most: number): number[] {
  if (candidates.length <= most) return candidates;
  const least = Float64Array.from(candidates, (j) => firmness[j]).sort()[candidates.length - most];
  return candidates.filter((j) => firmness[j] >= least);
}

/** A basis that turns out singular loses columns, which are then between their bounds again. */
function isAtVertex({ x, place, form: { lower, upper } }: Tableau): boolean {
  for (let j = 0; j < x.length; j++) {
    if (place[j] !== NONE || x[j] === lower[j] || x[j] === upper[j]) continue;
    if (!(x[j] === 0 && lower[j] === -Infinity && upper[j] === Infinity)) return false;
  }
  return true;
}

/** Reads off the vertex, with the round-off taken from values at a bound and from duals at 0. */
export function exactVertex({ x, z, place, form }: Tableau): Pair {
  const { lower, upper, primalTolerance, dualTolerance } = form;
  for (let j = 0; j < x.length; j++) {
    const noise = NOISE * primalTolerance[j];
    if (place[j] === NONE) {
      if (Math.abs(z[j]) < NOISE * dualTolerance[j] || x[j] !== (z[j] > 0 ? lower[j] : upper[j])) z[j] = 0;
    } else if (x[j] < lower[j] + noise) x[j] = lower[j];
    else if (x[j] > upper[j] - noise) x[j] = upper[j];
    else if (Math.abs(x[j]) < noise) x[j] = 0;
  }
  const columns = x.length - form.matrix.rows;
  return { x: x.subarray(0, columns), y: z.subarray(columns) };
}
