/** JSON: a result of `solve`, `immunize` or `audit`, or values keyed by name. */

import { InputError } from "../../model/errors.js";
import { describe, quote } from "../../model/names.js";
import { lineOfPath, parseJson } from "../json/parse.js";
import { type Entry, NO_PLAN, noPlan } from "./entries.js";

export function readJsonSolution(text: string, file?: string): Entry[] {
  let object = parseJson(text, file) as Map<string, unknown>;
  const path: string[] = [];
  const lineOf = (key: string) => lineOfPath(text, [...path, key]);
  const enter = (key: string) => {
    const inner = object.get(key);
    if (!(inner instanceof Map)) return false;
    object = inner;
    path.push(key);
    return true;
  };
  enter("robust");
  const status = object.get("status");
  if (typeof status === "string" && (NO_PLAN.test(status) || object.get("objective") === null)) {
    throw noPlan({ text: status, line: lineOf("status") }, file);
  }
  if (!enter("variables") && typeof status === "string") {
    const place = { file, line: lineOf("status") };
    throw new InputError("this result holds no plan; save one with --write-solution", place);
  }
  return Array.from(object, ([variable, value]) => {
    if (typeof value !== "number" || !Number.isFinite(value)) {
      const reason = `the value of ${quote(variable)} must be a finite number, not ${describe(value)}`;
      throw new InputError(reason, { file, line: lineOf(variable) });
    }
    return {
      variable,
      value: value + 0,
      /** Takes a pass over the text, so only a fault should ask. */
      get line() {
        return lineOf(variable);
      },
    };
  });
}
