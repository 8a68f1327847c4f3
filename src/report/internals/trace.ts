/** Keeps what the callbacks of a solve see. */

import type { AttemptRecord } from "../../../solver/problem/problem.js";
import type { Progress, SearchProgress } from "../../../solver/work/progress.js";
import type { SolveOptions } from "../../solve/options.js";

export interface Trace {
  readonly iterates: Progress[];
  readonly search: SearchProgress[];
}

type Callbacks = Pick<SolveOptions, "onIteration" | "onSearch">;

/** Callbacks that fill `trace`, and then call the given ones. */
export function tracing({ onIteration, onSearch }: Callbacks): Required<Callbacks> & { readonly trace: Trace } {
  const trace: Trace = { iterates: [], search: [] };
  return {
    trace,
    onIteration(progress) {
      trace.iterates.push(progress);
      onIteration?.(progress);
    },
    onSearch(search) {
      trace.search.push(search);
      onSearch?.(search);
    },
  };
}

/** The iterates of each attempt in turn. Only a starting point has σ = 0. */
export function byAttempt(iterates: readonly Progress[]): Progress[][] {
  const runs: Progress[][] = [];
  for (const progress of iterates) {
    if (runs.length === 0 || progress.sigma === 0) runs.push([]);
    runs[runs.length - 1].push(progress);
  }
  return runs;
}

/** The iterates, of which the last of each attempt also has that attempt's `outcome`. */
export function withOutcomes(iterates: readonly Progress[], attempts: readonly AttemptRecord[] = []): object[] {
  let place = -1;
  return byAttempt(iterates).flatMap((run) => {
    const last = run[run.length - 1];
    place = attempts.findIndex(({ name }, k) => k > place && name === last.attempt);
    return [...run.slice(0, -1), { ...last, outcome: attempts[place]?.outcome }];
  });
}
