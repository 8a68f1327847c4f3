/** The `netlib` commands' flags and help. */

import { type Command, InvalidArgumentError, Option } from "commander";
import type { Shard } from "../../../netlib/study/problems.js";
import { parseFraction, parseFractions, parseNumber } from "../flags/parse.js";

const CACHE_HELP = "where the collection is kept (default: ~/.cache/robust-lp/netlib)";

const FETCH_EXAMPLES = `
Examples:
  robust-lp netlib fetch
  robust-lp netlib fetch --problems afiro,pilot4 --cache problems
  robust-lp netlib fetch --mirror https://example.org/netlib`;

const STUDY_EXAMPLES = `
Examples:
  robust-lp netlib study --as-published --jobs 4
  robust-lp netlib study --problems pilot4,afiro --methods irc,lrc --format markdown
  robust-lp netlib study --data my-models --epsilon 0.5% --format csv > study.csv
  parallel robust-lp netlib study --shard {}/4 --journal part{}.jsonl ::: 1 2 3 4
  robust-lp netlib study --merge part*.jsonl`;

function parseNames(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((name) => name.trim())];
}

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("Write i/n with i from 1 to n, such as 2/8.");
  return { index, count };
}

export function addNetlibCommands(program: Command): void {
  const netlib = program.command("netlib").description("reproduce the paper's case study of the NETLIB problems");
  netlib
    .command("fetch")
    .description("download the 94 NETLIB problems")
    .option("--cache <folder>", CACHE_HELP)
    .option("--mirror <url>", "download from this folder on a web server instead")
    .option("--problems <names>", "only these, as afiro,pilot4", parseNames)
    .option("--retries <count>", "further attempts at a file that fails (default: 3)", parseNumber)
    .option("--json", "print the result as JSON")
    .addHelpText("after", FETCH_EXAMPLES)
    .action(async (flags) => (await import("./fetch.js")).runFetch(flags));
  netlib
    .command("study")
    .description("analyze every problem, immunize the fragile ones, and compare with the paper's tables")
    .option("--data <folder>", "study the MPS, LP, JSON and CBF files of this folder (default: the cache)")
    .option("--cache <folder>", CACHE_HELP)
    .option("--as-published", "drop the bounds of PILOT4 and CAPRI, as the paper did")
    .option("--problems <names>", "only these, as afiro,pilot4", parseNames)
    .option("--methods <names>", "counterparts to solve, or none (default: irc,rc,lrc)", parseNames)
    .option("--format <name>", "text, markdown, csv or json (default: text)")
    .addOption(new Option("--json", "the same as --format json").conflicts("format"))
    .option("--html <file>", "also write the study as a page, with a chart")
    .option("--jobs <count>", "cases to solve at once (default: 1)", parseNumber)
    .option("--journal <file>", "keep finished cases here, and resume from them")
    .option("--shard <i/n>", "study only every n-th problem, from the i-th; needs --journal", parseShard)
    .option("--merge <journals...>", "take finished cases from these journals too")
    .option("--epsilon <sizes>", "relative errors to try (default: 0.01%,0.1%,1%)", parseFractions)
    .option("--delta <size>", "violation permitted (default: 5%)", parseFraction)
    .option("--omega <radius>", "for rc (default: 5.24)", parseNumber)
    .option("--radius <size>", "for lrc (default: 5%)", parseFraction)
    .option("--relax", "let integer variables be fractional")
    .option("--time-limit <seconds>", "most time for each solve", parseNumber)
    .addHelpText("after", STUDY_EXAMPLES)
    .action(async (flags) => (await import("./study.js")).runStudyCommand(flags));
}
