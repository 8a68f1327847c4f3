/** Our solver, as built. Its factorisations are timed from here, so that the solver itself carries no timer. */

import { type ConicProblem, type Progress, solveConic } from "../dist/solver/index.js";
import { AugmentedSystem } from "../dist/solver/newton/augmented-system.js";
import { immunize } from "../dist/src/index.js";
import { SOURCES } from "./cases.js";
import { type Run, type Solver, timed } from "./race.js";

/** Of the current solve. Factorisations in extended precision are left out of the rate. */
const tally = { flops: 0, seconds: 0, nonzeros: 0 };

const { factor } = AugmentedSystem.prototype;
AugmentedSystem.prototype.factor = function* (this: AugmentedSystem, ...args) {
  const start = performance.now();
  yield* factor.apply(this, args);
  const seconds = (performance.now() - start) / 1000;
  tally.nonzeros = Math.max(tally.nonzeros, this.symbolic.tree.nonzeros);
  if (!this.isPrecise) {
    tally.flops += this.symbolic.tree.flops;
    tally.seconds += seconds;
  }
};

const ours = (name: string, solve: (problem: ConicProblem) => Omit<Run, "seconds">): Solver => ({
  name,
  isOurs: true,
  run(problem) {
    Object.assign(tally, { flops: 0, seconds: 0, nonzeros: 0 });
    const [{ status, objective, iterations }, seconds] = timed(() => solve(problem));
    const gigaflops = tally.seconds > 0 ? tally.flops / tally.seconds / 1e9 : undefined;
    return { status, objective, iterations, seconds, factorNonzeros: tally.nonzeros, gigaflops };
  },
});

export const OURS = ours("ours", (problem) => solveConic(problem));
export const OURS_INTERIOR = ours("ours-ipm", (problem) => solveConic(problem, { vertex: false }));

/** All of `immunize`: the nominal solve, building and solving the counterpart of the rows at risk, and verifying. */
export const OURS_IMMUNIZE = ours("immunize", (problem) => {
  const source = SOURCES.get(problem);
  if (!source) return solveConic(problem);
  let iterations = 0;
  const onIteration = ({ iteration }: Progress): void => {
    if (iteration > 0) iterations++;
  };
  const { status, objective } = immunize(source.model, { ...source.options, remedy: false, onIteration });
  return { status, objective: objective ?? undefined, iterations };
});
