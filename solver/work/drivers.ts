/**
 * The two ways to run work: at once, or in slices between other tasks. Only this file reads a clock, adds up the work that
 * is reported, or calls back.
 */

import type { Progress, SearchProgress } from "./progress.js";
import { type Report, relayed, type Work } from "./work.js";

/** Both are for all the work. */
export interface Limits {
  /** In seconds. */
  readonly totalTimeLimit?: number;
  /** In units of counted work. */
  readonly workLimit?: number;
}

export interface Driving extends Limits {
  readonly signal?: { readonly aborted: boolean };
  readonly onIteration?: (progress: Progress) => void;
  readonly onSearch?: (search: SearchProgress) => void;
  onStage?(stage: string): void;
}

/** One unit of work is about a second of a current core. */
const OPERATIONS_PER_UNIT = 2.5e8;
/** Every yield counts for this many operations more than it reports, so that no loop of small steps escapes a limit. */
const OPERATIONS_PER_YIELD = 2000;
/** A larger report may be of work that was done before the clock last moved. */
const MOST_UNSEEN = 2e6;
/** How long the asynchronous driver keeps the thread, in seconds. */
const SLICE = 0.005;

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
  let isSliceOver = timer(SLICE);
  let next = work.next(false);
  while (!next.done) {
    if (isSliceOver(next.value)) {
      await nextTurn();
      isSliceOver = timer(SLICE);
    }
    next = work.next(replyTo(next.value));
  }
  return next.value;
}

/** The same work, told to stop once `seconds` have passed from its start. */
export function withTimeLimit<Result>(seconds: number | undefined, work: Work<Result>): Work<Result> {
  return seconds === undefined || seconds === Infinity ? work : timed(seconds, work);
}

function* timed<Result>(seconds: number, work: Work<Result>): Work<Result> {
  const isUp = timer(seconds);
  return yield* relayed(work, function* (report) {
    const isLate = isUp(report);
    return (yield report) || isLate;
  });
}

function replier(driving: Driving): (report: Report | undefined) => boolean {
  const { totalTimeLimit, workLimit = Infinity, signal, onIteration, onSearch, onStage } = driving;
  const isUp = timer(totalTimeLimit);
  let operations = 0;
  return (report) => {
    if (report?.progress) onIteration?.(report.progress);
    if (report?.search) onSearch?.(report.search);
    if (report?.stage) onStage?.(report.stage);
    operations += operationsOf(report);
    return isUp(report) || operations > workLimit * OPERATIONS_PER_UNIT || signal?.aborted === true;
  };
}

function operationsOf(report: Report | undefined): number {
  return OPERATIONS_PER_YIELD + (report?.operations ?? 0);
}

/**
 * To be given each report. Some hosts freeze the clock while a script runs, as Cloudflare Workers do. So the work that has
 * been counted since the clock last moved stands in for the time that it took.
 */
function timer(seconds = Infinity): (report: Report | undefined) => boolean {
  if (seconds === Infinity) return () => false;
  const start = Date.now();
  let [lastSeen, unseenOperations, isUp] = [start, 0, false];
  return (report) => {
    const now = Date.now();
    unseenOperations = now === lastSeen ? unseenOperations + Math.min(operationsOf(report), MOST_UNSEEN) : 0;
    lastSeen = now;
    isUp ||= (now - start) / 1000 + unseenOperations / OPERATIONS_PER_UNIT >= seconds;
    return isUp;
  };
}

type Scheduler = (task: () => void) => unknown;

/** Browsers have only `setTimeout`, and a bare engine has no event loop to wait for. */
function nextTurn(): Promise<void> {
  const host = globalThis as { setImmediate?: Scheduler; setTimeout?: Scheduler };
  const schedule = host.setImmediate ?? host.setTimeout;
  return new Promise((resolve) => (schedule ? schedule(resolve) : resolve()));
}
