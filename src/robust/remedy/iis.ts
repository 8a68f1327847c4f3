/**
 * An irreducible infeasible subset (IIS) of the robust constraints. The duals of the least δ name those that take part. A
 * deletion filter (Chinneck and Dravnieks 1991) then drops each in turn, and keeps it only if the rest has a solution
 * without it. That a variable is at least 0, integer or binary is taken as given, and is not listed,
 * and so are semi-continuous variables and special ordered sets.
 * Where only integrality causes the conflict there are no duals, so the filter starts from all and drops them in blocks.
 */

import type { Status } from "../../../solver/problem/problem.js";
import { filterEntries } from "../../../solver/sparse/matrix.js";
import { CHECKPOINT, quietly, unlessInterrupted, type Work } from "../../../solver/work/work.js";
import { counterpartFor } from "../../counterpart/counterpart.js";
import type { Specification } from "../../counterpart/specification.js";
import { binaryColumns, isDiscrete, type Model, withoutObjective } from "../../model/model.js";
import { ACCURACY } from "../../solve/checker/check.js";
import { multiply, rowSizes } from "../../solve/checker/sums.js";
import type { Limit } from "../../solve/explain-certificate.js";
import type { Solver } from "../../solve/solver.js";
import { boundOfRow, rowNameOf, rowOfBound } from "../../uncertainty/entries.js";
import type { Side } from "../../uncertainty/sides.js";
import { SIDE_QUESTION } from "../solve.js";
import { type LeastDelta, leastDeltaOf } from "./least-delta.js";

export interface Iis {
  /** A variable's bound has the `kind` "bound", and an equality comes once, with the side that takes part. */
  readonly limits: readonly (Extract<Limit, { side: string }> & { readonly isEquality?: true })[];
  /** Whether the rest was shown to have a solution without any one of them. Too many are not worth narrowing down. */
  readonly isMinimal: boolean;
}

/** A side of a row, where the bounds of variables count as rows. */
interface Member {
  readonly row: number;
  readonly side: "lower" | "upper";
}

/** Each costs a solve, though of a small model. Nobody reads a longer list. */
const MOST_NARROWED = 60;
const MOST_BLOCKS = 100;
/** A multiplier below this share of its kind's terms is round-off. */
const NOISE = 1e-9;

export function* iisOf(specification: Specification, least: LeastDelta, solver: Solver): Work<Iis | undefined> {
  const { model } = specification;
  const quick = solver.with({ start: undefined, operationLimit: SIDE_QUESTION / 20 }, { vertex: false });
  function* statusOf(members: readonly Member[]): Work<Status> {
    const built = yield* unlessInterrupted(counterpartFor(restricted(specification, members)));
    return built ? (yield* quietly(quick.solve(built.model))).status : "limit";
  }
  const hasIntegers = isDiscrete(model);
  const relaxation = { ...specification, model: { ...model, integers: [] } };
  const proof = model.logic
    ? null
    : hasIntegers
      ? yield* quietly(leastDeltaOf(relaxation, solver, "least-delta"))
      : least;
  const hasDuals = proof && (!hasIntegers || proof.delta > specification.settings.delta + ACCURACY);
  let members = hasDuals ? membersOf(specification, proof) : allConstraints(model);
  if ((yield CHECKPOINT) || (yield* statusOf(members)) !== "infeasible") return undefined;
  let solves = hasIntegers ? 0 : MOST_BLOCKS;
  for (let size = members.length >> 1; size > 1; size >>= 1) {
    for (let end = members.length; end > 0 && solves++ < MOST_BLOCKS; end -= size) {
      const rest = members.filter((_, k) => k < end - size || k >= end);
      if ((yield* statusOf(rest)) === "infeasible") members = rest;
    }
  }
  let isMinimal = members.length <= MOST_NARROWED;
  for (const member of isMinimal ? [...members].reverse() : []) {
    const rest = members.filter((other) => other !== member);
    const status = yield* statusOf(rest);
    if (status === "infeasible") members = rest;
    else isMinimal &&= status === "optimal";
    if (status === "limit" && (!hasIntegers || (yield CHECKPOINT))) break;
  }
  const limits = members.map(({ row, side }) => {
    const own = boundOfRow(model, row);
    const [lower, upper] = own
      ? [model.columnLower[own.column], model.columnUpper[own.column]]
      : [model.rowLower[row], model.rowUpper[row]];
    const bound = (side === "lower" ? lower : upper) + 0;
    return {
      kind: own ? "bound" : "row",
      name: rowNameOf(model, row),
      side,
      bound,
      ...(lower === upper && { isEquality: true as const }),
    } as const;
  });
  return { limits, isMinimal };
}

/** The uncertain constraints first, so that the filter tries them last. */
function membersOf(
  { model, uncertain }: Specification,
  { multipliers, counterpart, protectingRows }: LeastDelta,
): Member[] {
  const members = new Map<string, Member>();
  const isBinary = new Set(binaryColumns(model));
  const add = (row: number, side: Member["side"]) => members.set(`${row} ${side}`, { row, side });
  const weights = rowSizes(counterpart).map((size, i) => (size || 1) * Math.abs(multipliers[i]));
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  const takesPart = (i: number) => weights[i] > NOISE * largest;
  const sides = uncertain.rows.flatMap(({ row, sides }) => sides.map((side) => ({ row, side })));
  for (const [k, { row, side }] of sides.entries()) {
    if (isGiven(model, row, side)) continue;
    const { index, count = 1 } = protectingRows[k];
    for (let i = index; i < index + count; i++) if (takesPart(i)) add(row, side.side);
  }
  for (let i = 0; i < model.matrix.rows; i++) {
    const isListed = model.rowLower[i] === model.rowUpper[i] && members.has(`${i} lower`);
    if (takesPart(i) && !isListed) add(i, multipliers[i] > 0 ? "lower" : "upper");
  }
  const { net, gross } = multiply(
    counterpart,
    multipliers.map((value, i) => (takesPart(i) ? value : 0)),
    "columns",
  );
  for (let j = 0; j < model.matrix.columns; j++) {
    const side = net[j] > 0 ? "upper" : "lower";
    const bound = (side === "upper" ? model.columnUpper : model.columnLower)[j];
    if (Math.abs(net[j]) > NOISE * gross[j] && bound !== 0 && Number.isFinite(bound) && !isBinary.has(j))
      add(rowOfBound(model, j, side), side);
  }
  return [...members.values()];
}

/** That a variable is at least 0 holds for its rule too. */
function isGiven(model: Model, row: number, { allowsNoViolation, bound }: Side): boolean {
  return allowsNoViolation === true && bound === 0 && boundOfRow(model, row) !== undefined;
}

function allConstraints(model: Model): Member[] {
  const isBinary = new Set(binaryColumns(model));
  const { rowLower, rowUpper, columnLower, columnUpper } = model;
  const members: Member[] = [];
  for (const [i, lower] of rowLower.entries()) {
    if (lower > -Infinity) members.push({ row: i, side: "lower" });
    if (rowUpper[i] < Infinity && rowUpper[i] !== lower) members.push({ row: i, side: "upper" });
  }
  for (const [side, bounds] of [
    ["lower", columnLower],
    ["upper", columnUpper],
  ] as const) {
    for (const [j, bound] of bounds.entries()) {
      if (bound !== 0 && Number.isFinite(bound) && !isBinary.has(j))
        members.push({ row: rowOfBound(model, j, side), side });
    }
  }
  return members;
}

/** The specification with only these constraints, and no objective. */
function restricted(specification: Specification, members: readonly Member[]): Specification {
  const { model } = specification;
  const kept = new Set(members.map(({ row, side }) => `${row} ${side}`));
  const isKept = (row: number, side: Member["side"]) => kept.has(`${row} ${side}`);
  const keepsRow = (i: number, side: Member["side"]) =>
    isKept(i, side) || (model.rowLower[i] === model.rowUpper[i] && isKept(i, side === "lower" ? "upper" : "lower"));
  const isBinary = new Set(binaryColumns(model));
  const keepsBound = (j: number, side: Member["side"]) => isBinary.has(j) || isKept(rowOfBound(model, j, side), side);
  const part = {
    ...withoutObjective(model),
    matrix: filterEntries(model.matrix, (i) => isKept(i, "lower") || isKept(i, "upper")),
    rowLower: model.rowLower.map((limit, i) => (keepsRow(i, "lower") ? limit : -Infinity)),
    rowUpper: model.rowUpper.map((limit, i) => (keepsRow(i, "upper") ? limit : Infinity)),
    columnLower: model.columnLower.map((bound, j) => (keepsBound(j, "lower") ? bound : bound >= 0 ? 0 : -Infinity)),
    columnUpper: model.columnUpper.map((bound, j) => (keepsBound(j, "upper") ? bound : bound <= 0 ? 0 : Infinity)),
  };
  const rows = specification.uncertain.rows
    .map((uncertain) => ({
      ...uncertain,
      sides: uncertain.sides.filter((side) => isKept(uncertain.row, side.side) || isGiven(model, uncertain.row, side)),
    }))
    .filter(({ sides }) => sides.length > 0);
  return { ...specification, model: part, uncertain: { ...specification.uncertain, rows, objective: null } };
}
