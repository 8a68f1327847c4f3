/**
 * The dual simplex method (Lemke 1954; Koberstein 2005). The basis stays dual feasible, and each pivot sends
 * one basic variable that violates a bound out of the basis, to that bound. The objective rises towards the optimum.
 *
 * The leaving variable is chosen by steepest edge (Forrest and Goldfarb 1992): its weight is the squared norm of its row
 * of B⁻¹. A reduced cost of the wrong sign is mended by flipping its variable, or else by shifting its cost.
 */

import { NONE } from "../sparse/buckets.js";
import { FLOAT_ZERO } from "../sparse/floats.js";
import { dot } from "../sparse/vector.js";
import type { Work } from "../work/work.js";
import { BoundFlipping } from "./bound-flipping.js";
import { forgiven, type Outcome, perturbation } from "./bounded-form.js";
import { Pricing } from "./pricing.js";
import type { Tableau } from "./tableau.js";

/** The floor for a steepest-edge weight, whose update can cancel to 0. */
const LEAST_WEIGHT = 1e-4;
/** A choice is made again if it rested on a weight below this share of the true one. */
const TRUSTED_WEIGHT = 0.25;
/** Costs are perturbed after this many pivots in a row that gain nothing. */
const STALL = 15;
/** A row whose pivot cannot be trusted has its violation scaled by this, and `MOST_TROUBLES` such rows end the solve. */
const SHUNNED = 1e-6;
const MOST_TROUBLES = 50;

export class DualSimplex {
  readonly pricing: Pricing;
  /** The solve ends when the objective passes the first, or the tableau's pivots or operations reach the others. */
  cutoff = Infinity;
  pivotLimit = Infinity;
  operationLimit = Infinity;
  /** Skips the refactorisations that confirm an outcome. It is for a caller that checks the outcome itself, or will undo the pivots. */
  isHasty = false;
  /** The objective, with any shifts in the costs. */
  objective = FLOAT_ZERO;
  hasShiftedCosts = false;
  /** After `infeasible`: +1 if the variable of the current row cannot rise to its bound, and -1 if it cannot fall. */
  direction = 0;
  private readonly ratioTest: BoundFlipping;
  private leaving = NONE;
  private idlePivots = 0;

  constructor(private readonly tableau: Tableau) {
    this.pricing = new Pricing(tableau.x.length);
    this.ratioTest = new BoundFlipping(tableau);
  }

  /** The reduced costs must be up to date. `optimal` means that no bound is broken, and holds for the shifted costs. */
  *run(): Work<Outcome> {
    const { tableau } = this;
    this.prepare();
    this.idlePivots = 0;
    for (let troubles = 0; troubles < MOST_TROUBLES; ) {
      const stop = this.iterate();
      if (stop === "optimal" || stop === "limit" || stop === "cutoff") return stop;
      if (stop === "infeasible" && this.isHasty) return stop;
      if (stop === "due") yield* tableau.pace.checkpoint();
      else if (yield* tableau.refactor()) {
        tableau.solvePrimal();
        tableau.solveDual();
        this.prepare();
      } else if (stop === "stuck") {
        this.pricing.note(this.leaving, SHUNNED * this.violationOf(this.leaving), 0);
        troubles++;
      } else {
        if (!forgiven(tableau.form.primalTolerance, this.leaving, this.violationOf(this.leaving))) return "infeasible";
        this.note(this.leaving);
      }
    }
    return "stuck";
  }

  /** Whether every basic variable is within its bounds. */
  get isFeasible(): boolean {
    const { heading, form } = this.tableau;
    return heading.every((j) => this.violationOf(j) <= form.primalTolerance[j]);
  }

  /** Returns whether there was anything to restore. The reduced costs must then be computed afresh. */
  restoreCosts(): boolean {
    if (!this.hasShiftedCosts) return false;
    this.tableau.cost.set(this.tableau.form.cost);
    this.hasShiftedCosts = false;
    return true;
  }

  /** Moves each reduced cost away from 0, by margins that differ, so that there are no ties and the pivots cannot cycle. */
  perturb(): void {
    const { x, z, place, form } = this.tableau;
    const isFirst = !this.hasShiftedCosts;
    for (let j = 0; j < z.length; j++) {
      if (place[j] !== NONE || form.lower[j] === form.upper[j]) continue;
      const margin = perturbation(form, j + this.tableau.pivots, form.cost[j]);
      const sign = x[j] === form.lower[j] ? 1 : x[j] === form.upper[j] ? -1 : 0;
      if (isFirst || sign * z[j] < margin / 2) this.shiftCost(j, sign * margin);
    }
    this.idlePivots = 0;
  }

  private shiftCost(j: number, amount: number): void {
    const { cost, z, x } = this.tableau;
    cost[j] += amount;
    z[j] += amount;
    this.objective += amount * x[j];
    this.hasShiftedCosts = true;
  }

  /** Makes the basis dual feasible by flips and shifts, and lists the primal infeasibilities for pricing. */
  private prepare(): void {
    const { tableau } = this;
    const { x, z, place, heading, cost } = tableau;
    const { lower, upper, dualTolerance } = tableau.form;
    for (let j = 0; j < z.length; j++) {
      if (Math.abs(z[j]) <= dualTolerance[j] || place[j] !== NONE) continue;
      const bound = z[j] > 0 ? lower[j] : upper[j];
      if (x[j] === bound) continue;
      if (Number.isFinite(bound)) tableau.shift(j, bound);
      else this.shiftCost(j, -z[j]);
    }
    tableau.settle();
    this.objective = dot(cost, x);
    this.pricing.clear();
    for (let k = 0; k < heading.length; k++) this.note(heading[k]);
    tableau.operations += 3 * z.length;
  }

  private violationOf(j: number): number {
    const { x, form } = this.tableau;
    return Math.max(form.lower[j] - x[j], x[j] - form.upper[j]);
  }

  private note(j: number): void {
    this.pricing.note(j, this.violationOf(j), this.tableau.form.primalTolerance[j]);
  }

  /** Pivots until there is something to report. `stale` asks for a new factor, and `due` for a checkpoint. */
  private iterate(): Outcome | "stale" | "due" {
    const { tableau } = this;
    const { x, factor } = tableau;
    const { lower, upper, primalTolerance } = tableau.form;
    while (true) {
      if (this.objective > this.cutoff) return "cutoff";
      if (this.pivotLimit - tableau.pivots < 100 && this.isHasty ? factor.isFull : factor.isStale) return "stale";
      if (tableau.isDue) return "due";
      const leaving = this.chooseLeaving();
      if (leaving === "due") return leaving;
      if (leaving === NONE) return "optimal";
      if (tableau.pivots >= this.pivotLimit || tableau.operations > this.operationLimit) return "limit";
      if (this.idlePivots > STALL) this.perturb();
      this.leaving = leaving;
      this.direction = x[leaving] < lower[leaving] ? 1 : -1;
      tableau.price();
      const entering = this.ratioTest.choose(this.direction, this.violationOf(leaving), primalTolerance[leaving]);
      if (entering === NONE) return "infeasible";
      tableau.ftran(entering);
      if (!tableau.agree(leaving, entering)) return "stuck";
      this.pivot(leaving, entering, this.direction > 0 ? lower[leaving] : upper[leaving]);
    }
  }

  /** Chooses the leaving variable, and leaves its row of B⁻¹ in the tableau. Computing weights can take long, so it may return `due`. */
  private chooseLeaving(): number | "due" {
    const { tableau, pricing } = this;
    const { indices, values } = tableau.inverseRow;
    do {
      const j = pricing.choose();
      tableau.operations += pricing.count;
      if (j === NONE) return j;
      tableau.btran(j);
      let weight = 0;
      for (let n = 0; n < tableau.inverseRow.count; n++) weight += values[indices[n]] * values[indices[n]];
      const isTrusted = !(pricing.weights[j] < TRUSTED_WEIGHT * weight);
      pricing.weights[j] = weight;
      if (isTrusted) return j;
    } while (!tableau.isDue);
    return "due";
  }

  private pivot(leaving: number, entering: number, bound: number): void {
    const { tableau } = this;
    const { x, z, column, row, place } = tableau;
    this.flip();
    // A reduced cost that is wrong within its tolerance would take the step backwards.
    if (this.direction * row.values[entering] * z[entering] > 0) this.shiftCost(entering, -z[entering]);
    const step = (x[leaving] - bound) / column.values[place[leaving]];
    this.objective += step * z[entering];
    this.idlePivots = Math.abs(z[entering]) > tableau.form.dualTolerance[entering] ? 0 : this.idlePivots + 1;
    tableau.moveDual(leaving, -z[entering] / row.values[entering]);
    z[entering] = 0;
    this.moveAndWeigh(leaving, entering, step);
    x[leaving] = bound;
    this.note(leaving);
    this.note(entering);
    tableau.exchange(leaving, entering);
  }

  private flip(): void {
    const { tableau } = this;
    const { x, z, shifted, heading, form } = tableau;
    for (let n = 0; n < this.ratioTest.flipCount; n++) {
      const j = this.ratioTest.variables[n];
      const bound = x[j] === form.lower[j] ? form.upper[j] : form.lower[j];
      this.objective += z[j] * (bound - x[j]);
      tableau.shift(j, bound);
    }
    if (tableau.settle()) for (let n = 0; n < shifted.count; n++) this.note(heading[shifted.indices[n]]);
  }

  /** Row i of B⁻¹ loses `ratio` times the leaving row ρ, so its squared norm changes by ratio² |ρ|² - 2 ratio (B⁻¹ρ)ᵢ. */
  private moveAndWeigh(leaving: number, entering: number, step: number): void {
    const { tableau } = this;
    const { x, heading, inverseRow } = tableau;
    const { indices, count, values } = tableau.column;
    const { weights } = this.pricing;
    const pivot = values[tableau.place[leaving]];
    const weight = weights[leaving] / (pivot * pivot);
    const twice = 2 / pivot;
    tableau.solve(inverseRow);
    for (let n = 0; n < count; n++) {
      const k = indices[n];
      const j = heading[k];
      const updated = weights[j] + values[k] * (values[k] * weight - twice * inverseRow.values[k]);
      weights[j] = Math.max(updated, LEAST_WEIGHT);
      x[j] -= step * values[k];
      this.note(j);
    }
    x[entering] += step;
    weights[entering] = Math.max(weight, LEAST_WEIGHT);
  }
}
