/**
 * An irreducible infeasible subsystem (IIS) of a model that is infeasible only through its integers or its logic, and so has no Farkas
 * certificate. A deletion filter (Guieu and Chinneck 1999) drops requirements for as long as a search still proves the rest infeasible.
 * They are tried in halves, since most have no part in the conflict.
 */

import { quietly, relayed, type Work } from "../../solver/work/work.js";
import { NO_LOGIC } from "../model/logic.js";
import { binaryColumns, type Model } from "../model/model.js";
import type { SolveOptions } from "./options.js";
import { solveModel } from "./solve.js";

/** `index` is that of the row, the column, the cone or the set. */
export interface Requirement {
  readonly kind:
    | "rowLower"
    | "rowUpper"
    | "columnLower"
    | "columnUpper"
    | "cone"
    | "set"
    | "semiContinuous"
    | "integer";
  readonly index: number;
}

export interface DiscreteConflict {
  readonly requirements: readonly Requirement[];
  /** Whether each was shown to be needed. Otherwise the work that is allowed ran out first. */
  readonly isIrreducible: boolean;
}

/** The operations for all the searches, which is a few seconds' worth, and for one. */
const OPERATIONS = { all: 6e8, each: 6e7, toSetUp: 5e5 };

export function* discreteConflictOf(model: Model, { memoryLimit }: SolveOptions): Work<DiscreteConflict> {
  const kept = new Set(requirementsOf(model));
  let [spent, isIrreducible] = [0, true];
  function* filter(group: readonly Requirement[]): Work<void> {
    isIrreducible &&= spent < OPERATIONS.all || group.length === 0;
    if (group.length === 0 || spent >= OPERATIONS.all) return;
    for (const each of group) kept.delete(each);
    spent += OPERATIONS.toSetUp;
    const solving = quietly(solveModel(withOnly(model, kept), { memoryLimit }, { operationLimit: OPERATIONS.each }));
    const { status } = yield* relayed(solving, function* (report) {
      spent += report?.operations ?? 0;
      const stops = yield report;
      if (stops) spent = Infinity;
      return stops;
    });
    if (status === "infeasible") return;
    for (const each of group) kept.add(each);
    if (group.length === 1) isIrreducible &&= status === "optimal";
    else for (const half of [group.slice(0, group.length >> 1), group.slice(group.length >> 1)]) yield* filter(half);
  }
  const all = [...kept];
  yield* filter(all.filter(({ kind }) => kind.startsWith("row")));
  // A variable that is in no row that is left has no part in the conflict, unless its own bounds hold no integer.
  const isUsed = usedColumns(withOnly(model, kept));
  const isIdle = ({ kind, index }: Requirement): boolean => kind !== "cone" && kind !== "set" && !isUsed[index];
  const rest = all.filter(({ kind }) => !kind.startsWith("row"));
  yield* filter(rest.filter(isIdle));
  // Bounds go last, as a search without them may never end.
  for (const isBound of [false, true])
    yield* filter(rest.filter((each) => !isIdle(each) && each.kind.startsWith("column") === isBound));
  return { requirements: all.filter((each) => kept.has(each)), isIrreducible };
}

/** The bounds of a binary variable are part of its being binary. */
function requirementsOf(model: Model): Requirement[] {
  const { sets, semiContinuous } = model.logic ?? NO_LOGIC;
  const isBinary = new Set(binaryColumns(model));
  const of = (kind: Requirement["kind"], indices: Iterable<number>): Requirement[] =>
    Array.from(indices, (index) => ({ kind, index }));
  const finite = (kind: "rowLower" | "rowUpper" | "columnLower" | "columnUpper"): Requirement[] =>
    of(kind, model[kind].keys()).filter(
      ({ index }) => Number.isFinite(model[kind][index]) && !(kind.startsWith("column") && isBinary.has(index)),
    );
  return [
    ...[...finite("rowLower"), ...finite("rowUpper")].sort((a, b) => a.index - b.index),
    ...of("cone", model.cones.keys()),
    ...of("set", sets.keys()),
    ...of(
      "semiContinuous",
      semiContinuous.map(({ column }) => column),
    ),
    ...of("integer", model.integers),
    ...finite("columnLower"),
    ...finite("columnUpper"),
  ];
}

/** With no objective. */
function withOnly({ logic, quadratic, laterObjectives, ...model }: Model, kept: ReadonlySet<Requirement>): Model {
  const indices = new Map<string, Set<number>>();
  for (const { kind, index } of kept) indices.set(kind, (indices.get(kind) ?? new Set()).add(index));
  const has = (kind: Requirement["kind"], index: number): boolean => indices.get(kind)?.has(index) ?? false;
  const hasRow = (i: number): boolean => has("rowLower", i) || has("rowUpper", i);
  const isBinary = new Set(binaryColumns(model));
  // An indicator constraint includes that its variable is binary.
  const indicators = logic?.indicators.filter(({ row }) => hasRow(row)) ?? [];
  const isIndicator = new Set(indicators.map(({ column }) => column));
  const rowBounds = (kind: "rowLower" | "rowUpper", none: number) =>
    model[kind].map((bound, i) => (has(kind, i) ? bound : none));
  const columnBounds = (kind: "columnLower" | "columnUpper", none: number) =>
    model[kind].map((bound, j) =>
      has(kind, j) || isBinary.has(j) ? bound : isIndicator.has(j) ? Number(none > 0) : none,
    );
  const rest = {
    semiContinuous: logic?.semiContinuous.filter(({ column }) => has("semiContinuous", column)) ?? [],
    sets: logic?.sets.filter((_, k) => has("set", k)) ?? [],
    indicators,
  };
  const forms = quadratic?.filter(({ row }) => row >= 0 && hasRow(row)) ?? [];
  return {
    ...model,
    objective: new Float64Array(model.matrix.columns),
    rowLower: rowBounds("rowLower", -Infinity),
    rowUpper: rowBounds("rowUpper", Infinity),
    columnLower: columnBounds("columnLower", -Infinity),
    columnUpper: columnBounds("columnUpper", Infinity),
    cones: model.cones.filter((_, k) => has("cone", k)),
    integers: model.integers.filter((j) => has("integer", j) || isIndicator.has(j)),
    ...(forms.length > 0 && { quadratic: forms }),
    ...(Object.values(rest).some(({ length }) => length > 0) && { logic: rest }),
  };
}

function usedColumns({ matrix, rowLower, rowUpper, columnNames }: Model): boolean[] {
  const rowsOf = (j: number): Int32Array => matrix.rowIndex.subarray(matrix.columnStart[j], matrix.columnStart[j + 1]);
  return columnNames.map((_, j) => rowsOf(j).some((i) => rowLower[i] > -Infinity || rowUpper[i] < Infinity));
}
