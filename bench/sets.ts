/** The sets that can be run, each with its peers and targets. */

import { serialize } from "node:v8";
import { linearCases, robustCases } from "./cases.js";
import { beside, runCapped } from "./child.js";
import { cold } from "./cold.js";
import { compare } from "./compare.js";
import type { Context } from "./context.js";
import { ecos, hasEcos } from "./ecos.js";
import { HIGHS_CROSSOVER, HIGHS_INTERIOR, HIGHS_SIMPLEX } from "./highs.js";
import { kernel } from "./kernel.js";
import { OURS, OURS_IMMUNIZE, OURS_INTERIOR } from "./ours.js";
import type { Solver } from "./race.js";
import { scaling } from "./scaling.js";

function netlib(context: Context): void {
  compare(context, {
    cases: linearCases("netlib"),
    solvers: [OURS, OURS_INTERIOR, HIGHS_INTERIOR, HIGHS_CROSSOVER, HIGHS_SIMPLEX],
    targets: [
      { ours: OURS_INTERIOR, peer: HIGHS_INTERIOR, by: "mean", limit: 1 },
      { ours: OURS, peer: HIGHS_CROSSOVER, by: "mean", limit: 1 },
      { ours: OURS, peer: HIGHS_SIMPLEX, by: "total", limit: 1.5 },
    ],
  });
}

function irc(context: Context): void {
  compare(context, {
    cases: robustCases("irc"),
    solvers: [OURS, HIGHS_CROSSOVER],
    targets: [{ ours: OURS, peer: HIGHS_CROSSOVER, by: "mean", limit: 1 }],
  });
}

function large(context: Context): void {
  compare(context, {
    cases: linearCases("large"),
    solvers: [OURS, OURS_INTERIOR, HIGHS_INTERIOR, HIGHS_CROSSOVER],
    targets: [
      { ours: OURS_INTERIOR, peer: HIGHS_INTERIOR, by: "mean", limit: 2 },
      { ours: OURS, peer: HIGHS_CROSSOVER, by: "mean", limit: 2 },
    ],
    memoryLimit: 1000,
  });
}

function rc(context: Context): void {
  const isAlone = context.onlyOurs || !hasEcos();
  if (isAlone && !context.onlyOurs) console.log("ECOS is skipped: it needs Rscript and ECOSolveR (r-cran-ecosolver).");
  const peer = ecos(context.cap ?? 120);
  compare(
    { ...context, onlyOurs: isAlone },
    {
      cases: robustCases("rc"),
      solvers: [OURS_IMMUNIZE, peer],
      targets: [{ ours: OURS_IMMUNIZE, peer, by: "total", limit: 1 / 3 }],
    },
  );
}

/** For the count of right answers. These peers run once and cold, so their short times say little. */
function small(context: Context): void {
  const command = [process.execPath, ...process.execArgv, beside("small-child.ts")];
  const peer = (name: string): Solver => ({
    name,
    runsOnce: true,
    run: (problem) => runCapped([...command, name], serialize(problem), context.cap ?? 10),
  });
  compare(context, { cases: linearCases("netlib"), solvers: [OURS, peer("glpk.js"), peer("yalps")], targets: [] });
}

export const SETS = new Map(Object.entries({ netlib, irc, large, kernel, cold, scaling, rc, small }));
