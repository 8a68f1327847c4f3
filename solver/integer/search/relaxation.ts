/** The linear relaxation at a node: the problem's rows and the cuts, with the node's bounds, on one basis that is kept. */

import { type Scaled, scale } from "../../presolve/scaling.js";
import { type IntegerProblem, type Row, withRows } from "../../problem/integer.js";
import { BoundedForm, COARSE, type Outcome } from "../../simplex/bounded-form.js";
import { Simplex } from "../../simplex/simplex.js";
import { Tableau } from "../../simplex/tableau.js";
import { NONE } from "../../sparse/buckets.js";
import { nearestPowerOfTwo } from "../../sparse/exponent.js";
import { grown } from "../../sparse/vector.js";
import type { Pace, Work } from "../../work/work.js";
import type { Domain } from "../propagation/domain.js";
import { lowerSide, upperSide } from "../propagation/sides.js";

/** What allocating a tableau costs, whatever its size. */
const OPERATIONS_TO_BUILD = 2e4;

/** The linear program for one list of cuts. Other cuts get a new one, which leaves this as it was for a snapshot to resume. */
export class Program {
  readonly simplex: Simplex;
  /** The scaled bounds of the rows and cuts, as no perturbation has moved them. */
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;

  constructor(
    readonly cuts: readonly Row[],
    scaled: Scaled,
    pace?: Pace,
  ) {
    this.simplex = new Simplex(new Tableau(new BoundedForm(scaled, COARSE), pace));
    this.rowLower = scaled.problem.rowLower;
    this.rowUpper = scaled.problem.rowUpper;
  }
}

/** What a later node needs to start from a basis. That includes the cuts. */
export interface WarmStart {
  readonly basis: Int8Array;
  readonly cuts: readonly Row[];
  /** The steepest-edge weights of the basic variables, in the order of their numbers. */
  readonly weights: Float32Array;
}

export class Relaxation {
  /** The structural variables, in the problem's own units, as of `readValues`. */
  readonly x: Float64Array;
  program: Program;
  /** The objective is the scaled one times the first, plus the second. */
  readonly objectiveUnit: number;
  readonly constant: number;
  private readonly base: Scaled;
  /** The root's bounds, scaled. */
  private readonly columnLower: Float64Array;
  private readonly columnUpper: Float64Array;
  /** For how many rounds of cuts in a row each cut has been slack. */
  private readonly ages = new WeakMap<Row, number>();
  private earlier = { operations: 0, pivots: 0 };
  /** Whether a fixed variable has been set free, whose reduced cost is out of date. */
  private needsDuals = true;

  constructor(
    private readonly problem: IntegerProblem,
    private readonly domain: Domain,
  ) {
    this.base = scale(problem);
    this.objectiveUnit = this.base.objectiveUnit;
    this.constant = problem.constant ?? 0;
    this.columnLower = this.base.problem.columnLower;
    this.columnUpper = this.base.problem.columnUpper;
    this.program = new Program([], this.base);
    this.x = new Float64Array(problem.matrix.columns);
  }

  get cuts(): readonly Row[] {
    return this.program.cuts;
  }

  get simplex(): Simplex {
    return this.program.simplex;
  }

  get tableau(): Tableau {
    return this.program.simplex.tableau;
  }

  get operations(): number {
    return this.earlier.operations + this.tableau.operations;
  }

  get pivots(): number {
    return this.earlier.pivots + this.tableau.pivots;
  }

  /** As the dual simplex method has tracked it, with costs that may be shifted. */
  get objective(): number {
    return this.simplex.dual.objective * this.objectiveUnit + this.constant;
  }

  *setBasis(basis: Int8Array): Work<void> {
    yield* this.tableau.setBasis(basis);
    this.tableau.solvePrimal();
    this.needsDuals = true;
  }

  get warmStart(): WarmStart {
    const { basis, heading } = this.tableau;
    const all = this.simplex.dual.pricing.weights;
    const weights = new Float32Array(heading.length);
    for (let j = 0, k = 0; j < basis.length; j++) if (basis[j] === 0) weights[k++] = all[j];
    return { basis, cuts: this.cuts, weights };
  }

  *startFrom({ basis, cuts, weights }: WarmStart): Work<void> {
    yield* cuts === this.cuts ? this.setBasis(basis) : this.setCuts(cuts, basis);
    const all = this.simplex.dual.pricing.weights;
    for (let j = 0, k = 0; j < basis.length; j++) if (basis[j] === 0) all[j] = weights[k++];
  }

  /** Goes over to this program, and counts on from the work done so far. */
  resume(program: Program): void {
    const { tableau } = program.simplex;
    this.earlier = { operations: this.operations - tableau.operations, pivots: this.pivots - tableau.pivots };
    this.program = program;
  }

  /** Whether the cut at this place in `cuts` is basic, so that the optimum does not rest on it. */
  isSlack(k: number): boolean {
    const { place } = this.tableau;
    return place[place.length - this.cuts.length + k] !== NONE;
  }

  /** A round of cuts. Those that have now been slack for `oldest` rounds make way for the new. */
  *addCuts(found: readonly Row[], oldest: number): Work<void> {
    const { ages } = this;
    const kept = this.cuts.filter((cut, k) => {
      const age = this.isSlack(k) ? (ages.get(cut) ?? 0) + 1 : 0;
      ages.set(cut, age);
      return age < oldest;
    });
    yield* this.setCuts([...kept, ...found]);
  }

  /** Replaces the cuts. Unless a basis is given, a cut that stays keeps its status, and a new one starts out basic. */
  *setCuts(cuts: readonly Row[], given?: Int8Array): Work<void> {
    const { base, problem } = this;
    const { rows, columns } = problem.matrix;
    const oldBasis = this.tableau.basis;
    const oldWeights = this.simplex.dual.pricing.weights;
    const oldPlace = new Map(this.cuts.map((cut, k) => [cut, columns + rows + k]));
    const dualUnit = grown(base.dualUnit, rows + cuts.length);
    const scaledCuts = cuts.map((cut, k) => {
      const values = cut.values.map((value, n) => value * base.primalUnit[cut.columns[n]]);
      const unit = nearestPowerOfTwo(values.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
      dualUnit[rows + k] = base.objectiveUnit / unit;
      return { columns: cut.columns, values: values.map((value) => value / unit), upper: cut.upper / unit };
    });
    const scaled = { ...base, problem: withRows(base.problem, scaledCuts), dualUnit };
    this.resume(new Program(cuts, scaled, this.tableau.pace));
    this.tableau.operations += OPERATIONS_TO_BUILD + 30 * this.tableau.form.matrix.values.length;
    const basis = new Int8Array(columns + rows + cuts.length);
    for (let j = 0; j < basis.length; j++) {
      const old = j < columns + rows ? j : oldPlace.get(cuts[j - columns - rows]);
      if (old === undefined) continue;
      basis[j] = oldBasis[old];
      this.simplex.dual.pricing.weights[j] = oldWeights[old];
    }
    this.takeBounds();
    yield* this.setBasis(given ?? basis);
  }

  /** A continuous variable's bounds follow from the rows anyway, so it takes the node's only when they fix it. */
  takeBounds(): void {
    const { tableau, columnLower, columnUpper } = this;
    const { bounds, isInteger } = this.domain;
    const { lower, upper, unit } = tableau.form;
    for (let j = 0; j < isInteger.length; j++) {
      const isTaken = isInteger[j] === 1 || bounds[lowerSide(j)] + bounds[upperSide(j)] === 0;
      const low = isTaken ? bounds[lowerSide(j)] / unit[j] : columnLower[j];
      const high = isTaken ? -bounds[upperSide(j)] / unit[j] : columnUpper[j];
      if (low === lower[j] && high === upper[j]) continue;
      if (lower[j] === upper[j] && low < high) this.needsDuals = true;
      tableau.setBounds(j, low, high);
    }
    tableau.operations += 4 * isInteger.length;
  }

  /** The dual simplex method from the present basis, without its final refactorisation, so the caller must check the outcome. */
  *reoptimize(cutoff: number, pivots: number): Work<Outcome> {
    const { simplex } = this;
    this.takeBounds();
    if (this.needsDuals) this.refreshDuals();
    simplex.limitPivots(pivots);
    simplex.dual.isHasty = true;
    simplex.dual.cutoff = (cutoff - this.constant) / this.objectiveUnit;
    const outcome = yield* simplex.dual.run();
    simplex.dual.isHasty = false;
    simplex.dual.cutoff = Infinity;
    return outcome;
  }

  /** Computes the reduced costs afresh, from the true costs. */
  refreshDuals(): void {
    this.simplex.dual.restoreCosts();
    this.tableau.solveDual();
    this.needsDuals = false;
  }

  /** Stops tolerating the reduced costs that point to no bound, as they leave the node no dual bound. Returns whether there were any. */
  sharpen(): boolean {
    const { z, form } = this.tableau;
    let isSharper = false;
    for (let j = 0; j < z.length; j++) {
      if (z[j] === 0 || Number.isFinite(z[j] > 0 ? form.lower[j] : form.upper[j])) continue;
      form.dualTolerance[j] = Math.min(form.dualTolerance[j], Math.abs(z[j]) / 2);
      isSharper = true;
    }
    return isSharper;
  }

  /** Of the variables and then of the rows and cuts, in the problem's own units. */
  allValues(): Float64Array {
    const { x, form } = this.tableau;
    return x.map((value, j) => value * form.unit[j]);
  }

  /** Likewise. One within the simplex method's tolerance is 0. */
  reducedCosts(): Float64Array {
    const { tableau, objectiveUnit } = this;
    const { dualTolerance, unit } = tableau.form;
    return tableau.z.map((z, j) => (Math.abs(z) > dualTolerance[j] ? (z * objectiveUnit) / unit[j] : 0));
  }

  readValues(): Float64Array {
    const { x, tableau } = this;
    const { unit } = tableau.form;
    for (let j = 0; j < x.length; j++) x[j] = tableau.x[j] * unit[j];
    return x;
  }
}
