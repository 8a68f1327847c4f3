/** The relaxation as it stands, to come back to after a trial. Pivots are taken back where they can be, with no new factor. */

import type { Work } from "../../work/work.js";
import type { Program, Relaxation } from "./relaxation.js";

export class Snapshot {
  private copies: Float64Array[] = [];
  private heading = new Int32Array(0);
  private factorisations = 0;
  private updateCount = 0;

  private program: Program;

  constructor(private readonly relaxation: Relaxation) {
    this.program = relaxation.program;
  }

  private get vectors(): Float64Array[] {
    const { tableau, dual } = this.relaxation.simplex;
    return [tableau.x, tableau.z, tableau.form.lower, tableau.form.upper, dual.pricing.weights];
  }

  /** The reduced costs must be fresh. */
  take(): void {
    const { tableau, program } = this.relaxation;
    this.program = program;
    if (this.heading.length !== tableau.heading.length || this.copies.length === 0) {
      this.copies = this.vectors.map((vector) => vector.slice());
      this.heading = tableau.heading.slice();
    }
    for (const [k, vector] of this.vectors.entries()) this.copies[k].set(vector);
    this.heading.set(tableau.heading);
    this.factorisations = tableau.factorisations;
    this.updateCount = tableau.factor.updateCount;
  }

  /** Snapshots that share a factor must be restored last to first. */
  *restore(): Work<void> {
    this.relaxation.resume(this.program);
    const { tableau, simplex } = this.relaxation;
    tableau.settle();
    for (const [k, vector] of this.vectors.entries()) vector.set(this.copies[k]);
    simplex.dual.restoreCosts();
    tableau.operations += 3 * tableau.x.length;
    if (tableau.factorisations === this.factorisations) {
      tableau.undoExchanges(this.updateCount);
      tableau.notePriced();
      return;
    }
    yield* tableau.setBasic(this.heading);
    this.factorisations = tableau.factorisations;
    this.updateCount = 0;
  }
}
