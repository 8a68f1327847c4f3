/** Reads an LP file by the rules of whoever wrote it. */

import { InputError } from "../../model/errors.js";
import type { Model } from "../../model/model.js";
import { foldStandIns } from "../portable/stand-ins.js";
import { GeneralReader } from "./general/read.js";
import { isLpSolve, readLpSolve } from "./lp-solve/read.js";
import { dialectOf } from "./rules/dialects.js";
import { SpacedReader } from "./spaced/read.js";

/** CPLEX LP opens with a comment of its own kind or with the sense. */
const OPENING = /^\s*(\\|(min|max)(imi[sz]e|imum)?\b(?!\s*:)|subject\s+to\b)/i;

export function isLp(text: string): boolean {
  return OPENING.test(text) || isLpSolve(text);
}

export function readLp(text: string, file?: string): Model {
  if (isLpSolve(text) || (!OPENING.test(text) && text.includes(";"))) return readLpSolve(text, file);
  const model = readCplexLp(text, file);
  const name = /^\\\*? ?Problem(?: name)?: (.*?)(?: \*\\)?$/im.exec(text.slice(0, 1000))?.[1].trim() ?? "";
  const constant = /^\\\* constant term = ([-+.\de]+) \*\\/m.exec(text)?.[1];
  const note = constant ? [`the objective's constant, ${constant}, stands only in a comment and is left out`] : [];
  return foldStandIns({ ...model, name, warnings: [...model.warnings, ...note] });
}

/** A file that departs from its writer's layout is read as a person's. If that fails too, the later fault is the real one. */
function readCplexLp(text: string, file: string | undefined): Model {
  const dialect = dialectOf(text);
  const spaced = dialect && new SpacedReader(text, file, dialect);
  const departure = spaced && faultOf(() => spaced.scan());
  if (spaced && !departure) return spaced.build();
  try {
    return new GeneralReader(text, file, dialect).read();
  } catch (error) {
    const isLater =
      departure && dialect?.header && error instanceof InputError && Number(departure.line) > Number(error.line);
    throw isLater ? departure : error;
  }
}

function faultOf(work: () => void): InputError | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
