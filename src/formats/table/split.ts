/** Splits CSV into rows of cells with Papa Parse, and keeps each row's line number. */

import Papa from "papaparse";
import { InputError } from "../../model/errors.js";
import { isErrorValue } from "./cells.js";
import { unguarded } from "./guard.js";

export interface TableRow {
  readonly cells: readonly string[];
  readonly line: number;
  /** How many cells the line has, with the empty ones at its end. */
  readonly width?: number;
  /** Each cell's own line, in a row that was put together from several. */
  readonly lines?: readonly number[];
}

/**
 * Leaves out empty rows, comments and trailing empty cells. With `preview`, only that many rows are split, to try a
 * separator, and a stray quote is no error.
 */
export function split(text: string, separator: string, file: string | undefined, preview = Infinity): TableRow[] {
  // RFC 4180 knows no comments, and no spaces around a quoted cell. A name may start with `#`, but not with `# `.
  const lenient = new RegExp(`^ *# [^\\n]*|(^|[${separator}]) *("[^"]*(?:""[^"]*)*") *(?=[${separator}]|$)`, "gm");
  const hasQuotes = text.includes('"');
  const strict = hasQuotes || text.includes("# ") ? text.replace(lenient, "$1$2") : text;
  const rows: TableRow[] = [];
  let line = 1;
  Papa.parse<string[]>(strict, {
    delimiter: separator,
    newline: "\n",
    // The fast mode knows no quotes, and splits all the lines before it reads the first.
    fastMode: !hasQuotes && preview === Infinity,
    step: ({ data, errors }, parser) => {
      if (errors.length > 0 && preview === Infinity)
        throw new InputError("a quoted cell is not closed properly; double each quote inside it", { file, line });
      const cells = data.map(unguarded);
      while (cells.at(-1) === "") cells.pop();
      if (cells.length > 0 && !isRemark(cells)) rows.push({ cells, line, width: data.length });
      line += hasQuotes ? data.join("").split("\n").length : 1;
      if (rows.length >= preview) parser.abort();
    },
  });
  return rows;
}

/** Whether a row is a comment: it starts with `#` and holds no number. A header such as `#,name,value` is not one. */
function isRemark([first, ...others]: readonly string[]): boolean {
  if (!first.startsWith("#") || (first === "#" && others.length > 0) || isErrorValue(first)) return false;
  return !others.some((cell) => /^[^\p{L}\d]{0,4}\d[^\p{L}]*(e[+-]?\d+%?)?$/iu.test(cell));
}

/** Joins again the pieces of a name such as `ship(mill,east)` that was written between commas without quotes. */
export function withBracketsJoined(cells: readonly string[]): string[] {
  const joined: string[] = [];
  let depth = 0;
  for (const cell of cells) {
    if (depth > 0) joined[joined.length - 1] += `,${cell}`;
    else joined.push(cell);
    depth = Math.max(0, depth + cell.split(/[([{]/).length - cell.split(/[)\]}]/).length);
  }
  return depth === 0 ? joined : [...cells];
}
