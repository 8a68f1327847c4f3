/** Worker threads for the cases. Even one job gets a thread, so that a case that runs out of memory ends only itself. */

import { Tinypool } from "tinypool";
import type { Result, Task } from "./cases.js";

export interface Pool {
  readonly compute: (task: Task) => Promise<Result>;
  readonly close: () => Promise<void>;
}

export function createPool(jobs: number, worker: URL = new URL("./compute.js", import.meta.url)): Pool {
  const pool = new Tinypool({ filename: worker.href, name: "compute", minThreads: 1, maxThreads: jobs });
  // A thread that dies between cases loses nothing, and the pool replaces it.
  pool.on("error", () => {});
  return { compute: (task) => pool.run(task), close: () => pool.destroy() };
}
