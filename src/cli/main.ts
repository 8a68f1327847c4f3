#!/usr/bin/env node
/** The `robust-lp` command. */

import { CommanderError } from "commander";
import { isOutOfMemory } from "../../solver/work/memory.js";
import { InputError, OptionError } from "../model/errors.js";
import { flagOf } from "./flags/parse.js";
import { EXIT, tell } from "./io/output.js";
import { createProgram } from "./program.js";

// A reader that leaves early, as `head` does, has all that it wants: the exit code stays that of the answer.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  tell(`error: cannot write the result: ${error.message}`);
  process.exitCode = EXIT.badInput;
});
// Losing progress and warnings is no reason to lose the result.
process.stderr.on("error", () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}

function explain(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.answered : EXIT.badInput;
  if (error instanceof InputError || error instanceof OptionError) {
    tell(`error: ${error instanceof OptionError ? `${flagOf(error.option)} ${error.reason}` : error.message}`);
    return EXIT.badInput;
  }
  if (isOutOfMemory(error)) {
    tell("error: the machine ran out of memory; the model is too large for it");
    return EXIT.unsolved;
  }
  // Left to Node, a bug would exit with 1, which means "fragile".
  tell("error: robust-lp failed on a bug of its own:");
  for (const line of String(error instanceof Error ? error.stack : error).split("\n")) tell(line);
  return EXIT.unsolved;
}
