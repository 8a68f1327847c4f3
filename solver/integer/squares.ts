/**
 * A convex quadratic objective for outer approximation. It is written as a sum of squares w², each with a column s in the
 * objective in its place, and tangents s ≥ 2 γ w - γ² that are added as they are needed.
 *
 * A square of a single variable allows stronger rows. If a binary z switches that variable off, the tangent becomes the
 * perspective cut s ≥ 2 γ w - γ² z (Frangioni and Gentile 2006). If the variable is an integer, it becomes the secant between
 * two neighbouring integers. So as much of the diagonal as can be is split off first.
 */

import { squaresOf } from "../problem/convexity.js";
import { type IntegerProblem, type Row, violationOf, withColumns, withRows } from "../problem/integer.js";
import type { QuadraticForm } from "../problem/problem.js";
import { objectiveFormOf } from "../problem/quadratic.js";
import type { SparseVector } from "../sparse/cholesky/semidefinite.js";
import { sumUnlessCancelled } from "../sparse/combine.js";
import { nearestPowerOfTwo } from "../sparse/exponent.js";
import { transpose } from "../sparse/matrix.js";
import type { Work } from "../work/work.js";
import { splitDiagonal } from "./diagonal.js";

/** A flatter tangent, in the squares' common unit, says no more than s ≥ 0. */
const LEAST_SLOPE = 1e-6;

interface Square {
  /** w is this function of the problem's columns, less `centre`. That keeps w small, and spares the linear problem terms that cancel. */
  readonly root: SparseVector;
  readonly centre: number;
  /** w is also `factor` times this column, less `offset`. */
  readonly column: number;
  readonly factor: number;
  readonly offset: number;
  /** The column s. */
  readonly above: number;
  /** A binary without which w is 0. */
  readonly indicator?: number;
}

export class Squares {
  private constructor(
    /** With a linear objective. Its columns and rows are the given problem's, and then new ones. */
    readonly problem: IntegerProblem,
    private readonly squares: readonly Square[],
  ) {}

  /** `near` is a point near the optimum, from which the squares are measured, and which gives them their unit. */
  static *of(given: IntegerProblem, near: Float64Array): Work<Squares> {
    const form = objectiveFormOf(given);
    if (!form) return new Squares(given, []);
    const indicators = indicatorsOf(given);
    const roots = yield* rootsOf(form, (j) => indicators.has(j) || given.isInteger[j] === 1);
    const unit = unitOf(roots, near, given.isInteger);
    const first = given.matrix.columns;
    const definitions: Row[] = [];
    const squares = roots.map(({ indices, values }, k): Square => {
      const root = { indices, values: values.map((value) => value / unit) };
      const indicator = indices.length === 1 ? indicators.get(indices[0]) : undefined;
      const centre = indicator === undefined ? valueAt(root, near) : 0;
      const common = { root, centre, indicator, above: first + k };
      if (indices.length === 1) return { ...common, column: indices[0], factor: root.values[0], offset: centre };
      const column = first + roots.length + definitions.length;
      definitions.push({ columns: [...indices, column], values: [...root.values, -1], lower: centre, upper: centre });
      return { ...common, column, factor: 1, offset: 0 };
    });
    const problem = withColumns(withColumns(given, roots.length, 0), definitions.length, -Infinity);
    // The root is w + centre, so its square is w² + 2 centre · root - centre².
    let { constant = 0 } = given;
    for (const { root, centre, above } of squares) {
      problem.objective[above] = unit * unit;
      for (const [k, j] of root.indices.entries())
        problem.objective[j] = sumUnlessCancelled(problem.objective[j], 2 * unit * unit * centre * root.values[k]);
      constant -= unit * unit * centre * centre;
    }
    return new Squares({ ...withRows(problem, definitions), constant, quadratic: undefined }, squares);
  }

  get count(): number {
    return this.squares.length;
  }

  /** The tangent of each square at x, of which only the given problem's columns are read. */
  tangentsAt(x: Float64Array): Row[] {
    return this.squares.flatMap((square) => {
      const on = square.indicator === undefined ? 1 : Math.min(1, x[square.indicator]);
      return on > LEAST_SLOPE ? this.tangent(square, (valueAt(square.root, x) - square.centre) / on) : [];
    });
  }

  /** Those of them that would raise their square by more than this share of the typical square, at a point of the linear problem. */
  violatedAt(x: Float64Array, share: number): Row[] {
    return this.tangentsAt(x).filter((row) => violationOf(row, x) > share);
  }

  /** Tangents on either side of the centres, for the squares that have no bounds. Without them the linear problem could run off along s ≥ 0. */
  tangentsAround(): Row[] {
    const { columnLower, columnUpper } = this.problem;
    return this.squares
      .filter(
        ({ root, indicator }) =>
          indicator === undefined && root.indices.some((j) => columnUpper[j] - columnLower[j] === Infinity),
      )
      .flatMap((square) => {
        const reach = Math.max(1, Math.abs(square.factor) * this.problem.isInteger[square.column]);
        return [-reach, reach].flatMap((step) => this.tangent(square, step));
      });
  }

  /** The row that touches the square at w, unless it would be flat. */
  private tangent({ column, factor, offset, above, indicator }: Square, w: number): Row[] {
    const isInteger = this.problem.isInteger[column] === 1;
    const slope = isInteger ? factor * (Math.floor((w + offset) / factor) + 0.5) - offset : w;
    const isFlat = !(Math.abs(slope) > LEAST_SLOPE || (isInteger && Math.abs(slope) < Infinity));
    if (isFlat) return [];
    const drop = slope * slope - (isInteger ? (factor * factor) / 4 : 0);
    return indicator === undefined
      ? [{ columns: [column, above], values: [2 * slope * factor, -1], upper: drop + 2 * slope * offset }]
      : [{ columns: [column, above, indicator], values: [2 * slope * factor, -1, -drop], upper: 0 }];
  }
}

/** The typical step that an integer makes in a root, or else the typical root at a point. */
function unitOf(roots: readonly SparseVector[], x: Float64Array, isInteger: Uint8Array): number {
  const typical = (values: number[]): number =>
    Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length) || Infinity;
  const steps = roots.flatMap(({ indices, values }) => values.filter((_, k) => isInteger[indices[k]]));
  const size = steps.length > 0 ? typical(steps) : typical(roots.map((root) => valueAt(root, x)));
  return size < Infinity ? nearestPowerOfTwo(size) : 1;
}

function valueAt({ indices, values }: SparseVector, x: Float64Array): number {
  return indices.reduce((sum, j, k) => sum + values[k] * x[j], 0);
}

/** Linear functions whose squares sum to the form. Each column that `gains` from it has one to itself, if the form allows. */
function* rootsOf(form: QuadraticForm, gains: (column: number) => boolean): Work<SparseVector[]> {
  const { squares, rest } = yield* splitDiagonal(form, gains);
  const own = Array.from(squares, ([j, value]) => ({ indices: [j], values: [Math.sqrt(value)] }));
  return [...own, ...(yield* squaresOf(rest))];
}

/** For each column that is 0 unless some binary is 1, that binary. It is read from rows such as x ≤ M z. */
function indicatorsOf(problem: IntegerProblem): Map<number, number> {
  const { rowLower, rowUpper, columnLower, columnUpper, isInteger } = problem;
  const { columnStart, rowIndex, values } = transpose(problem.matrix);
  /** By column, the binary that holds it at or below 0, and the one that holds it at or above. */
  const [below, above] = [new Map<number, number>(), new Map<number, number>()];
  for (let i = 0; i < rowLower.length; i++) {
    const p = columnStart[i];
    if (columnStart[i + 1] !== p + 2) continue;
    for (const [own, other] of [
      [p, p + 1],
      [p + 1, p],
    ]) {
      const [j, z] = [rowIndex[own], rowIndex[other]];
      if (!isInteger[z] || columnLower[z] !== 0 || columnUpper[z] !== 1 || values[own] === 0) continue;
      if (rowUpper[i] === 0) (values[own] > 0 ? below : above).set(j, z);
      if (rowLower[i] === 0) (values[own] > 0 ? above : below).set(j, z);
    }
  }
  const indicators = new Map<number, number>();
  for (const [j, z] of below) if (columnLower[j] >= 0 || above.get(j) === z) indicators.set(j, z);
  for (const [j, z] of above) if (columnUpper[j] <= 0) indicators.set(j, z);
  return indicators;
}
