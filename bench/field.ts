/** Larger models as whole processes, on the same uncompressed file: `robust-lp solve` beside a script that loads highs. */

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { isRight, linearCases, modelPath } from "./cases.js";
import { beside, runSolve, withFile } from "./child.js";
import type { Context } from "./context.js";
import { milliseconds, printLimit, printRow, printTarget } from "./print.js";
import type { Run } from "./race.js";
import { shiftedMean } from "./summary.js";

const SHIFT_SECONDS = 1;
const OURS = [
  "--import",
  beside("peak-at-exit.js"),
  beside("../dist/src/cli/main.js"),
  "solve",
  "--relax",
  "--time-limit",
  "90",
];
const HIGHS = [beside("cold-highs.js"), "--interior"];

export function field(context: Context): void {
  printRow("times in ms", ["ours", "highs", "ratio", "our peak MB"]);
  const cases = linearCases("field").filter(({ name }) => context.includes(name));
  const times = cases.map(({ name, expected }) =>
    withFile(`${name}.mps`, gunzipSync(readFileSync(modelPath("field", name))), (path) => {
      const checked = (command: string[], needsVertex: boolean): Run => {
        const run = runSolve([...command, path]);
        if (!isRight(run, expected)) printTarget(false, `${name}: ${run.status}, ${run.objective}`);
        else if (needsVertex && !run.isVertex) printTarget(false, `${name}: not a vertex`);
        return run;
      };
      const { seconds: ours, megabytes = Number.NaN } = checked(OURS, true);
      const highs = context.onlyOurs ? Number.NaN : checked(HIGHS, false).seconds;
      const peer = highs ? [milliseconds(highs), (ours / highs).toFixed(2)] : [undefined, undefined];
      printRow(name, [milliseconds(ours), ...peer, megabytes.toFixed(0)]);
      context.record({ name, ours, highs, megabytes });
      return { ours, highs, megabytes };
    }),
  );
  if (times.length === 0) return;
  printLimit("our peak MB", Math.max(...times.map(({ megabytes }) => megabytes)), 1500);
  if (context.onlyOurs) return;
  const meanOf = (solver: "ours" | "highs"): number =>
    shiftedMean(
      times.map((each) => each[solver]),
      SHIFT_SECONDS,
    );
  printLimit(
    `ours / highs, mean shifted by 1 s (${meanOf("ours").toFixed(1)} s and ${meanOf("highs").toFixed(1)} s)`,
    meanOf("ours") / meanOf("highs"),
    0.8,
  );
  printLimit("ours / highs, the largest", Math.max(...times.map(({ ours, highs }) => ours / highs)), 2);
}
