/**
 * Reads the numbers in the columns that are used. Every cell there is read, or refused with its line. Whether `1.200`
 * means 1.2 or 1200 is decided from the other numbers in those columns.
 */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { errorValueFault, isKnownUnit, isMissing, isMultiplier } from "./cells.js";
import { type Figure, figureOf, inThousands } from "./figure.js";
import { placeIn, type Table } from "./find.js";
import type { TableRow } from "./split.js";

/** The marks that the unambiguous numbers use as their decimal separator, and as their thousands separator. */
interface Marks {
  readonly decimal: ReadonlySet<string>;
  readonly group: ReadonlySet<string>;
}

export class NumberReader {
  /** They take a pass over the table, so they are found only when a number is ambiguous. */
  private marks: Marks | undefined;

  /** `bare` strips from a cell whatever may stand beside the number, such as `±`. */
  constructor(
    private readonly table: Table,
    private readonly columns: readonly number[],
    private readonly bare: (cell: string) => string = (cell) => cell,
  ) {}

  /** Reads the cell in column `k`. With `allowsUnit`, any word may follow the number as its unit. */
  at(row: TableRow, k: number, allowsUnit = false): Figure {
    const figure = this.figureAt(row, k);
    if (!figure) throw this.fault(row, k, whyNoNumber);
    const { unit, written } = figure;
    if (unit !== "" && (isMultiplier(unit) || !(allowsUnit || unit === "%" || isKnownUnit(unit))))
      throw this.fault(row, k, unitInDoubt);
    const reading = this.settled(figure);
    if (!reading) throw this.fault(row, k, (_, where) => twoWays(written, where));
    if (!Number.isFinite(reading.value)) throw this.fault(row, k, whyNoNumber);
    return reading;
  }

  /**
   * A best guess at the value, or NaN. It never throws, so it serves to find rows of totals before the cells are read.
   */
  guessAt(row: TableRow, k: number): number {
    const figure = this.figureAt(row, k);
    return figure ? (this.settled(figure) ?? inThousands(figure)).value : Number.NaN;
  }

  private figureAt(row: TableRow, k: number): Figure | undefined {
    return figureOf(this.bare(row.cells[k] ?? ""));
  }

  /** The figure as the table's other numbers say to read it. Undefined if it can still be read in two ways. */
  private settled(figure: Figure): Figure | undefined {
    if (!figure.isAmbiguous) return figure;
    this.marks ??= this.findMarks();
    const { decimal, group } = this.marks;
    const mark = figure.decimalMark;
    if (group.has(mark)) return decimal.has(mark) ? undefined : inThousands(figure);
    if (decimal.has(mark === "," ? "." : ",")) return undefined;
    // Spreadsheets separate by commas where the decimal mark is a point, and by semicolons where it is a comma.
    return decimal.has(mark) || this.table.separator === (mark === "," ? ";" : ",") ? figure : undefined;
  }

  private findMarks(): Marks {
    const [decimal, group] = [new Set<string>(), new Set<string>()];
    for (const row of this.table.rows) {
      for (const k of this.columns) {
        const figure = this.figureAt(row, k);
        if (figure === undefined || figure.isAmbiguous) continue;
        decimal.add(figure.decimalMark);
        group.add(figure.groupMark);
      }
    }
    return { decimal, group };
  }

  private fault(row: TableRow, k: number, reasonOf: (cell: string, where: string) => string): InputError {
    const title = this.table.header.cells[k];
    const where = title ? ` under ${quote(title)}` : "";
    return new InputError(reasonOf(row.cells[k] ?? "", where), placeIn(this.table, row, k));
  }
}

export function twoWays(digits: string, where: string): string {
  const readings = `${digits.replace(/[.,]/, "")} or ${digits.replace(",", ".")}0`;
  return `${quote(digits)} can be read in two ways; write ${readings}${where}`;
}

function unitInDoubt(cell: string, where: string): string {
  return `the unit of ${quote(cell)}${where} leaves its size in doubt; write the number in full, with no unit`;
}

function whyNoNumber(cell: string, where: string): string {
  const saying = cell === "" ? "" : `: it says ${quote(cell)}`;
  return (
    errorValueFault(cell, where) ??
    (isMissing(cell)
      ? `the value is missing${where}${saying}; give a number, or remove the line`
      : `${quote(cell)} is not a number${where}; write it like -1234.5 or 1.2e-3`)
  );
}
