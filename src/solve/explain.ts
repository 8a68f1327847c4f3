/** Why a model has no optimum: from its certificate, or where only a search shows it, from further searches. */

import type { SolverOptions } from "../../solver/problem/problem.js";
import { withTimeLimit } from "../../solver/work/drivers.js";
import type { Work } from "../../solver/work/work.js";
import type { Model } from "../model/model.js";
import { discreteConflictOf, type Requirement } from "./discrete-conflict.js";
import { type Explanation, explainCertificate, type Limit, sideOf } from "./explain-certificate.js";
import type { ModelSolution } from "./solution.js";

export function explain(
  model: Model,
  solution: ModelSolution,
  options: Omit<SolverOptions, "basis"> = {},
): Work<Explanation> {
  return solution.status === "infeasible" && !solution.certificate
    ? withTimeLimit(options.timeLimit, explainDiscrete(model, options))
    : explainCertificate(model, solution, options);
}

function* explainDiscrete(model: Model, options: Pick<SolverOptions, "memoryLimit">): Work<Explanation> {
  const { requirements, isIrreducible } = yield* discreteConflictOf(model, options);
  const conflict = requirements.flatMap(({ kind, index }): Limit[] => {
    if (kind === "cone") return [{ kind, name: model.columnNames[model.cones[index][0]] }];
    const [, owner, side] = /^(row|column)(Lower|Upper)$/.exec(kind) ?? [];
    return owner ? [sideOf(model, owner === "row" ? "row" : "bound", index, side === "Lower")] : [];
  });
  const namesOf = (wanted: Requirement["kind"], names: readonly string[]): string[] =>
    requirements.flatMap(({ kind, index }) => (kind === wanted ? names[index] : []));
  const [integers, semiContinuous] = [
    namesOf("integer", model.columnNames),
    namesOf("semiContinuous", model.columnNames),
  ];
  const sets = namesOf("set", model.logic?.sets.map(({ name }) => name) ?? []);
  return { conflict, discreteConflict: { integers, semiContinuous, sets, isIrreducible } };
}
