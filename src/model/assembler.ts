/** Assembles a model from rows, columns and entries given in any order. */

import type { SparseMatrix } from "../../solver/sparse/matrix.js";
import { workCopy, workFloats, workInts } from "../../solver/sparse/work-arrays.js";
import { type Indicator, NO_LOGIC, type SemiContinuous, type SpecialOrderedSet } from "./logic.js";
import type { Model } from "./model.js";
import { QuadraticTerms } from "./quadratic.js";

/** Told of two entries at one position. `first` and `second` count the calls of `addEntry`, from 0. */
export type RepeatHandler = (row: number, column: number, first: number, second: number) => void;

const FIRST_ROOM = 32;

/** The arrays of bounds and costs may be edited in place. The caller keeps names distinct. */
export class ModelAssembler {
  name = "";
  sense: Model["sense"] = "minimize";
  objectiveName = "objective";
  constant = 0;
  laterObjectives: Model["laterObjectives"];
  readonly rowNames: string[] = [];
  readonly rowLower: number[] = [];
  readonly rowUpper: number[] = [];
  readonly columnNames: string[] = [];
  readonly objective: number[] = [];
  readonly columnLower: number[] = [];
  readonly columnUpper: number[] = [];
  readonly integers = new Set<number>();
  readonly quadratic = new QuadraticTerms();
  readonly semiContinuous: SemiContinuous[] = [];
  readonly sets: SpecialOrderedSet[] = [];
  readonly indicators: Indicator[] = [];
  readonly warnings: string[] = [];
  private readonly cones: (readonly number[])[] = [];
  private count = 0;
  private entryRow = workInts(FIRST_ROOM);
  private entryColumn = workInts(FIRST_ROOM);
  private entryValue = workFloats(FIRST_ROOM);

  /** Starts empty, or from a copy of `base` whose rows and columns keep their indices. */
  constructor(base?: Model) {
    if (!base) return;
    this.name = base.name;
    this.sense = base.sense;
    this.objectiveName = base.objectiveName;
    this.constant = base.constant;
    this.laterObjectives = base.laterObjectives;
    this.integers = new Set(base.integers);
    this.warnings = [...base.warnings];
    for (const form of base.quadratic ?? []) this.quadratic.addForm(form, form.row);
    const { semiContinuous, sets, indicators } = base.logic ?? NO_LOGIC;
    [this.semiContinuous, this.sets, this.indicators] = [[...semiContinuous], [...sets], [...indicators]];
    for (const cone of base.cones) this.addCone(cone);
    const { rows, columns, columnStart, rowIndex, values } = base.matrix;
    for (let i = 0; i < rows; i++) this.addRow(base.rowNames[i], base.rowLower[i], base.rowUpper[i]);
    for (let j = 0; j < columns; j++) {
      this.addColumn(base.columnNames[j], base.objective[j], base.columnLower[j], base.columnUpper[j]);
      for (let p = columnStart[j]; p < columnStart[j + 1]; p++) this.addEntry(rowIndex[p], j, values[p]);
    }
  }

  /** Returns the row's index. */
  addRow(name: string, lower: number, upper: number): number {
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    return this.rowNames.push(name) - 1;
  }

  /** Returns the column's index. */
  addColumn(name: string, cost = 0, lower = 0, upper = Infinity): number {
    this.objective.push(cost);
    this.columnLower.push(lower);
    this.columnUpper.push(upper);
    return this.columnNames.push(name) - 1;
  }

  /** Requires the first column to be at least the norm of the others. All must be free, and in no other cone. */
  addCone(columns: readonly number[]): void {
    this.cones.push([...columns]);
  }

  /** Lets a column be 0 as well as within the bounds that it has now. */
  makeSemiContinuous(column: number): void {
    const [lower, upper] = [this.columnLower[column], this.columnUpper[column]];
    if (lower <= 0 && upper >= 0) return;
    this.semiContinuous.push({ column, lower, upper });
    [this.columnLower[column], this.columnUpper[column]] = [Math.min(0, lower), Math.max(0, upper)];
  }

  /** Entries at one position are summed, and zeros are dropped. */
  addEntry(row: number, column: number, value: number): void {
    const { count } = this;
    if (count === this.entryRow.length) {
      this.entryRow = workCopy(this.entryRow, 2 * count);
      this.entryColumn = workCopy(this.entryColumn, 2 * count);
      this.entryValue = workCopy(this.entryValue, 2 * count);
    }
    this.entryRow[count] = row;
    this.entryColumn[count] = column;
    this.entryValue[count] = value;
    this.count++;
  }

  build(onRepeat?: RepeatHandler): Model {
    const quadratic = this.quadratic.build();
    const { semiContinuous, sets, indicators } = this;
    const hasLogic = semiContinuous.length + sets.length + indicators.length > 0;
    return {
      name: this.name,
      sense: this.sense,
      objectiveName: this.objectiveName,
      objective: new Float64Array(this.objective),
      constant: this.constant,
      matrix: this.compress(onRepeat),
      rowNames: this.rowNames.slice(),
      rowLower: new Float64Array(this.rowLower),
      rowUpper: new Float64Array(this.rowUpper),
      columnNames: this.columnNames.slice(),
      columnLower: new Float64Array(this.columnLower),
      columnUpper: new Float64Array(this.columnUpper),
      cones: this.cones.slice(),
      integers: [...this.integers].sort((a, b) => a - b),
      ...(quadratic.length > 0 && { quadratic }),
      ...(hasLogic && { logic: { semiContinuous: [...semiContinuous], sets: [...sets], indicators: [...indicators] } }),
      warnings: this.warnings.slice(),
      ...(this.laterObjectives?.length && { laterObjectives: this.laterObjectives }),
    };
  }

  /** Two stable counting sorts, by row and then by column, leave each column sorted with its repeats side by side. */
  private compress(onRepeat?: RepeatHandler): SparseMatrix {
    const { count, entryRow, entryColumn, entryValue } = this;
    const rows = this.rowNames.length;
    const columns = this.columnNames.length;
    const byRow = sortByKey(entryRow, count, rows).order;
    const keys = workInts(count);
    for (let k = 0; k < count; k++) keys[k] = entryColumn[byRow[k]];
    const { order, start } = sortByKey(keys, count, columns);
    for (let k = 0; k < count; k++) order[k] = byRow[order[k]];

    const columnStart = new Int32Array(columns + 1);
    const rowIndex = workInts(count);
    const values = workFloats(count);
    let kept = 0;
    for (let j = 0, k = 0; j < columns; j++) {
      while (k < start[j + 1]) {
        const first = order[k++];
        const row = entryRow[first];
        let sum = entryValue[first];
        for (; k < start[j + 1] && entryRow[order[k]] === row; k++) {
          onRepeat?.(row, j, first, order[k]);
          sum += entryValue[order[k]];
        }
        if (sum === 0) continue;
        rowIndex[kept] = row;
        values[kept++] = sum;
      }
      columnStart[j + 1] = kept;
    }
    return { rows, columns, columnStart, rowIndex: rowIndex.slice(0, kept), values: values.slice(0, kept) };
  }
}

/** A stable counting sort of the first `count` keys. Those equal to k come from `start[k]` to `start[k + 1]` in `order`. */
function sortByKey(keys: Int32Array, count: number, range: number): { order: Int32Array; start: Int32Array } {
  // Counting two places ahead leaves each key's cursor where its end belongs.
  const start = workInts(range + 2);
  for (let k = 0; k < count; k++) start[keys[k] + 2]++;
  for (let key = 2; key <= range; key++) start[key] += start[key - 1];
  const order = workInts(count);
  for (let k = 0; k < count; k++) order[start[keys[k] + 1]++] = k;
  return { order, start };
}
