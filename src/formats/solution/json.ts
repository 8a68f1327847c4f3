/** JSON: a result of `solve`, `immunize` or `audit`, Gurobi's solution, or values keyed by name. */

import { InputError } from "../../model/errors.js";
import { describe, quote } from "../../model/names.js";
import { lineOfPath, parseJson } from "../text/json.js";
import { parseNumber } from "../text/number.js";
import { type Entry, NO_PLAN, noPlan } from "./entries.js";

/** Gurobi's codes for a model that has no optimum. */
const NO_OPTIMUM = new Map([
  [3, "infeasible"],
  [4, "infeasible or unbounded"],
  [5, "unbounded"],
]);

export function readJsonSolution(text: string, file?: string): Entry[] {
  let object = parseJson(text, file) as Map<string, unknown>;
  if (object.get("SolutionInfo") instanceof Map) return readGurobi(object, text, file);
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

/** Gurobi leaves out the variables that are 0, and some versions put numbers in quotes. */
function readGurobi(solution: Map<string, unknown>, text: string, file?: string): Entry[] {
  const info = solution.get("SolutionInfo") as Map<string, unknown>;
  const variables = solution.get("Vars") ?? [];
  const verdict = NO_OPTIMUM.get(Number(info.get("Status")));
  if (
    verdict ||
    Number(info.get("SolCount")) === 0 ||
    !(info.has("ObjVal") || solution.has("Vars")) ||
    !Array.isArray(variables)
  ) {
    throw noPlan({ text: verdict ?? "no solution", line: lineOfPath(text, ["SolutionInfo"]) }, file);
  }
  return variables.map((record, k) => {
    const lineOf = () => lineOfPath(text, ["Vars", k]);
    const [variable, given] = ["VarName", "X"].map((key) => (record instanceof Map ? record.get(key) : undefined));
    const value = typeof given === "string" ? parseNumber(given) : given;
    if (typeof variable !== "string") {
      throw new InputError('this variable has no "VarName"; have Gurobi write a .sol file', { file, line: lineOf() });
    }
    if (!Number.isFinite(value)) {
      throw new InputError(`the value "X" of ${quote(variable)} is missing or no finite number`, {
        file,
        line: lineOf(),
      });
    }
    return {
      variable,
      value: value + 0,
      get line() {
        return lineOf();
      },
    };
  });
}
