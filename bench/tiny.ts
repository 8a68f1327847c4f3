/**
 * Models of under a hundred variables beside YALPS, each from the same plain object: warm, and from cold with the import. Then
 * generated LPs of growing size, which show where our fixed costs are repaid.
 */

import { readFileSync } from "node:fs";
import { solve as solveByYalps, type Model as YalpsModel } from "yalps";
import { createModel, solve } from "../dist/src/index.js";
import { corpusPath, isRight } from "./cases.js";
import { beside, runNode, withFile } from "./child.js";
import type { Context } from "./context.js";
import { printLimit, printRow } from "./print.js";
import { timed } from "./race.js";
import { shiftedMean } from "./summary.js";

interface TinyCase {
  readonly name: string;
  readonly model: YalpsModel;
  readonly objective: number;
}

const ROUNDS = { toWarm: 30, timed: 21, cold: 11 };
const SHIFT_SECONDS = 1e-4;
const COLD_MODEL = "Stigler Diet";
const COLD_PACKAGES = ["robust-lp", "robust-lp/continuous", "yalps"];
const SIZES = [10, 20, 40, 80, 120, 160, 240];
const ENTRIES_PER_COLUMN = 5;

const SOLVERS = [
  (model: YalpsModel) => solve(createModel(model)).objective,
  (model: YalpsModel) => solveByYalps(model).result,
];

const median = (times: number[]): number => times.sort((a, b) => a - b)[times.length >> 1];
const cells = (times: number[]): string[] => times.map((seconds) => (1000 * seconds).toFixed(3));

/** The median time of each, where they take turns. */
function medians(rounds: number, runs: readonly (() => number)[]): number[] {
  const times = Array.from({ length: rounds }, () => runs.map((run) => run()));
  return runs.map((_, k) => median(times.map((round) => round[k])));
}

function warmTimes({ name, model, objective }: TinyCase, rounds: number): number[] {
  const runs = SOLVERS.map((solver) => () => {
    const [found, seconds] = timed(() => solver(model));
    if (isRight({ status: "optimal", objective: found }, { status: "optimal", objective })) return seconds;
    throw new Error(`Wrong on ${name}: ${found}`);
  });
  return medians(rounds, runs);
}

function coldTimes({ model }: TinyCase): number[] {
  return withFile("model.json", Buffer.from(JSON.stringify(model)), (path) =>
    medians(
      ROUNDS.cold,
      COLD_PACKAGES.map((name) => () => Number(runNode([beside("tiny-child.js"), name, path]))),
    ),
  );
}

/** A product mix: each variable earns a profit, and uses a few of the resources, of which there are as many as variables. */
function productMix(size: number): TinyCase {
  let state = size;
  const random = (): number => {
    state = (48271 * state) % 2147483647;
    return state / 2147483647;
  };
  const named = <Value>(prefix: string, make: () => Value): Record<string, Value> =>
    Object.fromEntries(Array.from({ length: size }, (_, k) => [prefix + k, make()]));
  const use = (): [string, number] => [`r${Math.floor(size * random())}`, 1 + 9 * random()];
  const model: YalpsModel = {
    direction: "maximize",
    objective: "profit",
    constraints: named("r", () => ({ max: 100 + 100 * random() })),
    variables: named("x", () => ({
      profit: 10 + 10 * random(),
      ...Object.fromEntries(Array.from({ length: ENTRIES_PER_COLUMN }, use)),
    })),
  };
  return { name: `${size} by ${size}`, model, objective: solveByYalps(model).result };
}

function bySize(): void {
  const cases = SIZES.map(productMix);
  for (const each of cases) warmTimes(each, ROUNDS.toWarm);
  printRow("product mix, in ms", ["ours", "yalps", "ratio"]);
  for (const each of cases) {
    const [ours, yalps] = warmTimes(each, ROUNDS.timed);
    printRow(each.name, [...cells([ours, yalps]), (ours / yalps).toFixed(2)]);
  }
}

export function tiny(context: Context): void {
  const all: TinyCase[] = JSON.parse(readFileSync(corpusPath("data", "tiny", "models.json"), "utf8"));
  const cases = all.filter(({ name }) => context.includes(name));
  for (const each of cases) warmTimes(each, ROUNDS.toWarm);
  printRow("median in ms", ["ours", "yalps"]);
  const times = cases.map((each) => {
    const [ours, yalps] = warmTimes(each, ROUNDS.timed);
    printRow(each.name.slice(0, 22), cells([ours, yalps]));
    context.record({ name: each.name, ours, yalps });
    return [ours, yalps];
  });
  if (cases.length === 0) return;
  const means = SOLVERS.map((_, k) =>
    shiftedMean(
      times.map((pair) => pair[k]),
      SHIFT_SECONDS,
    ),
  );
  printRow("mean, shifted by 0.1", cells(means));
  printLimit("warm, ours / yalps", means[0] / means[1], 5);
  for (const each of cases.filter(({ name }) => name === COLD_MODEL)) {
    const [ours, continuous, yalps] = coldTimes(each);
    printRow("from cold", cells([ours, yalps]));
    printLimit(`the import and ${COLD_MODEL}, ours / yalps`, ours / yalps, 5);
    printLimit("the same from robust-lp/continuous", continuous / yalps, 5);
  }
  if (cases.length === all.length) bySize();
}
