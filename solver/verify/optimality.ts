/**
 * Whether a primal-dual pair is optimal, by measures that do not depend on the unit of any row, column or the objective.
 * Each violation is divided by the size that sizes.ts gives its constraint, and the duality gap by the objective.
 */

import type { Pair, Residuals, RotatedProblem } from "../problem/problem.js";
import { type SparseMatrix, transpose } from "../sparse/matrix.js";
import { addScaled, clamped, magnitudesOf } from "../sparse/vector.js";
import { withoutRoundOff } from "../units/round-off.js";
import type { Work } from "../work/work.js";
import { type ConeColumns, conesOf, headShortfall, normOver, radiusOf, shrinkIntoCone } from "./cones.js";
import { type Products, products, VANISHING } from "./products.js";
import { borrowSizes, limitSize, REACH, reachedSizes } from "./sizes.js";

/** The relative error of a number that was rounded to a double. */
const UNIT_ROUND_OFF = Number.EPSILON / 2;
/** An objective that cannot be told from 0 has no digits to get right. It is measured against this share of its terms. */
const ZERO_OBJECTIVE = 1e-3;

export interface Sizes {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** The entries along which sizes are borrowed. One that looks like round-off says nothing of sizes. */
interface Links {
  readonly byColumns: SparseMatrix;
  readonly byRows: SparseMatrix;
}

/** One pair under examination. Sizes are borrowed only if a violation needs them, which at a vertex is rare. */
export class Examination {
  errors: Residuals = { primal: Infinity, dual: Infinity, gap: Infinity };
  /** Whether no violation at all is more than round-off in its own terms, so that no size had to excuse it. */
  isSharp = true;
  /** Whether the objective cannot be told from 0. */
  isAboutZero = false;
  /** x, moved into its bounds and cones, so that all its faults show in the rows. */
  private readonly x: Float64Array;
  private readonly sums: Products;
  private readonly cones: readonly ConeColumns[];
  private readonly known: { links?: Links; primal?: Sizes; dual?: Sizes } = {};
  /** Bounds the distance from the objective to the optimum. A sum of magnitudes, so that errors cannot cancel. */
  private gap = 0;
  /** The sum of the magnitudes of the dual objective's terms. */
  private dualGross = 0;

  constructor(
    private readonly problem: RotatedProblem,
    private readonly pair: Pair,
  ) {
    const { columnLower, columnUpper } = problem;
    this.cones = conesOf(problem);
    this.x = clamped(pair.x, columnLower, columnUpper);
    for (const cone of this.cones) shrinkIntoCone(cone, this.x);
    this.sums = products(problem.matrix, this.x, pair.y);
  }

  /** Sets `errors`, and what else follows from them. */
  *measure(): Work<this> {
    yield;
    const primal = this.primalError();
    yield;
    const dual = this.dualError();
    yield;
    this.errors = { primal, dual, gap: this.gapError() };
    return this;
  }

  primalError(): number {
    return Math.max(this.rowError(), this.boundError());
  }

  /** The sizes of the rows and of the variables. 0 where the point reaches no limit that could lend one. */
  get primalSizes(): Sizes {
    if (this.known.primal) return this.known.primal;
    const { rowLower, rowUpper, columnLower, columnUpper } = this.problem;
    const { activitySize } = this.sums;
    const magnitudes = magnitudesOf(this.x);
    const rows = reachedSizes(rowLower, rowUpper, activitySize);
    const columns = reachedSizes(columnLower, columnUpper, magnitudes);
    borrowSizes(
      { entries: this.links.byColumns, sizes: columns, gross: magnitudes, cones: this.cones },
      { entries: this.links.byRows, sizes: rows, gross: activitySize, cones: [] },
    );
    this.known.primal = { rows, columns };
    return this.known.primal;
  }

  /** The sizes of the duals and of the reduced costs. */
  get dualSizes(): Sizes {
    if (this.known.dual) return this.known.dual;
    const { matrix, objective } = this.problem;
    const { priceSize } = this.sums;
    const rows = new Float64Array(matrix.rows);
    const columns = reachedSizes(objective, objective, priceSize);
    for (const { heads, tail } of this.cones) {
      // The members of a cone that have one unit are one constraint, with the size of its largest cost.
      for (const j of [...heads, ...tail]) columns[j] ||= Math.abs(objective[j]);
      const alike = heads.length === 1 ? [...heads, ...tail] : tail;
      const common = alike.reduce((size, j) => Math.max(size, columns[j]), 0);
      for (const j of alike) columns[j] = common;
    }
    borrowSizes(
      { entries: this.links.byRows, sizes: rows, gross: magnitudesOf(this.pair.y), cones: [] },
      { entries: this.links.byColumns, sizes: columns, gross: priceSize, cones: this.cones },
    );
    this.known.dual = { rows, columns };
    return this.known.dual;
  }

  private get links(): Links {
    if (this.known.links) return this.known.links;
    const byColumns = withoutRoundOff(this.problem.matrix);
    this.known.links = { byColumns, byRows: transpose(byColumns) };
    return this.known.links;
  }

  /** A violation against its limit's size, or against a borrowed one if the limit is 0. */
  private relative(violation: number, limit: number, gross: number, borrowed: () => number): number {
    const excess = violation - VANISHING * (gross + Math.abs(limit));
    if (excess <= 0) return 0;
    this.isSharp = false;
    return excess / (limit === 0 ? borrowed() : limitSize(limit, gross));
  }

  private rowError(): number {
    const { rowLower, rowUpper } = this.problem;
    const { activity, activitySize } = this.sums;
    let worst = 0;
    for (let i = 0; i < activity.length; i++) {
      const limit = Math.min(Math.max(activity[i], rowLower[i]), rowUpper[i]);
      const violation = Math.abs(activity[i] - limit);
      if (violation === 0) continue;
      worst = Math.max(
        worst,
        this.relative(violation, limit, activitySize[i], () => this.primalSizes.rows[i]),
      );
    }
    return worst;
  }

  private boundError(): number {
    const { x, pair, problem } = this;
    let worst = 0;
    for (let j = 0; j < x.length; j++) {
      const move = Math.abs(x[j] - pair.x[j]);
      if (move === 0) continue;
      this.gap += move * Math.abs(problem.objective[j]);
      worst = Math.max(
        worst,
        this.relative(move, x[j], 0, () => this.primalSizes.columns[j]),
      );
    }
    return worst;
  }

  /** With z = c - Aᵀy, the gap is Σ y (A x - limit) + Σ z (x - bound), each multiplier's sign choosing its side. */
  private dualError(): number {
    const { x, problem } = this;
    const { y } = this.pair;
    const { activity, activitySize, price, priceSize } = this.sums;
    for (let i = 0; i < y.length; i++) {
      if (y[i] === 0) continue;
      const limit = y[i] > 0 ? problem.rowLower[i] : problem.rowUpper[i];
      // Huge terms that cancel leave the row's true value unknown, and the objective's with it.
      this.gap += Math.abs(y[i]) * (Math.abs(activity[i] - limit) + UNIT_ROUND_OFF * activitySize[i]);
      this.dualGross += Math.abs(y[i] * limit);
    }
    const z = problem.objective.slice();
    addScaled(z, -1, price);
    let worst = 0;
    for (const cone of this.cones) worst = Math.max(worst, this.coneError(cone, z));
    for (let j = 0; j < z.length; j++) {
      if (z[j] === 0) continue;
      const size = Math.abs(z[j]);
      const bound = z[j] > 0 ? problem.columnLower[j] : problem.columnUpper[j];
      const distance = Math.abs(x[j] - bound);
      // A reduced cost is the multiplier of a bound within reach. Towards any other it is a violation.
      if (bound === 0 || Math.abs(bound) <= REACH * Math.abs(x[j])) {
        this.gap += size * distance;
        this.dualGross += size * Math.abs(bound);
        continue;
      }
      this.gap += size * Math.abs(x[j]);
      worst = Math.max(
        worst,
        this.relative(size, problem.objective[j], priceSize[j], () => this.dualSizes.columns[j]),
      );
    }
    return worst;
  }

  /** On a cone, z must lie in it and adds z·x to the gap. Clears the cone's entries of z. */
  private coneError(cone: ConeColumns, z: Float64Array): number {
    const { x } = this;
    const { heads, tail } = cone;
    const members = [...heads, ...tail];
    this.gap += Math.abs(members.reduce((sum, j) => sum + z[j] * x[j], 0));
    const excess = normOver(tail, z) - radiusOf(cone, z);
    let error = 0;
    if (!(excess <= 0 && heads.every((j) => z[j] >= 0))) {
      // Either the heads rise or the tail shrinks, whichever is the smaller change.
      const sizes = this.dualSizes.columns;
      const byHeads = headShortfall(cone, z, sizes);
      const byTail = heads.every((j) => z[j] >= 0) ? excess / normOver(tail, sizes) : Infinity;
      error = Math.min(byHeads, byTail);
      this.isSharp = false;
      this.gap += Math.min(
        byHeads < Infinity ? byHeads * heads.reduce((sum, j) => sum + sizes[j] * x[j], 0) : Infinity,
        byTail < Infinity ? excess * normOver(tail, x) : Infinity,
      );
    }
    for (const j of members) z[j] = 0;
    return error;
  }

  private gapError(): number {
    const { objective, columnLower, columnUpper, constant = 0 } = this.problem;
    let value = constant;
    let gross = 0;
    for (let j = 0; j < objective.length; j++) {
      value += objective[j] * this.x[j];
      gross += Math.abs(objective[j] * this.x[j]);
    }
    const gap = this.gap + UNIT_ROUND_OFF * gross;
    if (gap === 0) return 0;
    if (gap <= VANISHING * Math.abs(value)) return gap / Math.abs(value);
    const { columns } = this.primalSizes;
    // The least term that would matter: of a variable as large as its size, or as its bounds allow.
    let least = Infinity;
    for (let j = 0; j < objective.length; j++) {
      const extent = Math.max(Math.abs(columnLower[j]), Math.abs(columnUpper[j]));
      least = Math.min(least, Math.abs(objective[j]) * Math.min(columns[j], extent) || Infinity);
    }
    // Terms that only the point makes large, by lying far out, do not count: the dual's must be as large.
    const terms = Math.max(least < Infinity ? least : 0, Math.min(gross, this.dualGross));
    this.isAboutZero = gap > Math.abs(value) / REACH;
    if (gap > VANISHING * gross) this.isSharp = false;
    return Math.min(gap / Math.abs(value), (Math.abs(value) + gap) / (ZERO_OBJECTIVE * terms));
  }
}
