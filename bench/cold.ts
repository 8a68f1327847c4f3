/** Whole processes from cold, on the same uncompressed file: `robust-lp solve` beside a script that loads highs. */

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { isRight, modelPath, netlibCases } from "./cases.js";
import { beside, runSolve, withFile } from "./child.js";
import type { Context } from "./context.js";
import { milliseconds, printLimit, printRow } from "./print.js";

const ROUNDS = 11;
const OURS = [beside("../dist/src/cli/main.js"), "solve"];
const HIGHS = [beside("cold-highs.js")];

export function cold(context: Context): void {
  const commands = context.onlyOurs ? [OURS] : [OURS, HIGHS];
  printRow("median in ms", ["ours", "highs"]);
  for (const { name, expected } of netlibCases("afiro", "25fv47").filter(({ name }) => context.includes(name))) {
    const times: number[][] = commands.map(() => []);
    withFile(`${name}.mps`, gunzipSync(readFileSync(modelPath("netlib", name))), (path) => {
      for (let round = 0; round < ROUNDS; round++) {
        for (const [k, command] of commands.entries()) {
          const run = runSolve([...command, path]);
          if (!isRight(run, expected)) throw new Error(`Wrong on ${name}: ${run.status}, ${run.objective}`);
          times[k].push(run.seconds);
        }
      }
    });
    const medians = times.map((list) => list.sort((a, b) => a - b)[ROUNDS >> 1]);
    const [ours, highs] = medians;
    printRow(name, medians.map(milliseconds));
    context.record({ name, ours, highs });
    if (highs) printLimit(`${name}, ours / highs`, ours / highs, 1);
  }
}
