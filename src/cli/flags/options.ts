/** The flags that several commands share. */

import { Option } from "commander";
import { parseBytes, parseErrors, parseFraction, parseFractions, parseNumber, parseValues } from "./parse.js";

const gather = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export const epsilon = new Option(
  "--epsilon <size>",
  "relative error of the detected coefficients (default: 0.1%)",
).argParser(parseFraction);
export const epsilons = new Option("--epsilon <sizes>", "relative errors to try (default: 0.01%,0.1%,1%)").argParser(
  parseFractions,
);
const delta = new Option(
  "--delta <size>",
  "how far a robust plan may miss a limit (default: 5%, or 0 with a reliability)",
).argParser(parseFraction);
export const robustOptions = [
  new Option(
    "--reliability <share>",
    "find the best plan whose constraints all hold together this often, as in 95% (default: 95% if an sd is given)",
  ).argParser(parseFraction),
  new Option("--per-constraint", "ask that reliability of each constraint alone"),
  epsilon,
  delta,
  new Option(
    "--method <name>",
    "irc: all errors at once; rc: all but unlikely ones; budget: a few; lrc: irc near the plan (default: irc)",
  ),
  new Option(
    "--omega <radius>",
    "for rc: root sum of squares of a row's errors, each as a share of its largest (default: 5.24)",
  ).argParser(parseNumber),
  new Option("--probability <size>", "for rc, instead of --omega: chance that a given row exceeds delta").argParser(
    parseFraction,
  ),
  new Option("--gamma <count>", "for budget: how many coefficients of a row may err at once").argParser(parseNumber),
  new Option("--radius <size>", "for lrc: how far a small correction may move each variable (default: 5%)").argParser(
    parseFraction,
  ),
];
export const planOptions = [
  new Option("--worst-case <row>", "show the data that hurt this row most; may be repeated").argParser(gather),
  new Option("--write-counterpart <file>", "write the robust model for another solver: .mps, .lp, .json or .cbf"),
  new Option("--no-remedy", "when no robust plan exists, do not look for what would work"),
];
export const threshold = new Option(
  "--threshold <size>",
  "how far a limit must be missed to count as bad (default: 5%, or 0 with an sd or a reliability)",
).argParser(parseFraction);
export const ranges = new Option("--ranges", "show how far each cost and limit may move before the plan changes shape");
export const drawingOptions = [
  new Option(
    "--samples <count>",
    "how many sets of data to draw (default: 10000, or what a reliability needs)",
  ).argParser(parseNumber),
  new Option("--seed <number>", "the same seed gives the same samples (default: 1)").argParser(parseNumber),
  new Option(
    "--distribution <name>",
    "of an error within its range: uniform, two-point or triangular (default: uniform)",
  ),
];
export const samplingOptions = [...drawingOptions, threshold];
export const solution = new Option("--solution <file>", "start from this plan instead of solving the model");
export const report = new Option(
  "--html <file>",
  "also write the report as a page with charts; takes a few more solves",
);
export const failIfFragile = new Option("--fail-if-fragile", "exit with 1 if the plan is fragile");
export const check = new Option(
  "--check <result>",
  "run a result saved with --json again, and exit with 1 unless it is identical",
).conflicts([
  "csv",
  "table",
  "html",
  "failIfFragile",
  "writeCounterpart",
  "writeScenario",
  "writeSolution",
  "writeUncertainty",
  "writeWorkbook",
]);

export const uncertaintyOptions = [
  new Option(
    "--errors <size>",
    "errors in every number but 0, 1 and -1: 5%, or by kind as limits=10%,costs=2%,coefficients=1%",
  ).argParser(parseErrors),
  new Option("--scale <name>", "measure a miss against the limit's own size (relative), or against at least 1 (paper)"),
  new Option(
    "--uncertainty <file>",
    "what is uncertain: a CSV or .xlsx of row,column and deviation or sd, or a JSON document; may be repeated (default: detect it)",
  ).argParser(gather),
  new Option("--observations <file>", "past values to fit a set to: a CSV or .xlsx with a column for each parameter"),
  new Option(
    "--coverage <share>",
    "with --observations: the share of values that the set should cover (default: 90%)",
  ).argParser(parseFraction),
  new Option(
    "--adjustable <line>",
    'variables that can wait, and what they see: "make_{t}: demand_{<t}"; may be repeated',
  ).argParser(gather),
  new Option("--detect", "with --uncertainty: add the coefficients that look measured"),
  new Option("--factor <number>", "with --uncertainty or --errors: multiply all errors by this (default: 1)").argParser(
    parseNumber,
  ),
];
export const recourse = new Option(
  "--recourse <pattern>",
  'variables that are chosen once the data are known, as in "ship_*"; may be repeated',
).argParser(gather);
export const twoStageOptions = [
  recourse,
  new Option(
    "--scenarios <file>",
    "the outcomes that can occur: a CSV or .xlsx with a row for each, and perhaps their probability",
  ),
  new Option("--goal <name>", "what to optimise over the outcomes: expected, cvar or worst (default: expected)"),
  new Option("--tail <share>", "the share of worst outcomes that cvar averages (default: 5%)").argParser(parseFraction),
  new Option("--aversion <share>", "optimise this share of cvar, and the rest of the mean").argParser(parseFraction),
];
export const replanOptions = [
  new Option("--decided <values>", "variables to fix: a solution file, or NAME=VALUE; may be repeated").argParser(
    gather,
  ),
  new Option(
    "--observed <values>",
    "data that are now known: a file of names and values, or NAME=VALUE; may be repeated",
  ).argParser(gather),
  recourse,
  ...uncertaintyOptions.filter(({ long }) => long === "--uncertainty"),
];
export const over = new Option(
  "--over <name>",
  "the protection to vary: reliability, epsilon, factor, omega, gamma or aversion (default: by method)",
);
export const values = new Option("--values <list>", "the values to try, as 0,0.5,1 (default: a grid)").argParser(
  parseValues,
);
export const maxPrice = new Option(
  "--max-price <size>",
  "find the most protection within this price, such as 0.1% or 0",
).argParser(parseFraction);
export const writeSolution = new Option("--write-solution <file>", "write the plan: .sol, .csv, .xlsx or .json");
export const writeWorkbook = new Option(
  "--write-workbook <file>",
  "with a workbook as the model: write a copy with the plan in its decision cells",
);
export const writeScenario = new Option(
  "--write-scenario <file>",
  "write the model with the data that hurt the plan most",
);
export const writeUncertainty = new Option(
  "--write-uncertainty <file>",
  "write what is uncertain as .csv or .xlsx, to edit and feed back",
);
export const internalsOptions = [
  new Option("--trace <file>", "write each iteration's figures as JSON Lines"),
  new Option(
    "--html <file>",
    "write a page that shows convergence, presolve, sparsity and, for two variables, the path",
  ),
];
export const experimentOptions = [
  new Option("--no-presolve", "solve the model without simplifying it first"),
  new Option("--no-scaling", "iterate on the numbers as they are written"),
  new Option(
    "--correctors <count>",
    "most centrality correctors in a step; 0 is Mehrotra's method (default: 1 to 3)",
  ).argParser(parseNumber),
  new Option(
    "--ordering <name>",
    "of the Cholesky factor: minimum-degree, minimum-fill, nested-dissection or natural (default: the best)",
  ),
];
export const readingOptions = [
  new Option("--format <name>", "of the model that is read: mps, lp, json or cbf (default: told from the content)"),
  new Option(
    "--sheet <name>",
    "of a workbook model, or else of workbooks with tables; FILE.xlsx#NAME does the same for one file",
  ),
  new Option("--relax", "let integer variables be fractional, and drop logical constraints"),
];
export const basis = new Option(
  "--basis <result>",
  "start the simplex method from the basis in a result of solve --json",
);
export const solverOptions = [
  new Option(
    "--algorithm <name>",
    "for a continuous linear model: interior or simplex (default: interior, after a short try of simplex on some large models)",
  ),
  new Option(
    "--gap <size>",
    "with integers: accept a plan that is proved within this of the best (default: 1e-6)",
  ).argParser(parseFraction),
  new Option("--absolute-gap <amount>", "the same in the objective's own units (default: 0)").argParser(parseNumber),
  new Option("--start <file>", "with integers: a plan, whole or in part, for the search to try first"),
  new Option("--no-vertex", "keep the interior optimum instead of moving to a vertex"),
  new Option("--verbose", "log each iteration, or the search, to standard error"),
  new Option("--tolerance <size>", "accuracy for the solver to aim for (default: 1e-8)").argParser(parseFraction),
  new Option(
    "--max-iterations <count>",
    "most iterations of each continuous solve (default: 500, or any number of pivots)",
  ).argParser(parseNumber),
  new Option("--time-limit <seconds>", "most time for each solve").argParser(parseNumber),
  new Option(
    "--total-time-limit <seconds>",
    "most time for reading and solving, after which what is known is shown",
  ).argParser(parseNumber),
  new Option(
    "--work-limit <units>",
    "the same in counted work, 1 being about a second; a run that it stops is reproducible",
  ).argParser(parseNumber),
  new Option("--node-limit <count>", "with integers: most nodes of each search").argParser(parseNumber),
  new Option("--memory-limit <size>", "most memory for the solver's factor or search tree (default: 4G)").argParser(
    parseBytes,
  ),
];
