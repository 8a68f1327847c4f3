/** JSON: a result of `solve`, `immunize` or `audit`, or values keyed by name. */

import { InputError } from "../../model/errors.js";
import { describe, quote } from "../../model/names.js";
import { jsonOf } from "../table/json.js";
import { type Entry, NO_PLAN, noPlan } from "./entries.js";

type Fields = Record<string, unknown>;

function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function readJsonSolution(text: string, file?: string): Entry[] {
  const { value: document, lineOf } = jsonOf(text, file);
  const top = document as Fields;
  const result = isObject(top.robust) ? top.robust : top;
  let values = isObject(result.variables) ? result.variables : top;
  if (typeof result.status === "string") {
    const line = lineOf(result, "status");
    values = isObject(result.variables) ? result.variables : {};
    if (NO_PLAN.test(result.status) || result.objective === null) throw noPlan({ text: result.status, line }, file);
    if (values !== result.variables) {
      throw new InputError("this result holds no plan; use the JSON of `solve` or `immunize`", { file, line });
    }
  }
  return Object.entries(values).map(([variable, value]) => {
    const line = lineOf(values, variable);
    if (typeof value === "number" && Number.isFinite(value)) return { variable, value: value + 0, line };
    throw new InputError(`the value of ${quote(variable)} must be a finite number, not ${describe(value)}`, {
      file,
      line,
    });
  });
}
