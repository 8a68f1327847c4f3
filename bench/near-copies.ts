/** Jobs that solve many near copies of a model, beside what they would cost without: sweeps and remedies. */

import { immunize, type Model, sweep } from "../dist/src/index.js";
import { netlibCases } from "./cases.js";
import type { Context } from "./context.js";
import { milliseconds, printLimit, printRow } from "./print.js";
import { timed } from "./race.js";

const VALUES = Array.from({ length: 10 }, (_, k) => (k + 1) / 10_000);
/** A call is repeated, up to five times, while it has taken less than this. */
const ENOUGH_SECONDS = 3;

function bestOf(call: () => unknown): number {
  const times: number[] = [];
  while (times.length < 5 && times.reduce((sum, time) => sum + time, 0) < ENOUGH_SECONDS) times.push(timed(call)[1]);
  return Math.min(...times);
}

export function nearCopies(context: Context): void {
  const pairs = (names: string[], labels: string[], limit: number, ...calls: ((model: Model) => unknown)[]): void => {
    const cases = netlibCases(...names).filter(({ name }) => context.includes(name));
    if (cases.length === 0) return;
    printRow("times in ms", [...labels, "ratio"]);
    const ratios = cases.map(({ name, load }) => {
      const model = load();
      const [first, second] = calls.map((call) => bestOf(() => call(model)));
      printRow(name, [milliseconds(first), milliseconds(second), (first / second).toFixed(2)]);
      context.record({ name, [labels[0]]: first, [labels[1]]: second });
      return first / second;
    });
    printLimit(`${labels.join(" / ")}, the largest`, Math.max(...ratios), limit);
  };
  pairs(
    ["pilot4", "25fv47", "bnl2"],
    ["sweep", "ten calls"],
    1 / 3,
    (model) => sweep(model, { values: VALUES }),
    (model) => VALUES.map((value) => sweep(model, { values: [value] })),
  );
  pairs(
    ["perold", "d2q06c", "pilot", "pilot87"],
    ["remedy", "none"],
    8,
    (model) => immunize(model, { epsilon: 0.01 }),
    (model) => immunize(model, { epsilon: 0.01, remedy: false }),
  );
}
