/** The commands, their flags and their help. The work is imported only once a command has been chosen. */

import { createRequire } from "node:module";
import { Command, Option } from "commander";
import type { CommandName, Flags } from "./commands.js";
import { parseBytes, parseFraction, parseFractions, parseNumber } from "./flags.js";
import { addNetlibCommands } from "./netlib-program.js";
import { printableLines } from "./output.js";

const OVERVIEW = `
Examples:
  robust-lp audit model.mps
  robust-lp audit model.mps.gz --epsilon 1% --delta 0
  robust-lp audit --help

Exit codes:
  0  answered                             3  infeasible or unbounded
  1  --fail-if-fragile found a bad row    4  inaccurate, stopped at a limit, or failed
  2  bad usage or input`;

const epsilon = new Option(
  "--epsilon <size>",
  "relative error of the uncertain coefficients (default: 0.1%)",
).argParser(parseFraction);
const epsilons = new Option("--epsilon <sizes>", "relative errors to try (default: 0.01%,0.1%,1%)").argParser(
  parseFractions,
);
const delta = new Option("--delta <size>", "violation permitted, against max(1, |limit|) (default: 5%)").argParser(
  parseFraction,
);
const robustOptions = [
  epsilon,
  delta,
  new Option(
    "--method <name>",
    "irc: all errors at once; rc: all but unlikely ones; budget: a few; lrc: irc near the plan (default: irc)",
  ),
  new Option(
    "--omega <radius>",
    "for rc: root sum of squares of a row's errors, in epsilons (default: 5.24)",
  ).argParser(parseNumber),
  new Option("--probability <size>", "for rc, instead of --omega: chance that a given row exceeds delta").argParser(
    parseFraction,
  ),
  new Option("--gamma <count>", "for budget: how many coefficients of a row may err at once").argParser(parseNumber),
  new Option("--radius <size>", "for lrc: how far a small correction may move each variable (default: 5%)").argParser(
    parseFraction,
  ),
  new Option("--worst-case <row>", "show the data that hurt this row most; may be repeated").argParser(
    (row: string, earlier: string[] = []) => [...earlier, row],
  ),
  new Option("--write-counterpart <file>", "write the robust model for another solver, as FILE.cbf"),
  new Option("--no-remedy", "when no robust plan exists, do not look for what would work"),
];
const samplingOptions = [
  new Option("--samples <count>", "how many sets of data to draw (default: 10000)").argParser(parseNumber),
  new Option("--seed <number>", "the same seed gives the same samples (default: 1)").argParser(parseNumber),
  new Option("--distribution <name>", "of each error: uniform, two-point or triangular (default: uniform)"),
  new Option("--threshold <size>", "overrun past which a row is bad in a sample (default: 5%)").argParser(
    parseFraction,
  ),
];
const solution = new Option("--solution <file>", "start from this plan instead of solving the model");
const failIfFragile = new Option("--fail-if-fragile", "exit with 1 if the plan is fragile");

const COMMANDS: Record<CommandName, { summary: string; options: Option[]; examples: string[] }> = {
  audit: {
    summary: "tell whether the optimal plan survives small data errors, and find one that does",
    options: [...robustOptions, ...samplingOptions, solution, failIfFragile],
    examples: ["model.mps", "model.mps --epsilon 1% --delta 0", "model.mps --solution plan.sol --fail-if-fragile"],
  },
  solve: {
    summary: "solve the model as it is written",
    options: [],
    examples: ["model.mps.gz", "model.mps --json > plan.json", "- --verbose < model.mps"],
  },
  analyze: {
    summary: "rank the rows that data errors would break",
    options: [epsilons, solution, failIfFragile],
    examples: ["model.mps", "model.mps --epsilon 0.05%,0.5%", "model.mps --solution plan.sol --json"],
  },
  immunize: {
    summary: "find the best plan that withstands data errors, and its price",
    options: [...robustOptions, solution],
    examples: [
      "model.mps --epsilon 0.5%",
      "model.mps --delta 0 --json > robust.json",
      "model.mps --method rc --probability 1e-4 --write-counterpart robust.cbf",
      "model.mps --method budget --gamma 2 --worst-case ROW",
      "model.mps --method lrc --radius 2% --solution plan.sol",
    ],
  },
  simulate: {
    summary: "try a plan on random data errors, and count the overruns",
    options: [epsilon, ...samplingOptions, solution],
    examples: ["model.mps", "model.mps --solution plan.sol --epsilon 1% --distribution two-point --samples 100000"],
  },
};

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)("robust-lp/package.json");
  const program = new Command("robust-lp")
    .description("Find where a linear program's optimum is fragile, and immunize it.")
    .version(version)
    .addHelpText("after", OVERVIEW)
    .configureOutput({ outputError: (message, write) => write(printableLines(message)) })
    .exitOverride();
  for (const name of Object.keys(COMMANDS) as CommandName[]) {
    const { summary, options, examples } = COMMANDS[name];
    const command = program
      .command(name)
      .description(summary)
      .argument("<model>", "an MPS or CBF file, or - for standard input");
    for (const option of options) command.addOption(option);
    command
      .option("--json", "print the whole result as JSON")
      .option("--relax", "let integer variables be fractional")
      .option("--no-vertex", "keep the interior optimum instead of moving to a vertex")
      .option("--verbose", "log each iteration to standard error")
      .option("--tolerance <size>", "accuracy for the solver to aim for (default: 1e-8)", parseFraction)
      .option("--max-iterations <count>", "most iterations of each solve (default: 500)", parseNumber)
      .option("--time-limit <seconds>", "most time for each solve", parseNumber)
      .option("--memory-limit <size>", "most memory for the solver's factor (default: 4G)", parseBytes)
      .addHelpText("after", `\nExamples:${examples.map((example) => `\n  robust-lp ${name} ${example}`).join("")}`)
      .action(async (path: string, flags: Flags) => (await import("./commands.js")).run(name, path, flags));
  }
  addNetlibCommands(program);
  return program;
}
