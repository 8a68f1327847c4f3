/** The most memory that this process has held. */

import { existsSync, readFileSync } from "node:fs";

const STATUS = "/proc/self/status";

export function peakBytes() {
  // On Linux, maxRSS starts from the size of the parent process.
  const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"));
  return 1024 * (own ? Number(own[1]) : process.resourceUsage().maxRSS);
}
