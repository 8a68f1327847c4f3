/** Solutions as `name value` lines, with `#` comments. */

import { InputError } from "../../model/errors.js";
import { quote } from "../../model/names.js";
import { checkOptionNames, checkType } from "../../model/options.js";
import { decodeText, type Source } from "../text/decode.js";
import { numberFault, parseNumber } from "../text/number.js";

export interface ParseSolutionOptions {
  /** What to call the input in messages. */
  readonly file?: string;
}

/** Reads values keyed by name from text or bytes. The value is a line's last field, so a name may hold spaces. */
export function parseSolution(source: Source, options: ParseSolutionOptions = {}): Record<string, number> {
  checkOptionNames(options, ["file"]);
  checkType("file", options.file, "string");
  const { file } = options;
  const entries = new Map<string, { value: number; line: number }>();
  const lines = decodeText(source, file).split("\n");
  for (let line = 1; line <= lines.length; line++) {
    const text = withoutComment(lines[line - 1].trim());
    if (text === "") continue;
    const field = text.split(/\s+/).pop() ?? "";
    const name = text.slice(0, -field.length).trimEnd();
    const value = parseNumber(field) + 0;
    const place = { file, line };
    if (name === "") throw new InputError(`expected a name and a value, such as "x 2.5", not ${quote(text)}`, place);
    if (!Number.isFinite(value)) throw new InputError(numberFault(field), place);
    const earlier = entries.get(name)?.line;
    if (earlier)
      throw new InputError(`${quote(name)} is given twice, on line ${earlier} and line ${line}; keep one`, place);
    entries.set(name, { value, line });
  }
  if (lines.every((text) => text.trim() === "")) throw new InputError("the solution is empty", { file });
  return Object.fromEntries(Array.from(entries, ([name, { value }]) => [name, value]));
}

/** A `#` inside a name is part of it. */
function withoutComment(text: string): string {
  const start = text.search(/(?:^|\s)#/);
  return start < 0 ? text : text.slice(0, start).trimEnd();
}
