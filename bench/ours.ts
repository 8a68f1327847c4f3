/** Our solver, as built. Its factorisations are timed from here, so that the solver itself carries no timer. */

import { solveConic } from "../dist/solver/index.js";
import { AugmentedSystem } from "../dist/solver/newton/augmented-system.js";
import { type Solver, timed } from "./race.js";

/** Of the current solve. Factorisations in extended precision are left out of the rate. */
const tally = { flops: 0, seconds: 0, nonzeros: 0 };

const { factor } = AugmentedSystem.prototype;
AugmentedSystem.prototype.factor = function (...args) {
  const [result, seconds] = timed(() => factor.apply(this, args));
  tally.nonzeros = Math.max(tally.nonzeros, this.plan.tree.nonzeros);
  if (!this.isPrecise) {
    tally.flops += this.plan.tree.flops;
    tally.seconds += seconds;
  }
  return result;
};

const ours = (name: string, vertex: boolean): Solver => ({
  name,
  isOurs: true,
  run(problem) {
    Object.assign(tally, { flops: 0, seconds: 0, nonzeros: 0 });
    const [{ status, objective, iterations }, seconds] = timed(() => solveConic(problem, { vertex }));
    const gigaflops = tally.seconds > 0 ? tally.flops / tally.seconds / 1e9 : undefined;
    return { status, objective, iterations, seconds, factorNonzeros: tally.nonzeros, gigaflops };
  },
});

export const OURS = ours("ours", true);
export const OURS_INTERIOR = ours("ours-ipm", false);
