/** Computes one case, on a worker thread. */

import { basename } from "node:path";
import { analyze, InputError, immunize, type Model, parseModel, solve } from "../../src/index.js";
import { readBytes, sha256Of, unpacked } from "../cache.js";
import type { Input, NominalCase, NominalResult, Result, RobustCase, RobustResult, Task } from "./cases.js";
import { exampleOf } from "./example.js";

export function compute({ case: wanted, path, solution = {} }: Task): Result {
  const model = modelOf(wanted, path);
  if (wanted.kind === "nominal") return nominalOf(model, wanted);
  return wanted.kind === "example" ? exampleOf(model, solution) : robustOf(model, wanted, solution);
}

function modelOf({ sha256, dropBounds, relax }: Input, path: string): Model {
  const file = basename(path);
  const bytes = readBytes(path);
  if (sha256Of(unpacked(bytes)) !== sha256) throw new InputError("changed while the study ran; run it again", { file });
  const model = parseModel(bytes, { file, relax });
  if (!dropBounds) return model;
  return { ...model, columnLower: model.columnLower.map(() => 0), columnUpper: model.columnUpper.map(() => Infinity) };
}

function nominalOf(model: Model, { epsilons, timeLimit }: NominalCase): NominalResult {
  const { status, objective, isVertex, variables, warnings } = solve(model, { timeLimit: timeLimit ?? undefined });
  if (status !== "optimal") return { status, warnings };
  const solution = Object.fromEntries(Object.entries(variables).filter(([, value]) => value !== 0));
  const analysis = analyze(model, { epsilon: epsilons, solution });
  const { uncertainRows } = analysis;
  const levels = analysis.levels.map(({ epsilon, indexPercent, badCount }) => ({ epsilon, indexPercent, badCount }));
  return { status, warnings, objective, constant: model.constant, isVertex, uncertainRows, levels, solution };
}

function robustOf(model: Model, wanted: RobustCase, solution: Record<string, number>): RobustResult {
  const { kind: method, epsilon, delta, omega, radius, timeLimit } = wanted;
  const options = { method, epsilon, delta, omega, radius, solution, timeLimit: timeLimit ?? undefined, remedy: false };
  const { status, warnings, objective, pricePercent } = immunize(model, options);
  return { status, warnings, objective, pricePercent };
}
