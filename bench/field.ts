/** Larger models as whole processes, on the same uncompressed file: `robust-lp solve` beside a script that loads highs. */

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { isRight, linearCases, modelPath } from "./cases.js";
import { beside, runNode, withFile } from "./child.js";
import type { Context } from "./context.js";
import { milliseconds, printLimit, printRow, printTarget } from "./print.js";
import { timed } from "./race.js";

const SHIFT_SECONDS = 1;
const OURS = [beside("../dist/src/cli/main.js"), "solve", "--relax", "--time-limit", "90"];
const HIGHS = [beside("cold-highs.js"), "--interior"];

export function field(context: Context): void {
  printRow("times in ms", ["ours", "highs", "ratio", "our peak MB"]);
  const cases = linearCases("field").filter(({ name }) => context.includes(name));
  const times = cases.map(({ name, expected }) =>
    withFile(`${name}.mps`, gunzipSync(readFileSync(modelPath("field", name))), (path) => {
      let megabytes = 0;
      const [ours, highs] = (context.onlyOurs ? [OURS] : [OURS, HIGHS]).map((command) => {
        const [output, seconds] = timed(() => runNode(["--import", beside("peak-at-exit.js"), ...command, path]));
        if (command === OURS) megabytes = Number(/^peak (\d+)$/m.exec(output)?.[1]) / 1e6;
        const objective = Number(/^OPTIMAL: the objective is ([^\s,]+)/.exec(output)?.[1]);
        const isVertex = command !== OURS || /is a vertex/.test(output);
        if (!isRight({ status: "optimal", objective }, expected) || !isVertex)
          printTarget(false, `${name}: ${output.split("\n")[0]}`);
        return seconds;
      });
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
    Math.exp(times.reduce((sum, each) => sum + Math.log(each[solver] + SHIFT_SECONDS), 0) / times.length) -
    SHIFT_SECONDS;
  printLimit(
    `ours / highs, mean shifted by 1 s (${meanOf("ours").toFixed(1)} s and ${meanOf("highs").toFixed(1)} s)`,
    meanOf("ours") / meanOf("highs"),
    1,
  );
  printLimit("ours / highs, the largest", Math.max(...times.map(({ ours, highs }) => ours / highs)), 3);
}
