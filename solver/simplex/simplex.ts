/**
 * From any basis to an optimal one. The dual simplex method restores primal feasibility, with costs that it may shift, and
 * the primal method then restores dual feasibility for the true costs. They alternate until both hold.
 */

import { NONE } from "../sparse/buckets.js";
import type { Work } from "../work/work.js";
import { forgiven, type Outcome } from "./bounded-form.js";
import { DualSimplex } from "./dual.js";
import { PrimalSimplex } from "./primal.js";
import type { Tableau } from "./tableau.js";

const MAX_ROUNDS = 12;
/** Reduced costs that still come out slightly wrong after this many rounds are the round-off of large duals. */
const FORGIVING_ROUND = 2;
/** In phase one a free variable has this room either way, so that it is soon drawn into the basis. */
const FREE_ROOM = 1000;

/** The slack basis, in which each row's own variable is basic. */
export function slackBasis(rows: number, columns: number): Int8Array {
  return new Int8Array(columns + rows).fill(-1, 0, columns);
}

export class Simplex {
  readonly dual: DualSimplex;
  readonly primal: PrimalSimplex;

  constructor(readonly tableau: Tableau) {
    this.dual = new DualSimplex(tableau);
    this.primal = new PrimalSimplex(tableau);
  }

  /** Allows this many more pivots. */
  limitPivots(count: number): void {
    this.dual.pivotLimit = this.primal.pivotLimit = this.tableau.pivots + count;
  }

  /** Allows this many more operations, as the tableau counts them. */
  limitOperations(count: number): void {
    this.dual.operationLimit = this.primal.operationLimit = this.tableau.operations + count;
  }

  /** For a basis that may be far from optimal. One that is feasible goes to the primal method, unless it `isCold`. */
  *solve(isCold = false): Work<Outcome> {
    const { tableau, dual } = this;
    dual.restoreCosts();
    tableau.solvePrimal();
    tableau.solveDual();
    if (isCold || !dual.isFeasible) {
      if (this.needsPhaseOne() && (yield* this.phaseOne()) === "limit") return "limit";
      dual.perturb();
      const outcome = yield* dual.run();
      if (outcome !== "optimal") return outcome;
    }
    return yield* this.cleanUp();
  }

  /** For a basis that is nearly optimal. It is `optimal` only once values and reduced costs, computed afresh, show that. */
  *cleanUp(): Work<Outcome> {
    const { tableau, dual, primal } = this;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      dual.restoreCosts();
      if (round > 1) yield* tableau.refactor();
      tableau.solvePrimal(2);
      tableau.solveDual(2);
      if (round >= FORGIVING_ROUND) this.forgiveCosts();
      const { isFeasible } = dual;
      if (isFeasible && primal.isOptimal) return "optimal";
      let outcome = isFeasible ? "optimal" : yield* dual.run();
      if (outcome === "optimal" && dual.restoreCosts()) tableau.solveDual(2);
      if (outcome === "optimal") outcome = yield* primal.run();
      if (outcome !== "optimal") return outcome;
    }
    return "stuck";
  }

  private forgiveCosts(): void {
    const { z, form } = this.tableau;
    for (let j = 0; j < z.length; j++)
      if (Math.abs(z[j]) > form.dualTolerance[j]) forgiven(form.dualTolerance, j, Math.abs(z[j]));
  }

  /** Whether the basis is dual infeasible in a way that no bound flip can cure. */
  private needsPhaseOne(): boolean {
    const { z, form } = this.tableau;
    return z.some(
      (cost, j) => Math.abs(cost) > form.dualTolerance[j] && !Number.isFinite(cost > 0 ? form.lower[j] : form.upper[j]),
    );
  }

  /**
   * Dual phase one: seeks a dual feasible basis (Fourer 1994). It solves the problem with each finite bound
   * at 0 and each infinite one at ±1, whose optimum is minus the least sum of the wrong-signed reduced costs.
   */
  private *phaseOne(): Work<Outcome> {
    const { tableau, dual } = this;
    const { x, z, place } = tableau;
    const { lower, upper } = tableau.form;
    const ownLower = lower.slice();
    const ownUpper = upper.slice();
    const startAtBounds = (): void => {
      dual.restoreCosts();
      tableau.solveDual();
      for (let j = 0; j < x.length; j++) if (place[j] === NONE) x[j] = tableau.boundOf(j, z[j] < 0);
      tableau.notePriced();
      tableau.solvePrimal();
    };
    for (let j = 0; j < x.length; j++) {
      const room = lower[j] === -Infinity && upper[j] === Infinity ? FREE_ROOM : 1;
      lower[j] = lower[j] === -Infinity ? -room : 0;
      upper[j] = upper[j] === Infinity ? room : 0;
    }
    startAtBounds();
    dual.perturb();
    const outcome = yield* dual.run();
    lower.set(ownLower);
    upper.set(ownUpper);
    startAtBounds();
    return outcome;
  }

  /** After `infeasible`: the Farkas certificate, signed as duals are. */
  get farkasCertificate(): Float64Array {
    const { inverseRow, factor } = this.tableau;
    const y = new Float64Array(inverseRow.length);
    for (const k of inverseRow.indices.subarray(0, inverseRow.count))
      y[factor.rowAt[k]] = -this.dual.direction * inverseRow.values[k];
    return y;
  }

  /** After `unbounded`: the direction in which the variables can move for ever. */
  get ray(): Float64Array {
    const { column, heading, z } = this.tableau;
    const { entering } = this.primal;
    const ray = new Float64Array(z.length);
    ray[entering] = z[entering] > 0 ? -1 : 1;
    for (const k of column.indices.subarray(0, column.count)) ray[heading[k]] = -ray[entering] * column.values[k];
    return ray;
  }
}
