/** Runs a job with its progress shown. Ctrl-C stops it with what is known so far, and a second one ends the process. */

import { type Driving, drive } from "../../../solver/work/drivers.js";
import type { Work } from "../../../solver/work/work.js";
import type { Monitor } from "./progress.js";

/** The time limit counts from `started`, a reading of `performance.now()`, so that it can include the reading of the files. */
export async function watched<Result>(
  work: Work<Result>,
  monitor: Monitor,
  limits: object,
  started = performance.now(),
): Promise<Result> {
  const { totalTimeLimit: seconds = Infinity, workLimit } = limits as Driving;
  const totalTimeLimit = seconds - (performance.now() - started) / 1000;
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  process.once("SIGINT", stop);
  try {
    return await drive(work, { ...monitor, totalTimeLimit, workLimit, signal: controller.signal });
  } finally {
    process.off("SIGINT", stop);
    monitor.finish();
  }
}
