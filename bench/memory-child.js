/** Solves a serialised problem and prints the peak resident bytes. JavaScript, as a TypeScript loader would count. */

import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { solve } from "../dist/src/index.js";
import { peakBytes } from "./peak.js";

const problem = deserialize(readFileSync(process.argv[2]));
if (problem) solve(problem);

console.log(peakBytes());
