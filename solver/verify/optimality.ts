/**
 * How far a primal-dual pair is from satisfying the KKT conditions, by measures that do not depend on the unit of any row,
 * column or the objective. Each violation is divided by its size from sizes.ts, and the duality gap by the objective.
 *
 * A point minimises a convex objective just if it minimises the tangent there. So with Q, the gradient takes the place of the costs.
 */

import type { Pair, Residuals, RotatedProblem } from "../problem/problem.js";
import { energyOf } from "../sparse/symmetric.js";
import { addScaled, dot, magnitudesOf } from "../sparse/vector.js";
import type { Work } from "../work/work.js";
import { conesOf, coneViolation, dualConeError, membersOf, withinBoundsAndCones } from "./cones.js";
import { gradientAt, products, type Sums, VANISHING } from "./products.js";
import { dualSizes, primalSizes, REACH, type Sizes, sizeOfBound, sizeOfZeroObjective, withCostSizes } from "./sizes.js";

/** The relative error of a number that was rounded to a double. */
const UNIT_ROUND_OFF = Number.EPSILON / 2;
/** With no more entries and columns than this, a part of the check is too short to be worth a pause. */
const FEW_ENTRIES = 1000;

/** The check of one pair. Sizes are computed only if a violation needs them, which at a vertex is rare. */
export class OptimalityCheck {
  errors: Residuals = { primal: Infinity, dual: Infinity, gap: Infinity };
  /** Whether some violation exceeds round-off, so that the pair can pass only by a tolerance. */
  needsTolerance = false;
  /** Whether the gap is too large for the objective to be told from 0. */
  mayBeZero = false;
  /** x, moved into its bounds and cones, so that a violated bound cannot help to satisfy a row. */
  private readonly x: Float64Array;
  private readonly sums: { rows: Sums; columns: Sums };
  private readonly gradient: Sums;
  private readonly cached: { primal?: Sizes; dual?: Sizes; costs?: RotatedProblem } = {};
  /** Bounds the distance from the objective to the optimum. It is a sum of magnitudes, so that errors cannot cancel. */
  private gap = 0;
  /** The sum of the magnitudes of the dual objective's terms. */
  private dualGross = 0;

  constructor(
    private readonly problem: RotatedProblem,
    private readonly pair: Pair,
  ) {
    this.x = withinBoundsAndCones(problem, pair.x);
    this.sums = products(problem.matrix, { x: this.x, y: pair.y });
    this.gradient = gradientAt(problem, this.x);
    addScaled(this.sums.columns.gross, 1, this.gradient.gross);
  }

  /** Sets `errors` and the two flags. */
  *measure(): Work<this> {
    const isLong = this.problem.matrix.values.length + this.x.length > FEW_ENTRIES;
    if (isLong) yield;
    const primal = this.primalError();
    if (isLong) yield;
    const dual = this.dualError();
    if (isLong) yield;
    this.errors = { primal, dual, gap: this.gapError() };
    return this;
  }

  get primalSizes(): Sizes {
    this.cached.primal ??= primalSizes(this.problem, this.x, this.sums.rows.gross);
    return this.cached.primal;
  }

  get dualSizes(): Sizes {
    this.cached.dual ??= dualSizes(this.sized, this.pair.y, this.sums.columns.gross);
    return this.cached.dual;
  }

  /** The problem with the sizes of its gradient as its costs. */
  private get sized(): RotatedProblem {
    const { problem, gradient } = this;
    this.cached.costs ??= problem.hessian ? withCostSizes(problem, gradient, this.primalSizes) : problem;
    return this.cached.costs;
  }

  /** The part of a violation beyond round-off, over the size of its bound, or over a borrowed size if the bound is 0. */
  private relative(violation: number, bound: number, gross: number, borrowed: () => number): number {
    const excess = violation - VANISHING * (gross + Math.abs(bound));
    if (excess <= 0) return 0;
    this.needsTolerance = true;
    return excess / (bound === 0 ? borrowed() : sizeOfBound(bound, gross));
  }

  primalError(): number {
    return Math.max(this.rowError(), this.boundError());
  }

  private rowError(): number {
    const { rowLower, rowUpper } = this.problem;
    const { net, gross } = this.sums.rows;
    let worst = 0;
    for (let i = 0; i < net.length; i++) {
      const nearest = Math.min(Math.max(net[i], rowLower[i]), rowUpper[i]);
      const violation = Math.abs(net[i] - nearest);
      if (violation === 0) continue;
      const error = this.relative(violation, nearest, gross[i], () => this.primalSizes.rows[i]);
      worst = Math.max(worst, error);
    }
    return worst;
  }

  private boundError(): number {
    const { x, pair, gradient } = this;
    let worst = 0;
    for (let j = 0; j < x.length; j++) {
      const move = Math.abs(x[j] - pair.x[j]);
      if (move === 0) continue;
      this.gap += move * Math.abs(gradient.net[j]);
      const error = this.relative(move, x[j], 0, () => this.primalSizes.columns[j]);
      worst = Math.max(worst, error);
    }
    return worst;
  }

  /** With z = c - Aᵀy, the gap is Σ y (A x - bound) + Σ z (x - bound), each multiplier's sign choosing its bound. */
  private dualError(): number {
    const { x, problem } = this;
    const { y } = this.pair;
    const { rows, columns } = this.sums;
    for (let i = 0; i < y.length; i++) {
      if (y[i] === 0) continue;
      const bound = y[i] > 0 ? problem.rowLower[i] : problem.rowUpper[i];
      // Where huge terms cancel, the row's true value is known only to their last place, and so is the objective.
      this.gap += Math.abs(y[i]) * (Math.abs(rows.net[i] - bound) + UNIT_ROUND_OFF * rows.gross[i]);
      this.dualGross += Math.abs(y[i] * bound);
    }
    const z = this.gradient.net.slice();
    addScaled(z, -1, columns.net);
    let worst = 0;
    for (const cone of conesOf(problem)) {
      // On a cone's columns z must lie in the cone, and adds z·x to the gap.
      this.gap += Math.abs(membersOf(cone).reduce((sum, j) => sum + z[j] * x[j], 0));
      if (!(coneViolation(cone, z) <= 0)) {
        const { error, gap } = dualConeError(cone, z, x, this.dualSizes.columns);
        worst = Math.max(worst, error);
        this.gap += gap;
        this.needsTolerance = true;
      }
      for (const j of membersOf(cone)) z[j] = 0;
    }
    for (let j = 0; j < z.length; j++) {
      if (z[j] === 0) continue;
      const size = Math.abs(z[j]);
      const bound = z[j] > 0 ? problem.columnLower[j] : problem.columnUpper[j];
      // A reduced cost counts as the multiplier of a bound within reach. Otherwise it violates dual feasibility.
      if (bound === 0 || Math.abs(bound) <= REACH * Math.abs(x[j])) {
        this.gap += size * Math.abs(x[j] - bound);
        this.dualGross += size * Math.abs(bound);
        continue;
      }
      this.gap += size * Math.abs(x[j]);
      const error = this.relative(size, this.sized.objective[j], columns.gross[j], () => this.dualSizes.columns[j]);
      worst = Math.max(worst, error);
    }
    return worst;
  }

  private gapError(): number {
    const { objective, constant = 0 } = this.problem;
    let value = constant;
    let gross = 0;
    for (let j = 0; j < objective.length; j++) {
      value += objective[j] * this.x[j];
      gross += Math.abs(objective[j] * this.x[j]);
    }
    const { hessian } = this.problem;
    if (hessian) {
      const quadratic = energyOf(hessian, this.x) / 2;
      value += quadratic;
      gross += dot(this.gradient.gross, magnitudesOf(this.x)) / 2;
      this.dualGross += Math.abs(quadratic);
    }
    const gap = this.gap + UNIT_ROUND_OFF * gross;
    if (gap === 0) return 0;
    if (gap <= VANISHING * Math.abs(value)) return gap / Math.abs(value);
    this.mayBeZero = gap > Math.abs(value) / REACH;
    if (gap > VANISHING * gross) this.needsTolerance = true;
    const sizeIfZero = sizeOfZeroObjective(this.sized, this.primalSizes, gross, this.dualGross);
    return Math.min(gap / Math.abs(value), (Math.abs(value) + gap) / sizeIfZero);
  }
}
