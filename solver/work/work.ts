/**
 * Long work is written as generators, from a factorisation up to an audit. They yield often, and know nothing of clocks,
 * signals or callbacks. A driver (drivers.ts) runs them, and replies to each yield whether the work should stop.
 */

import { isOutOfMemory } from "./memory.js";
import type { Progress, SearchProgress } from "./progress.js";

/** What a generator yields. A bare `yield` only lets other tasks run, and the work goes on whatever the reply. */
export interface Report {
  readonly progress?: Progress;
  readonly search?: SearchProgress;
  /** What the solves that follow are for. */
  readonly stage?: string;
  /** Set where the work will stop if it is told to. */
  readonly isCheckpoint?: true;
  /** The work done since it was last reported, in simple operations. It is a count, and the same on every machine. */
  readonly operations?: number;
}

export type Work<Result> = Generator<Report | undefined, Result, boolean>;

/** Yielded where the work will stop if it is told to. */
export const CHECKPOINT: Report = { isCheckpoint: true };

/** Abandons the work in hand, with a message unless the driver asked for it. Whoever can say what is known so far catches it. */
export class Interrupted extends Error {}

/** The warning, if any, for an error that ends the work without being a fault. Any other is thrown again. */
export function warningOfInterruption(error: unknown): string | undefined {
  if (error instanceof Interrupted) return error.message || undefined;
  if (isOutOfMemory(error)) return "the machine ran out of memory";
  throw error;
}

/** Throws `Interrupted` if the driver says to stop. */
export function* checkpoint(operations = 0): Work<void> {
  if (yield { isCheckpoint: true, operations }) throw new Interrupted();
}

/** The work's result, or undefined if it was interrupted. */
export function* unlessInterrupted<Result>(work: Work<Result>): Work<Result | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (error instanceof Interrupted) return undefined;
    throw error;
  }
}

/** The same work, with each of its yields replaced by what `relay` yields in its place. */
export function* relayed<Result>(
  work: Work<Result>,
  relay: (report: Report | undefined) => Work<boolean>,
): Work<Result> {
  let next = work.next(false);
  while (!next.done) next = work.next(yield* relay(next.value));
  return next.value;
}

/**
 * The same work, with each report replaced by `change` of it. A solve of a small problem should use this and not `relayed`:
 * a generator function that is declared within another is a new class of object each time, which costs microseconds.
 */
export function* translated<Result>(
  work: Work<Result>,
  change: (report: Report | undefined) => Report | undefined,
): Work<Result> {
  let next = work.next(false);
  while (!next.done) next = work.next(yield change(next.value));
  return next.value;
}

/** The same work, with its progress kept from the driver's callbacks. */
export function quietly<Result>(work: Work<Result>): Work<Result> {
  return translated(work, (report) => (report?.progress || report?.search ? undefined : report));
}

/** The same work, run to its end even if it is told to stop. It is for a short stage that would have nothing to show. */
export function uninterrupted<Result>(work: Work<Result>): Work<Result> {
  return relayed(work, function* (report) {
    yield { operations: report?.operations };
    return false;
  });
}

/** A yield passes through every generator above it, which costs as much as a thousand simple operations. */
const OPERATIONS_BETWEEN_CHECKPOINTS = 2e5;

/** Spaces the yields of a loop by the operations that it has done, and reports those. */
export class Pace {
  private operations = 0;

  /** Counts these operations. Once it returns true, `checkpoint` or `pause` must follow. */
  isDue(operations: number): boolean {
    this.operations += operations;
    return this.operations >= OPERATIONS_BETWEEN_CHECKPOINTS;
  }

  checkpoint(): Work<void> {
    return checkpoint(this.pause().operations);
  }

  /** What to yield in a loop that must run to its end, even if it is told to stop. */
  pause(): Report {
    const { operations } = this;
    this.operations = 0;
    return { operations };
  }
}
