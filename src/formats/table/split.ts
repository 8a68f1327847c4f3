/** Text to rows of cells, by RFC 4180. papaparse, which writes our CSV, would add 7 kB to every bundle for this. */

import { InputError } from "../../model/errors.js";
import { unguarded } from "./guard.js";

export interface TableRow {
  readonly cells: readonly string[];
  readonly line: number;
}

/** A name may start with `#` too, but not with `#` and a space. */
const COMMENT = /[ \t]*#(?:[ \t][^\n]*)?(?:\n|$)/y;

/** Leaves out empty rows, comments and empty cells at the end. A `preview` only tries a separator, so it forgives a stray quote. */
export function split(text: string, separator: string, file: string | undefined, preview = Infinity): TableRow[] {
  const field = new RegExp(`(?: *"([^"]*(?:""[^"]*)*)" *|([^${separator}\\n]*))([${separator}\\n]|$)`, "y");
  const rows: TableRow[] = [];
  let cells: string[] = [];
  let start = 1;
  for (let line = 1, isDone = false; !isDone && rows.length < preview; ) {
    COMMENT.lastIndex = field.lastIndex;
    if (cells.length === 0 && COMMENT.test(text) && !text.startsWith(`#${separator}`, field.lastIndex)) {
      field.lastIndex = COMMENT.lastIndex;
      start = ++line;
      continue;
    }
    const [, quoted, bare, end] = field.exec(text) as RegExpExecArray;
    if (preview === Infinity && bare?.trimStart().startsWith('"')) {
      throw new InputError("a quoted cell is not closed properly; double each quote inside it", { file, line });
    }
    cells.push(unguarded(quoted?.replaceAll('""', '"') ?? bare.trim()));
    if (quoted) line += quoted.split("\n").length - 1;
    if (end === separator) continue;
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 0 && !isRemark(cells)) rows.push({ cells, line: start });
    [cells, start, isDone] = [[], ++line, end === ""];
  }
  return rows;
}

/** Words after a `#`, with no number among them. A header such as `#,name,value` has nothing after it. */
function isRemark([first, ...others]: readonly string[]): boolean {
  if (!first.startsWith("#") || (first === "#" && others.length > 0)) return false;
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
