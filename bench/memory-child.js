/** Solves a serialised problem and prints the peak resident bytes. JavaScript, as a TypeScript loader would count. */

import { existsSync, readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { solveConic } from "../dist/solver/index.js";

const problem = deserialize(readFileSync(process.argv[2]));
if (problem) solveConic(problem);

// On Linux, maxRSS starts from the size of the parent process.
const STATUS = "/proc/self/status";
const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"));
console.log(1024 * (own ? Number(own[1]) : process.resourceUsage().maxRSS));
