/** The solver one iterate at a time, for a caller who wants to watch, pause or abandon it. */

import type { State } from "./ipm/loop.js";
import { isState } from "./ipm/loop.js";
import type { Rules } from "./presolve/rules/rules.js";
import type { ConicProblem, ConicResult, Iterate, SolverOptions } from "./problem/problem.js";
import { solving } from "./solve.js";

/** Yields each iterate, the starting point first, and returns what `solveConic` does. */
export function iterate(problem: ConicProblem, options: SolverOptions = {}): Generator<Iterate, ConicResult> {
  return iterateWith(problem, options);
}

/** The solve, paused at each iterate. */
export function* states(problem: ConicProblem, options: SolverOptions, rules?: Rules): Generator<State, ConicResult> {
  const work = solving(problem, options, { rules });
  for (let next = work.next(false); ; next = work.next(false)) {
    if (next.done) return next.value;
    if (isState(next.value)) yield next.value;
  }
}

/** `iterate`, with a choice of presolve's rules. */
export function* iterateWith(
  problem: ConicProblem,
  options: SolverOptions,
  rules?: Rules,
): Generator<Iterate, ConicResult> {
  const run = states(problem, options, rules);
  for (let next = run.next(); ; next = run.next()) {
    if (next.done) return next.value;
    const { progress, restore } = next.value;
    // The next step overwrites the point. Copying it is cheap; mapping it back waits until someone asks.
    const copy = { x: next.value.point.x.slice(), y: next.value.point.y.slice() };
    const point: Iterate["point"] = () => {
      const { x, y } = restore(copy, progress.tau);
      return { x, duals: y };
    };
    options.onIteration?.(progress);
    yield Object.defineProperty({ ...progress, point }, "point", { enumerable: false });
  }
}
