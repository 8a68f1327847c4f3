/** The two ways to run work: at once, or in slices between other tasks. Only this file reads a clock or calls back. */

import type { Progress, SearchProgress } from "./progress.js";
import { type Report, relayed, type Work } from "./work.js";

export interface Driving {
  /** In seconds, for all the work. */
  readonly totalTimeLimit?: number;
  readonly signal?: { readonly aborted: boolean };
  readonly onIteration?: (progress: Progress) => void;
  readonly onSearch?: (search: SearchProgress) => void;
  onStage?(stage: string): void;
}

/** How long the asynchronous driver keeps the thread, in milliseconds. */
const SLICE = 5;

/** Runs the work to its end. */
export function drain<Result>(work: Work<Result>, driving: Driving = {}): Result {
  const replyTo = replier(driving);
  let next = work.next(false);
  while (!next.done) next = work.next(replyTo(next.value));
  return next.value;
}

/** The same, with a pause for the event loop after each slice. */
export async function drive<Result>(work: Work<Result>, driving: Driving = {}): Promise<Result> {
  const replyTo = replier(driving);
  let sliceEnd = Date.now() + SLICE;
  let next = work.next(false);
  while (!next.done) {
    if (Date.now() >= sliceEnd) {
      await nextTurn();
      sliceEnd = Date.now() + SLICE;
    }
    next = work.next(replyTo(next.value));
  }
  return next.value;
}

/** The same work, told to stop once `seconds` have passed from its start. */
export function* withTimeLimit<Result>(seconds: number | undefined, work: Work<Result>): Work<Result> {
  if (seconds === undefined || seconds === Infinity) return yield* work;
  const isUp = timer(seconds);
  return yield* relayed(work, function* (report) {
    return (yield report) || isUp();
  });
}

function replier(driving: Driving): (report: Report | undefined) => boolean {
  const { totalTimeLimit, signal, onIteration, onSearch, onStage } = driving;
  const isUp = timer(totalTimeLimit);
  return (report) => {
    if (report?.progress) onIteration?.(report.progress);
    if (report?.search) onSearch?.(report.search);
    if (report?.stage) onStage?.(report.stage);
    return signal?.aborted === true || isUp();
  };
}

function timer(seconds = Infinity): () => boolean {
  if (seconds === Infinity) return () => false;
  const end = Date.now() + 1000 * seconds;
  return () => Date.now() >= end;
}

type Scheduler = (task: () => void) => unknown;

/** Browsers have only `setTimeout`, and a bare engine has no event loop to wait for. */
function nextTurn(): Promise<void> {
  const host = globalThis as { setImmediate?: Scheduler; setTimeout?: Scheduler };
  const schedule = host.setImmediate ?? host.setTimeout;
  return new Promise((resolve) => (schedule ? schedule(resolve) : resolve()));
}
