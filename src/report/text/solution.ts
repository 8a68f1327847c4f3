/** A solve, in words. */

import type { Status } from "../../../solver/problem/problem.js";
import type { Solution } from "../../jobs/named-solve.js";
import type { Model } from "../../model/model.js";
import { count, listText } from "../../model/names.js";
import type { Explanation, Limit } from "../../solve/explain-certificate.js";
import { hasGap } from "../../solve/gap.js";
import { hasSolution } from "../../solve/solution.js";
import { explanationBlocks } from "./conflict.js";
import { type Block, number, page, paragraph, table } from "./layout.js";
import { rangesBlocks } from "./ranges.js";
import { boundText } from "./search.js";

const VALUES_SHOWN = 20;
/** An interior-point solution leaves traces such as 3e-10 where a vertex has 0. */
const TRACE = 1e-6;

const UNSOLVED: Record<Exclude<Status, "optimal">, string> = {
  infeasible: "INFEASIBLE: no plan meets all the rows and bounds of the model.",
  unbounded: "UNBOUNDED: the objective can improve without end.",
  inaccurate: "INACCURATE: the solver came close to an optimum, but its answer did not pass the final check.",
  limit: "STOPPED: the solve was ended before it reached an optimum. Allow it more time, work or iterations.",
  failed: "FAILED: the solver found no reliable answer. Rows or columns of very different sizes are a common cause.",
};

export function unsolvedText(status: Exclude<Status, "optimal">): string {
  return paragraph(UNSOLVED[status]);
}

/** Why there is no solution, with what shows it. */
export function noSolutionBlocks(
  status: Exclude<Status, "optimal">,
  result: Explanation,
  model?: Model,
): [string, ...Block[]] {
  const explanation = explanationBlocks(result, model);
  if (status !== "infeasible" || result.certificate) return [unsolvedText(status), ...explanation];
  const { discreteConflict } = result;
  const isOfIntegers = ((discreteConflict ?? model)?.integers.length ?? 0) > 0;
  const lead = isOfIntegers
    ? "in whole numbers meets all the rows and bounds"
    : discreteConflict || model?.logic
      ? "meets all the rows, bounds and logical constraints"
      : "meets all the constraints";
  const relaxed =
    isOfIntegers && !model?.logic
      ? "what fractional values could do"
      : "what is possible without the discrete decisions";
  return [
    `INFEASIBLE: no plan ${lead} of the model.`,
    ...explanation,
    paragraph(`That rests on the search, and has no certificate. --relax shows ${relaxed}.`),
  ];
}

/** For an optimum, or for the best solution of a search. */
export function optimalText(solution: Solution, model?: Model): string {
  const { status, objective, iterations, isVertex, nodes } = solution;
  if (nodes !== undefined) {
    const value = `${number(objective ?? 0, 9)}, after ${count(nodes, "node")} of search.`;
    if (status !== "optimal")
      return paragraph(
        `${status === "limit" ? "STOPPED" : "NOT PROVED"}: the best plan found has the objective ${value}`,
        boundText(solution),
      );
    if (hasGap(solution))
      return paragraph(`OPTIMAL WITHIN THE GAP ALLOWED: the objective is ${value}`, boundText(solution));
    return paragraph(
      `OPTIMAL: the objective is ${value}`,
      `No plan ${model?.integers.length ? "in whole numbers " : ""}is better.`,
    );
  }
  return paragraph(
    `OPTIMAL: the objective is ${number(objective ?? 0, 9)}, after ${count(iterations, "iteration")}.`,
    isVertex ? "The plan is a vertex." : "The plan is an interior-point solution, not a vertex.",
  );
}

/** Rounds to 0 what is only a trace beside the solution's largest value. */
export function withoutTraces(values: number[]): (value: number) => number {
  const largest = values.reduce((size, value) => Math.max(size, Math.abs(value)), 0);
  return (value) => (Math.abs(value) <= TRACE * Math.min(1, largest) ? 0 : value);
}

/** A vertex has no traces, so all its values are shown as they are. */
export function planText(
  variables: Record<string, number>,
  isVertex = false,
  model?: Model,
  title = "Variable",
): string {
  const names = model?.columnNames ?? Object.keys(variables);
  const values = names.map((name) => variables[name]);
  const clean = withoutTraces(values);
  const used = names.filter((_, j) => (isVertex ? values[j] : clean(values[j])) !== 0);
  if (used.length === 0) return "Every variable is 0.";
  // The table only counts the rows that it does not show.
  const rows = used.map((name, k) => (k < VALUES_SHOWN ? [name, number(variables[name])] : []));
  return table("lr", [`${title} (if not 0)`, "Value"], rows, VALUES_SHOWN);
}

/** The same after `replan`, where a conflict is with what was decided. */
export function replanText(solution: Solution, model?: Model): string {
  const { status, options, conflict } = solution;
  if (status === "infeasible") {
    const decided = new Map(Object.entries(options.decided ?? {}));
    const isFixed = (limit: Limit): boolean =>
      limit.kind === "bound" && limit.bound === decided.get(limit.name) && limit.bound !== 0;
    const fixed = (conflict ?? []).filter(isFixed).map(({ name }) => name);
    return page(
      "INFEASIBLE: with what was decided and observed, no plan meets all the constraints.",
      ...explanationBlocks(solution, model),
      fixed.length > 0 ? paragraph(`Of these, ${listText(fixed)} ${fixed.length === 1 ? "was" : "were"} decided.`) : "",
    );
  }
  if (status !== "optimal") return solutionText(solution, model);
  return page(
    paragraph(
      `OPTIMAL: with what was decided and observed, the whole objective is ${number(solution.objective ?? 0, 9)}.`,
    ),
    planText(solution.variables, solution.isVertex, model),
    "Next: --write-solution FILE saves the plan.",
  );
}

export function solutionText(solution: Solution, model?: Model): string {
  const { status, objective, variables, residuals } = solution;
  if (status === "infeasible" || status === "unbounded") {
    return page(
      ...noSolutionBlocks(status, solution, model),
      solution.certificate ? "--json gives the certificate that proves it." : "",
    );
  }
  if (status !== "optimal" && !hasSolution(solution)) {
    if (objective === null)
      return page(
        unsolvedText(status),
        solution.nodes
          ? paragraph(`No plan was found in ${count(solution.nodes, "node")} of search.`, boundText(solution))
          : "",
      );
    const errors = Object.entries(residuals)
      .map(([name, size]) => `${name} ${number(size ?? Infinity, 2)}`)
      .join(", ");
    return page(unsolvedText(status), paragraph(`--json gives its best point, whose relative errors are ${errors}.`));
  }
  return page(
    optimalText(solution, model),
    ...(solution.ranges ? rangesBlocks(solution, model) : [planText(variables, solution.isVertex, model)]),
    status === "optimal"
      ? "Next: --json gives all values and duals, and `audit` tells whether the plan survives data errors."
      : status === "limit"
        ? "Next: allow more time, work or nodes to close the gap, or accept one with --gap, as in --gap 1%."
        : "",
  );
}
