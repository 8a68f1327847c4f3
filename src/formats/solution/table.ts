/** A solution as a table, from a spreadsheet, pandas or GAMS: which columns hold the names, and which the values. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { isMultiplier, isNumber, isPercentSign } from "../table/cells.js";
import { fractionOf } from "../table/figure.js";
import { bodyOf, columnOf, findTable, findUntitled, hasTitle, placeIn, type Table } from "../table/find.js";
import { NumberReader } from "../table/numbers.js";
import type { TableRow } from "../table/split.js";
import { checkNoRecordAround } from "../table/surroundings.js";
import { type Entry, isHeading, type Variables } from "./entries.js";

const NAME = /^(?:name|var(?:iable)?(?:[ _]?name)?|column)$/i;
/** Titles of the column of values, in order of preference. */
const VALUES = [/^(?:value|solution|activity|primal|level|x)$/i, /^(?:val|values|var_?value|l|amount|quantity|qty)$/i];
/** pandas numbers the rows in a column of its own. */
const INDEX = /^(?:|#|index|unnamed: 0)$/i;
/** Titles of other figures that solvers list for a variable, such as its reduced cost. */
const NO_VALUE = /marginal|dual|reduced|cost|price|lower|upper|^(?:lb|ub|lo|up|rc|m|scale|min|max|obj)$/i;

/** GAMS writes EPS for a 0 that it stores. */
const withoutEps = (cell: string): string => cell.replace(/^eps$/i, "0");
const isNumeric = (cell = ""): boolean => isNumber(withoutEps(cell));
const isValueTitle = (cell: string): boolean => VALUES.some((title) => hasTitle(cell, title));

/** A table whose header names a column of names and a column of values. */
export function readHeaded(text: string, variables: Variables): Entry[] | null {
  const isHeader = (cells: readonly string[]) => cells.some((cell) => NAME.test(cell)) && cells.some(isValueTitle);
  const table = findTable(text, (rows, k) => Number(isHeader(rows[k].cells)));
  return table && entriesOf(table, [columnOf(table, NAME)], valuePlaceOf(table, []), variables);
}

/** A table with a header in other words, or of two columns with none. */
export function readOtherTable(text: string, variables: Variables): Entry[] | null {
  const pairs = findUntitled(text, 2);
  if (pairs) {
    const [first, ...rest] = pairs.rows;
    // A title takes one cell, and a header follows it.
    const start =
      first.cells.length === 1 && !variables?.has(first.cells[0]) && isHeading(rest[0]?.cells ?? [], variables) ? 1 : 0;
    const hasHeader = pairs.rows.length > 1 && isHeading(pairs.rows[start].cells, variables);
    return entriesOf({ ...pairs, rows: pairs.rows.slice(hasHeader ? start + 1 : 0) }, [0], 1, variables);
  }
  const isHeader = (cells: readonly string[], below: TableRow) =>
    cells.length > 2 &&
    below?.cells.length > 2 &&
    cells.every((cell, k) => !isNumeric(cell) || (cells[0] === "" && cell === String(k - 1)));
  const table = findTable(text, (rows, k) => Number(isHeader(rows[k].cells, rows[k + 1])));
  if (!table) return null;
  const names = namePlacesOf(table, variables);
  const value = valuePlaceOf(table, names);
  const others = names.filter((k) => k !== value);
  if (others.length === 0)
    throw new InputError('no column holds the names; head one "name"', { line: table.header.line });
  return entriesOf(table, others, value, variables);
}

function isMostly({ rows }: Table, k: number, test: (cell: string) => boolean): boolean {
  return 2 * rows.filter(({ cells }) => test(cells[k] ?? "")).length > rows.length;
}

/** The column of the model's names, or else the columns of a variable's indices. */
function namePlacesOf(table: Table, variables: Variables): number[] {
  const places = [...table.header.cells.keys()];
  const isText = (k: number) => !isMostly(table, k, (cell) => cell === "" || isNumeric(cell) || /inf/i.test(cell));
  const named = places.filter((k) => isMostly(table, k, (cell) => variables?.has(cell) ?? false));
  const best =
    named.find(isText) ?? named.find((k) => !INDEX.test(table.header.cells[k]) && !isValueTitle(table.header.cells[k]));
  if (best !== undefined) return [best];
  // GAMS puts the indices first, and they may be numbers.
  const level = table.header.cells.findIndex(isValueTitle);
  return places.filter((k) => (level > 0 ? k < level && (isText(k) || !INDEX.test(table.header.cells[k])) : isText(k)));
}

function valuePlaceOf(table: Table, names: readonly number[]): number {
  const titled = VALUES.map((title) => columnOf(table, title)).find((place) => place >= 0);
  if (titled !== undefined) return titled;
  const { cells, line } = table.header;
  const numeric = [...cells.keys()].filter(
    (k) => !names.includes(k) && !INDEX.test(cells[k]) && isMostly(table, k, isNumeric),
  );
  if (numeric.length === 1 && !NO_VALUE.test(cells[numeric[0]])) return numeric[0];
  const choice =
    numeric.length > 0 ? `${numeric.map((k) => quote(cells[k])).join(" or ")} could hold` : "no column holds";
  throw new InputError(`${choice} the values; head their column "value"`, { line });
}

function entriesOf(table: Table, names: readonly number[], value: number, variables: Variables): Entry[] {
  const { header } = table;
  if (table.rows.length === 0) throw new InputError("the solution has a header but no values");
  const joined = table.rows.map((row) =>
    header.cells.length === 2 && value === 1 ? withNameJoined(row, variables) : row,
  );
  const body = bodyOf({ ...table, rows: joined }, names, [value]);
  checkNoRecordAround(table, body, (words) => variables?.has(words.join(" ")) ?? false);
  const numbers = new NumberReader(body, [value], withoutEps);
  const written = body.rows.map(({ cells }) => names.map((k) => cells[k] ?? "").join(","));
  const whole = withStem(written, variables);
  const unit = body.units[value];
  return body.rows.map((row, k) => {
    if (written[k] === "") throw new InputError("the name is missing", placeIn(body, row));
    const reading = numbers.at(row, value);
    if (reading.unit === "" && (isPercentSign(unit) || isMultiplier(unit)))
      throw new InputError(`the values are in ${quote(unit)}; write them in the model's unit`, placeIn(body, row));
    return { variable: whole[k], value: fractionOf(reading), line: row.line };
  });
}

/** CBC puts no quotes around a name that holds commas. */
function withNameJoined(row: TableRow, variables: Variables): TableRow {
  const name = row.cells.slice(0, -1).join(",");
  return row.cells.length > 2 && variables?.has(name) ? { ...row, cells: [name, ...row.cells.slice(-1)] } : row;
}

/**
 * A table of one indexed variable holds only the indices. `a,1` becomes `x(a,1)` if `x` is the only variable in the
 * model that has all of them.
 */
function withStem(indices: readonly string[], variables: Variables): readonly string[] {
  if (!variables || indices.some((name) => variables.has(name))) return indices;
  const fitting = [...variables].flatMap((name) => {
    const [stem, closing] = [name.slice(0, -indices[0].length - 1), name.slice(-1)];
    const fits = /[([]$/.test(stem) && name === stem + indices[0] + closing;
    return fits && indices.every((index) => variables.has(stem + index + closing)) ? { stem, closing } : [];
  });
  return fitting.length === 1 ? indices.map((index) => fitting[0].stem + index + fitting[0].closing) : indices;
}
