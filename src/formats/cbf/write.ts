/**
 * Writes CBF. Columns and rows keep their indices. What a variable's or a row's own cone cannot say (a bound other than
 * 0, a range's upper side, a cone over scattered columns) follows as further constraints.
 */

import { transposePattern } from "../../../solver/sparse/matrix.js";
import type { Model } from "../../model/model.js";
import { ascii } from "../portable/names.js";

/** A cone's name and size. */
type Run = [cone: string, size: number];

/** One row or column of the model, less `bound`. */
interface Constraint {
  readonly kind: "row" | "column";
  readonly index: number;
  readonly bound: number;
  readonly note: string;
}

/** The format allows a line 509 characters of ASCII. */
const COMMENT_PIECE = /.{1,500}/g;

export function writeCbf(model: Model): string {
  const { columnNames, rowNames, objective, constant, integers } = model;
  const adjacent = new Map(model.cones.filter(isAdjacent).map((cone) => [cone[0], cone.length]));
  const variables: Run[] = [];
  for (let j = 0; j < columnNames.length; j += adjacent.get(j) ?? 1) {
    const cone = linearCone(model.columnLower[j] === 0, model.columnUpper[j] === 0);
    addRun(variables, adjacent.has(j) ? "Q" : cone, adjacent.get(j));
  }
  const { constraints, runs } = constraintsOf(model);
  const legend = [
    `model ${ascii(model.name)}, objective ${ascii(model.objectiveName)}`,
    ...columnNames.map((name, j) => `variable ${j}: ${ascii(name)}`),
    ...constraints.map(
      ({ kind, index, note }, i) =>
        `constraint ${i}: ${note}${ascii((kind === "row" ? rowNames : columnNames)[index])}`,
    ),
  ];
  const blocks = [
    legend.flatMap((line) => line.match(COMMENT_PIECE) ?? []).map((piece) => `# ${piece}`),
    ["VER", "3"],
    ["OBJSENSE", model.sense === "maximize" ? "MAX" : "MIN"],
    partition("VAR", columnNames.length, variables),
    counted("INT", integers.map(String)),
    constraints.length > 0 ? partition("CON", constraints.length, runs) : [],
    counted("OBJACOORD", nonzeros([...objective])),
    constant === 0 ? [] : ["OBJBCOORD", String(constant)],
    counted("ACOORD", coefficients(model, constraints)),
    counted("BCOORD", nonzeros(constraints.map(({ bound }) => -bound))),
  ];
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => `${block.join("\n")}\n`)
    .join("\n");
}

function constraintsOf(model: Model): { constraints: Constraint[]; runs: Run[] } {
  const { rowLower, rowUpper, columnLower, columnUpper } = model;
  const constraints: Constraint[] = [];
  const runs: Run[] = [];
  const add = (cone: string, kind: Constraint["kind"], index: number, bound: number, note: string) => {
    addRun(runs, cone);
    constraints.push({ kind, index, bound, note });
  };
  rowLower.forEach((lower, i) => {
    if (lower > -Infinity) add(linearCone(true, lower === rowUpper[i]), "row", i, lower, "");
    else if (rowUpper[i] < Infinity) add("L-", "row", i, rowUpper[i], "");
    else add("F", "row", i, 0, "");
  });
  rowUpper.forEach((upper, i) => {
    if (upper < Infinity && rowLower[i] > -Infinity && rowLower[i] !== upper)
      add("L-", "row", i, upper, "upper side of ");
  });
  const needsConstraint = (bound: number) => bound !== 0 && Number.isFinite(bound);
  columnLower.forEach((lower, j) => {
    const upper = columnUpper[j];
    const isFixed = lower === upper;
    if (needsConstraint(lower))
      add(linearCone(true, isFixed), "column", j, lower, isFixed ? "value of " : "lower bound of ");
    if (needsConstraint(upper) && !isFixed) add("L-", "column", j, upper, "upper bound of ");
  });
  for (const cone of model.cones) {
    if (isAdjacent(cone)) continue;
    addRun(runs, "Q", cone.length);
    for (const index of cone) constraints.push({ kind: "column", index, bound: 0, note: "cone member " });
  }
  return { constraints, runs };
}

/** JavaScript prints the shortest decimal that reads back as the same number. */
function coefficients({ matrix }: Model, constraints: readonly Constraint[]): string[] {
  const { pattern, source } = transposePattern(matrix);
  const lines: string[] = [];
  for (const [i, { kind, index }] of constraints.entries()) {
    if (kind === "column") lines.push(`${i} ${index} 1`);
    else {
      for (let p = pattern.columnStart[index]; p < pattern.columnStart[index + 1]; p++) {
        lines.push(`${i} ${pattern.rowIndex[p]} ${matrix.values[source[p]]}`);
      }
    }
  }
  return lines;
}

function isAdjacent(cone: readonly number[]): boolean {
  return cone.every((j, k) => j === cone[0] + k);
}

function linearCone(isAtLeast: boolean, isAtMost: boolean): string {
  if (isAtLeast) return isAtMost ? "L=" : "L+";
  return isAtMost ? "L-" : "F";
}

function addRun(runs: Run[], cone: string, size = 1): void {
  const last = runs[runs.length - 1];
  if (last?.[0] === cone && cone !== "Q") last[1] += size;
  else runs.push([cone, size]);
}

function partition(keyword: string, total: number, runs: readonly Run[]): string[] {
  return [keyword, `${total} ${runs.length}`, ...runs.map((run) => run.join(" "))];
}

function counted(keyword: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [keyword, String(lines.length), ...lines];
}

function nonzeros(values: readonly number[]): string[] {
  return values.flatMap((value, k) => (value === 0 ? [] : `${k} ${value}`));
}
