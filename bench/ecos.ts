/** ECOS through R. Each problem gets a process, as nothing else can stop its C code at a cap. */

import { spawnSync } from "node:child_process";
import { beside, runCapped } from "./child.js";
import { ecosForm, type Slack } from "./ecos-form.js";
import type { Solver } from "./race.js";

export const hasEcos = (): boolean => spawnSync("Rscript", ["-e", "library(ECOSolveR); library(Matrix)"]).status === 0;

/** Row indices, column indices, values and right-hand sides. */
const triplets = (slacks: readonly Slack[]): number[][] => [
  slacks.flatMap(({ terms }, i) => terms.map(() => i)),
  slacks.flatMap(({ terms }) => terms.map(([column]) => column)),
  slacks.flatMap(({ terms }) => terms.map(([, value]) => value)),
  slacks.map(({ bound }) => bound),
];

export const ecos = (cap: number): Solver => ({
  name: "ecos",
  runsOnce: true,
  run(problem) {
    const { costs, equations, orthant, cones } = ecosForm(problem);
    const vectors = [
      costs,
      [problem.constant ?? 0],
      cones.map((cone) => cone.length),
      ...triplets(equations),
      ...triplets([...orthant, ...cones.flat()]),
    ];
    const doubles = Float64Array.from(vectors.flatMap((vector) => [vector.length, ...vector]));
    return runCapped(["Rscript", beside("ecos.R")], new Uint8Array(doubles.buffer), cap);
  },
});
