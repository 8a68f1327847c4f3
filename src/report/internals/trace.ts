/** Keeps what the callbacks of a solve see. */

import type { Progress, SearchProgress } from "../../../solver/work/progress.js";
import type { SolveOptions } from "../../solve/solve.js";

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
