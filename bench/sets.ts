/** The sets that can be run, each with its peers and targets. */

import { serialize } from "node:v8";
import { everydayCases, linearCases, quadraticCases, robustCases, searchCases } from "./cases.js";
import { beside, runCapped } from "./child.js";
import { cold } from "./cold.js";
import { compare } from "./compare.js";
import type { Context } from "./context.js";
import { ecos, hasEcos } from "./ecos.js";
import { field } from "./field.js";
import { HIGHS_CROSSOVER, HIGHS_INTERIOR, HIGHS_SIMPLEX, highsQuadratic } from "./highs-thread.js";
import { kernel } from "./kernel.js";
import { OURS, OURS_INTERIOR, OURS_SIMPLEX } from "./ours.js";
import { printLimit, printTarget } from "./print.js";
import type { Solver } from "./race.js";
import { scaling } from "./scaling.js";
import { shiftedMean } from "./summary.js";
import { tiny } from "./tiny.js";
import { nearCopies } from "./warm-starts.js";

function netlib(context: Context): void {
  compare(context, {
    cases: linearCases("netlib"),
    solvers: [OURS, OURS_SIMPLEX, HIGHS_CROSSOVER, HIGHS_SIMPLEX],
    targets: [
      { ours: OURS, peer: HIGHS_CROSSOVER, by: "mean", limit: 0.65 },
      { ours: OURS, peer: HIGHS_SIMPLEX, by: "mean", limit: 0.9 },
      { ours: OURS, peer: HIGHS_SIMPLEX, by: "total", limit: 0.6 },
      { ours: OURS_SIMPLEX, peer: HIGHS_SIMPLEX, by: "mean", limit: 2 },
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
  if (isAlone && !context.onlyOurs)
    console.log("ECOS is skipped: it needs R with ECOSolveR and Matrix (r-cran-ecosolver, r-cran-matrix).");
  const peer = ecos(context.cap ?? 120);
  compare(
    { ...context, onlyOurs: isAlone },
    {
      cases: robustCases("rc"),
      solvers: [OURS, peer],
      targets: [{ ours: OURS, peer, by: "mean", limit: 0.7 }],
    },
  );
}

function quadratic(context: Context): void {
  const peer = highsQuadratic(context.cap ?? 10);
  const outcomes = compare(context, {
    cases: quadraticCases(),
    solvers: [OURS, peer],
    targets: [{ ours: OURS, peer, by: "mean", limit: 1 }],
  });
  if (context.onlyOurs) return;
  const [ours, highs] = [0, 1].map((k) => outcomes.filter(({ timings }) => timings[k].isRight).length);
  printTarget(ours > highs, `${ours} optima: more than the ${highs} of highs`);
}

/** A solver that runs once and cold, in a process of its own that is ended at the cap. */
const inProcess = (name: string, cap: number): Solver => ({
  name,
  isOurs: name === "ours",
  runsOnce: true,
  run: (problem) =>
    runCapped([process.execPath, beside("small-child.mjs"), name, String(cap)], serialize(problem), cap),
});

/** For the count of right answers. These peers run once and cold, so their short times say little. */
function small(context: Context): void {
  const peers = ["glpk.js", "yalps"].map((name) => inProcess(name, context.cap ?? 10));
  compare(context, { cases: linearCases("netlib"), solvers: [OURS, ...peers], targets: [] });
}

function miplib(context: Context): void {
  const solvers = ["ours", "highs", "glpk.js"].map((name) => inProcess(name, context.cap ?? 20));
  const outcomes = compare(context, { cases: linearCases("miplib"), solvers, targets: [], memoryLimit: 1000 });
  if (context.onlyOurs) return;
  const [ours, highs, glpk] = solvers.map((_, k) => outcomes.filter(({ timings }) => timings[k].isRight).length);
  printTarget(ours > Math.max(highs, glpk), `${ours} optima: more than highs and glpk.js`);
}

function everyday(context: Context): void {
  const solvers = ["ours", "highs", "glpk.js"].map((name) => inProcess(name, context.cap ?? 60));
  compare(context, { cases: everydayCases(), solvers, targets: [] });
}

function planning(context: Context): void {
  const solvers = ["ours", "highs"].map((name) => inProcess(name, context.cap ?? 10));
  const outcomes = compare(context, { cases: searchCases("planning"), solvers, targets: [] });
  if (context.onlyOurs) return;
  const timings = solvers.map((_, k) => outcomes.map(({ timings }) => timings[k]));
  const [ours, highs] = timings.map((each) => each.filter(({ isRight }) => isRight).length);
  printTarget(ours >= highs + 5, `${ours} optima: at least five more than the ${highs} of highs`);
  const [own, peer] = timings.map((each) =>
    shiftedMean(
      each.map(({ seconds }) => seconds),
      1,
    ),
  );
  printLimit("the mean shifted by 1 s, ours / highs", own / peer, 0.65);
}

function integerCones(context: Context): void {
  const outcomes = compare(context, {
    cases: searchCases("integer-cones"),
    solvers: [inProcess("ours", context.cap ?? 10)],
    targets: [],
  });
  const proved = outcomes.filter(({ timings }) => timings[0].isRight).length;
  printTarget(proved >= 16, `${proved} optima: at least 16`);
}

export const SETS = new Map(
  Object.entries({
    netlib,
    irc,
    large,
    field,
    copies: nearCopies,
    kernel,
    cold,
    scaling,
    rc,
    quadratic,
    miplib,
    everyday,
    planning,
    "integer-cones": integerCones,
    tiny,
    small,
  }),
);
