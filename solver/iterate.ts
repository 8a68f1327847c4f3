/** The solver one iterate at a time, for a caller who wants to watch, pause or abandon it. */

import { isState, type State } from "./ipm/loop.js";
import type { ConicProblem, ConicResult, EmbeddedPoint, Iterate, SolverOptions } from "./problem/problem.js";
import { refuseNonconvex, solving, watched } from "./solve.js";

/** Yields each interior-point iterate, the starting point first, and returns what `solveConic` does with `onIteration`. */
export function* iterate(problem: ConicProblem, options: SolverOptions = {}): Generator<Iterate, ConicResult> {
  const run = states(problem, options);
  for (let next = run.next(); ; next = run.next()) {
    if (next.done) return next.value;
    options.onIteration?.(next.value.progress);
    yield snapshot(next.value);
  }
}

/** The solve, paused at each iterate. */
export function* states(problem: ConicProblem, options: SolverOptions): Generator<State, ConicResult> {
  refuseNonconvex(problem);
  const work = solving(problem, watched(problem, options));
  for (let next = work.next(false); ; next = work.next(false)) {
    if (next.done) return next.value;
    if (isState(next.value)) yield next.value;
  }
}

/** The next step overwrites the loop's vectors, so they are copied now. Postsolve waits until someone asks. */
function snapshot({ progress, point, step, restore }: State): Iterate {
  const own = {
    ...copyOf(point),
    ...(step && { predictor: copyOf(step.predictor), direction: copyOf(step.direction) }),
  };
  const methods: Pick<Iterate, "point" | "embedding"> = {
    point() {
      const { x, y } = restore(own, own.tau);
      return { x, duals: y };
    },
    embedding: () => own,
  };
  const hidden = { enumerable: false };
  return Object.defineProperties({ ...progress, ...methods }, { point: hidden, embedding: hidden });
}

function copyOf({ x, y, s, z, tau, kappa }: EmbeddedPoint): EmbeddedPoint {
  return { x: x.slice(), y: y.slice(), s: s.slice(), z: z.slice(), tau, kappa };
}
